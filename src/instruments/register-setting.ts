/** Parts for declaring the settings that are one register each. */
import { writeRegister, type Request } from '../modbus/request';
import type { SettingValues } from '../model/change';
import type { Field, NumberLimits } from '../model/field';
import type { Device } from './device';
import type { Setting, Write } from './configuration';

type Heading = Pick<Setting, 'key' | 'group' | 'help' | 'copied' | 'offered'>;

/** A read-only text, such as a version. */
export function fact(key: string): Field {
  return { key, kind: 'text', maxLength: 32, readOnly: true };
}

/** Each choice with its code. A code that the manual does not list reads as `#7`, and cannot be written. */
export type Codes = Readonly<Record<string, number>>;

export function choiceOf(codes: Codes, code: number): string {
  return Object.keys(codes).find((choice) => codes[choice] === code) ?? `#${code}`;
}

/** For a setting that one register decides. */
export function decodeRegister(
  register: number,
  values: (word: number) => SettingValues | undefined,
): Write['decode'] {
  return (written) => {
    const word = written.get(register);
    return word === undefined ? undefined : values(word);
  };
}

/** A register that holds the code of one choice, written with function 6. */
export function choiceSetting(
  heading: Heading,
  register: number,
  codes: Codes,
  write: Partial<Write> = {},
): Setting {
  const { key } = heading;
  return {
    ...heading,
    fields: [{ key, kind: 'choice', choices: Object.keys(codes) }],
    async read(device) {
      const block = await device.readIfPresent(register, 1);
      return block && { values: { [key]: choiceOf(codes, block.uint16(register)) } };
    },
    write: {
      send: (device, wanted) => device.write(writeRegister(register, codes[String(wanted[key])] ?? NaN)),
      check: 'read-back',
      decode: decodeRegister(register, (code) => ({ [key]: choiceOf(codes, code) })),
      ...write,
    },
  };
}

export function addressSetting(
  limits: NumberLimits,
  read: (device: Device) => Promise<number>,
  request: (address: number) => Request,
  decode: Write['decode'],
): Setting {
  return {
    key: 'address',
    group: 'busGroup',
    fields: [{ key: 'address', kind: 'number', ...limits }],
    read: async (device) => ({ values: { address: await read(device) } }),
    write: {
      send: (device, { address }) => device.write(request(Number(address))),
      check: 'read-back',
      danger: 'addressDanger',
      moves: ({ address }, { line }) => ({ address: Number(address), line }),
      decode,
    },
  };
}

/** A value as a signed 16-bit count of tenths, hundredths and so on. */
export function signedWord(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) & 0xffff;
}
