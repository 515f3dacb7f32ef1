/** Section 2.2: operator levels and passwords. */
import { ProblemError } from '../../model/problem';
import type { Access, RegisterName, Setting } from '../configuration';
import { named, shownChoice } from './fields';
import { uint, UINT32, writePairs } from './pairs';
import { block, ORDER } from './registers';

const ACCESS_BLOCKS = {
  /** Level, password. The password always reads as 0. */
  operatorLevel: block(4288, 4),
  /** Level, new password. */
  password: block(4292, 4),
};

/** For the `registers` of a model that has `access`. They keep its passwords out of records and the monitor. */
export const ACCESS_REGISTERS: readonly RegisterName[] = named(ACCESS_BLOCKS).map((register) => ({
  ...register,
  secret: true,
}));

const LEVELS = ['levelU', 'levelA', 'levelS'] as const;
const CODES: Readonly<Record<string, number>> = { levelU: 0x03, levelA: 0x0c, levelS: 0x30 };

export const access: Access = {
  levels: LEVELS,
  async current(device) {
    const { start, count } = ACCESS_BLOCKS.operatorLevel;
    const code = (await device.read(start, count)).uint32(start, ORDER);
    const level = LEVELS.find((each) => CODES[each] === code);
    if (!level) throw new ProblemError({ code: 'implausible' });
    return level;
  },
  enter: (level, password) => writePairs(ACCESS_BLOCKS.operatorLevel, uint(CODES[level]), uint(password)),
};

export const accessSettings: readonly Setting[] = [
  {
    key: 'operatorLevel',
    group: 'accessGroup',
    help: 'operatorLevelHelp',
    fields: [shownChoice('operatorLevel', LEVELS)],
    read: async (device) => ({ values: { operatorLevel: await access.current(device) } }),
  },
  {
    key: 'returnToUser',
    group: 'accessGroup',
    help: 'returnToUserHelp',
    fields: [],
    write: {
      send: (device) => device.write(access.enter('levelU', 0)),
      check: async (device) => (await access.current(device)) === 'levelU',
      irreversible: true,
    },
  },
  {
    key: 'password',
    group: 'accessGroup',
    fields: [
      { key: 'passwordOf', kind: 'choice', choices: ['levelA', 'levelS'], initial: 'levelA' },
      { key: 'newPassword', kind: 'number', ...UINT32, secret: true },
    ],
    write: {
      level: 'levelS',
      danger: 'passwordDanger',
      send: (device, { passwordOf, newPassword }) =>
        device.write(writePairs(ACCESS_BLOCKS.password, uint(CODES[String(passwordOf)]), uint(newPassword))),
      check: 'none',
      irreversible: true,
    },
  },
];
