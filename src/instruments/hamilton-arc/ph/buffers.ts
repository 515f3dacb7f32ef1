/** Section 2.7.11: the sets of buffers, and which of a set's buffers may be used. */
import type { SettingValues } from '../../../model/change';
import type { Field } from '../../../model/field';
import type { Problem } from '../../../model/problem';
import type { Setting } from '../../configuration';
import type { Device } from '../../device';
import { hex, needed, rule, selection, type ChoicesByCode } from '../fields';
import { readPairs, uint, writePairs } from '../pairs';
import { BUFFER_SLOTS, bufferBlock, MODEL, PH_BLOCKS } from './registers';

const SETS: ChoicesByCode = {
  0x01: 'Hamilton',
  0x02: 'Merck Titrisol',
  0x04: 'DIN 19267',
  0x08: 'NIST',
  0x10: 'Mettler-Toledo',
  0x20: 'Radiometer',
};

/** A buffer's bits in 9528 and 9530, before they are shifted to its slot. */
const USES = { off: 0, named: 0x00001, recognised: 0x10000, both: 0x10001 };

type Use = keyof typeof USES;

interface Buffer {
  readonly slot: number;
  /** Its pH at 25 °C, and how far a lot's own value may be from that. */
  readonly nominal: number;
  readonly tolerance: number;
  readonly use: Use;
  readonly uses: readonly Use[];
}

const ALL_USES = Object.keys(USES) as Use[];

const rounded = (value: number): number => Number(value.toFixed(3));

/** Those of the chosen set. Undefined if the sensor does not tell. */
export async function readBuffers(device: Device): Promise<Buffer[] | undefined> {
  const available = (await readPairs(device, PH_BLOCKS.availableBuffers))?.uint(0);
  const enabled = (await readPairs(device, PH_BLOCKS.enabledBuffers))?.uint(0);
  if (available === undefined || enabled === undefined) return undefined;
  const buffers: Buffer[] = [];
  for (let slot = 0; slot < BUFFER_SLOTS; slot++) {
    const offered = (available >>> slot) & USES.both;
    const pairs = offered === 0 ? undefined : await readPairs(device, bufferBlock(slot));
    const nominal = rounded(pairs?.float(offered & USES.named ? 0 : 2) ?? 0);
    if (!pairs || !(nominal > 0)) continue;
    buffers.push({
      slot,
      nominal,
      tolerance: rounded(pairs.float(1)),
      use: ALL_USES.find((use) => USES[use] === ((enabled >>> slot) & offered)) ?? 'off',
      uses: ALL_USES.filter((use) => (USES[use] & ~offered) === 0),
    });
  }
  return buffers;
}

/** A buffer's field is named by its value, so that nothing stored can be applied to another buffer. */
export const bufferKey = (nominal: number): string => `pH ${nominal.toFixed(2)}`;

/** The manual asks for 2 pH, and its own example has 9.21 beside 11. */
const LEAST_GAP = 1.75;

function checkGaps(wanted: SettingValues): Problem | undefined {
  const recognised = Object.entries(wanted)
    .filter(([, use]) => use === 'recognised' || use === 'both')
    .map(([key]) => Number(key.slice('pH '.length)));
  const close = recognised.some((a) => recognised.some((b) => b > a && b - a < LEAST_GAP));
  return close ? rule(MODEL, 'buffersTooClose') : undefined;
}

const setField = (name: string): Field => ({ key: 'bufferSet', kind: 'choice', choices: [name] });
const group = 'bufferGroup';

const enabledBuffers: Setting = {
  key: 'enabledBuffers',
  group,
  help: 'enabledBuffersHelp',
  fields: [setField('Hamilton')],
  async read(device) {
    const code = (await readPairs(device, PH_BLOCKS.bufferSet))?.uint(0);
    const buffers = await readBuffers(device);
    if (code === undefined || !buffers) return undefined;
    const bufferSet = SETS[code] ?? hex(code);
    return {
      values: {
        bufferSet,
        ...Object.fromEntries(buffers.map(({ nominal, use }) => [bufferKey(nominal), use])),
      },
      fields: [
        setField(bufferSet),
        ...buffers.map(({ nominal, uses }): Field => ({
          key: bufferKey(nominal),
          kind: 'choice',
          choices: uses,
        })),
      ],
    };
  },
  write: {
    level: 'levelS',
    validate: checkGaps,
    async send(device, wanted) {
      let bits = 0;
      for (const { slot, nominal } of needed(await readBuffers(device))) {
        const use = needed(ALL_USES.find((each) => each === wanted[bufferKey(nominal)]));
        bits |= USES[use] << slot;
      }
      await device.write(writePairs(PH_BLOCKS.enabledBuffers, uint(bits)));
    },
    check: 'read-back',
  },
  copied: true,
};

const sets = { held: PH_BLOCKS.bufferSet, offered: PH_BLOCKS.bufferSets };

export const bufferSettings: readonly Setting[] = [
  { ...selection('bufferSet', SETS, sets, undefined, 'levelS'), group, help: 'bufferSetHelp' },
  enabledBuffers,
];
