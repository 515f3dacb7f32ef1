import { A, readable, S, text, U, writable, type Block, type Level, type TextOrder } from './blocks';
import { UNIT_NAMES } from './units';

interface Nameplate {
  readonly firmware: string;
  readonly serial: string;
  readonly textOrder: TextOrder;
}

/** The texts that are one model's own, by register: at least its part number and its name. */
type OwnTexts = Readonly<Record<number, string> & Record<1280 | 1288, string>>;

const UNUSED = 'not available';
const FREE = '*FREE_USERSPACE*';

const USER_SPACE = 1536;
const USER_TEXTS = 28;
const MEASURING_POINT = 1600;

/** The sensor's texts (manual 2.5.1 and 2.9). Where the manual translates one, the English is inferred. */
export function identityBlocks(
  plate: () => Nameplate,
  own: OwnTexts,
  unitNames: readonly string[] = UNIT_NAMES,
): Block[] {
  const sensorId = (): string => `${own[1280]}-${plate().serial}`;
  const texts: Readonly<Record<number, string | (() => string)>> = {
    1024: '2011-02-16',
    1032: () => plate().firmware,
    1040: '2006-01-01',
    1048: 'BL1UA001',
    1056: '242998/04',
    1064: '9999',
    ...Object.fromEntries(Array.from({ length: 10 }, (_, index) => [1072 + 8 * index, UNUSED])),
    1296: '1354271',
    1304: '2009-02-05',
    1312: () => plate().serial,
    1320: 'HAMILTON Bonaduz',
    1328: 'AG Switzerland',
    1336: 'ARC Sensor',
    1344: '007..030V 0500mW',
    1352: '00010..12000mBar',
    1360: sensorId,
    1368: '120',
    1376: UNUSED,
    1384: 'VP 8.0',
    1392: 'PG 13.5',
    1400: UNUSED,
    ...own,
  };
  const encode = (value: string | (() => string), characters = 16): number[] =>
    text(typeof value === 'string' ? value : value(), characters, plate().textOrder);

  const userText = (register: number): Block[] => {
    let written: readonly number[] | undefined;
    const read = readable(register, 8, U, () => [
      written ?? encode(register === MEASURING_POINT ? sensorId : FREE),
    ]);
    const level = userTextLevel(register);
    return level
      ? [
          read,
          writable(
            register,
            8,
            level,
            () => true,
            ({ words }) => (written = words),
          ),
        ]
      : [read];
  };

  return [
    ...Object.entries(texts).map(([register, value]) =>
      readable(Number(register), 8, U, () => [encode(value)]),
    ),
    ...Array.from({ length: USER_TEXTS }, (_, index) => userText(USER_SPACE + 8 * index)).flat(),
    ...unitNames.map((unit, bit) => readable(1920 + 4 * bit, 4, U, () => [encode(unit, 8)])),
  ];
}

function userTextLevel(register: number): Level | undefined {
  if (register < 1568) return U;
  if (register < 1600) return A;
  return register < 1632 ? S : undefined;
}
