/** Sections 2.6.3 and 2.7: the sensor's calibration registers. */
import { hexBytes } from '../../../modbus/codec';
import type { CalibrationRecord, Figure } from '../../../model/calibration';
import type { SettingValues } from '../../../model/change';
import { ProblemError } from '../../../model/problem';
import type { Device } from '../../device';
import type { Setting } from '../../configuration';
import { Refused, type RecordedAccess, type ProcedureContext } from '../../procedure';
import { figure, ruleBroken } from '../../procedures/line';
import { access } from '../access';
import { float, readPairs, uint, writePairs, type Pairs } from '../pairs';
import { BLOCK, block, FAULT_VALUE, OXYGEN_UNITS, type ArcBlock } from '../registers';

/** Unit, value, minimum, maximum. */
const SALINITY = block(3114, 8);
const PRESSURE = block(3146, 8);
const MBAR = 0x800000;
/** Unit, minimum, maximum. */
const HIGH_POINT_LIMITS = block(5184, 6);
const PRODUCT_LIMITS = block(5312, 6);
/** One status word holds all three points. */
const STATUS = block(5158, 6);
const PRODUCT_VALUE = block(5322, 2);
const PRODUCT_COMMAND = block(5340, 2);
const CAP_QUALITY = block(5472, 2);

/** `history` is temperature unit, temperature, count, hours. `raw` needs level A, and has the phase second. */
const POINTS = {
  1: { start: block(5162, 2), history: block(5164, 8), raw: block(5520, 8), firstBit: 0 },
  2: { start: block(5194, 2), history: block(5196, 8), raw: block(5528, 8), firstBit: 8 },
};
const PRODUCT_HISTORY = block(5324, 8);

/** A point's eight status bits, lowest first. */
const POINT_FAILURES = [
  'cal.valueLow',
  'cal.valueHigh',
  'cal.temperatureLow',
  'cal.temperatureHigh',
  'cal.temperatureUnstable',
  'cal.phaseLow',
  'cal.phaseHigh',
  'cal.phaseUnstable',
];
const PRODUCT_FAILURES = ['cal.outsideCalibrationRange', 'cal.outOfRange'];
const FIRST_PRODUCT_BIT = 24;

/** These three are states, not errors. */
export const ACTIVE = 1 << 26;
export const SAMPLED = 1 << 27;
export const ASSIGNED = 1 << 28;

export const COMMAND = { sample: 1, cancel: 2, restoreStandard: 3, restoreProduct: 4 } as const;
export const PRESSURE_LIMITS = { min: 10, max: 12_000 };

async function read(device: Device, from: ArcBlock): Promise<Pairs> {
  const pairs = await readPairs(device, from);
  if (!pairs) throw new ProblemError({ code: 'setting-unavailable' });
  return pairs;
}

const readStatus = async (device: Device): Promise<number> => (await read(device, STATUS)).uint(0);
const readCount = async (device: Device, history: ArcBlock): Promise<number> =>
  (await read(device, history)).uint(2);

/** Undefined if the sensor refuses the block, or has no number for it. */
async function readNumber(device: Device, from: ArcBlock, place: number): Promise<number | undefined> {
  const value = (await readPairs(device, from))?.float(place);
  return Number.isFinite(value) && value !== FAULT_VALUE ? value : undefined;
}

/** A value is sent as a bare number, which the sensor takes in the unit that it has at that moment. */
async function requireUnit(device: Device, unit: string): Promise<void> {
  if (OXYGEN_UNITS[(await read(device, BLOCK.mainChannel)).uint(0)] !== unit)
    throw ruleBroken('visiferm-do', 'cal.unitChanged');
}

/** Whether a CP6 command went on the line, whatever came of it. */
export function sentProductCommand({ writes }: CalibrationRecord): boolean {
  const { start } = PRODUCT_COMMAND;
  const head = hexBytes([16, start >>> 8, start & 0xff]);
  return writes.some(({ frames }) => frames.some((frame) => frame.startsWith(head, 'NN '.length)));
}

function failures(status: number, firstBit: number, words: readonly string[]): string[] {
  return words.filter((_, bit) => ((status >>> (firstBit + bit)) & 1) === 1);
}

export async function survey(device: Device): Promise<SettingValues> {
  const limits = await read(device, HIGH_POINT_LIMITS);
  // The two points have the same limits in the manual's examples.
  const productLimits = (await readPairs(device, PRODUCT_LIMITS)) ?? limits;
  return {
    status: await readStatus(device),
    pressure: (await read(device, PRESSURE)).float(1),
    salinity: (await read(device, SALINITY)).float(1),
    lowest: limits.float(1),
    highest: limits.float(2),
    lowestLab: productLimits.float(1),
    highestLab: productLimits.float(2),
  };
}

export async function held(device: Device): Promise<Figure[]> {
  const status = await readStatus(device);
  const product = status & ACTIVE ? 'active' : status & ASSIGNED ? 'stored' : 'none';
  const cap = await readNumber(device, CAP_QUALITY, 0);
  return [
    figure('cal.pressure', (await read(device, PRESSURE)).float(1), 'mbar', 0),
    ...(cap === undefined ? [] : [figure('cal.cap', cap, '%', 0, true)]).map((each) => ({
      ...each,
      drifts: true,
    })),
    figure('cal.count1', await readCount(device, POINTS[1].history), '', 0),
    figure('cal.count2', await readCount(device, POINTS[2].history), '', 0),
    figure('cal.count6', await readCount(device, PRODUCT_HISTORY), '', 0),
    { ...figure('cal.product', status & (ACTIVE | ASSIGNED), '', 0), text: `cal.product.${product}` },
    { ...figure('cal.noted', status & SAMPLED, '', 0), text: `cal.noted.${status & SAMPLED ? 'yes' : 'no'}` },
  ];
}

export const PRESSURE_SETTING: Setting = {
  key: 'cal.pressure',
  group: 'calibrationGroup',
  fields: [{ key: 'cal.pressure', kind: 'number', unit: 'mbar', ...PRESSURE_LIMITS }],
  read: async (device) => ({ values: { 'cal.pressure': (await read(device, PRESSURE)).float(1) } }),
  write: {
    level: 'levelS',
    check: 'read-back',
    send: (device, wanted) => device.write(writePairs(PRESSURE, uint(MBAR), float(wanted['cal.pressure']))),
  },
};

interface Command {
  readonly key: string;
  readonly alters: boolean;
  readonly value?: number;
  readonly send: NonNullable<Setting['write']>['send'];
  readonly took: (device: Device, status: number) => Promise<boolean> | boolean;
  readonly failures: (status: number) => string[];
}

/** A failure is no exception: the write is answered, and the status word tells. */
async function command(
  run: ProcedureContext,
  { key, alters, value, send, took, failures: reasons }: Command,
): Promise<void> {
  let status = 0;
  const setting: Setting = {
    key,
    group: 'calibrationGroup',
    fields: value === undefined ? [] : [{ key: 'cal.value', kind: 'number', min: 0, max: 1e6 }],
    write: {
      level: 'levelA',
      irreversible: true,
      send,
      async check(device) {
        status = await readStatus(device);
        return reasons(status).length === 0 && (await took(device, status));
      },
    },
  };
  await run
    .write(setting, value === undefined ? {} : { 'cal.value': value }, { alters })
    .catch((error: unknown) => {
      // If the request itself was lost or refused, the bits are those of an earlier attempt.
      const judged = error instanceof Refused && !error.refusal.problem && reasons(status).length > 0;
      throw judged ? Refused.because(...reasons(status)) : error;
    });
}

/** Without a reply, a clean status may be an earlier calibration's, so the point's count must have gone up. */
export async function calibratePoint(run: ProcedureContext, point: 1 | 2, value: number): Promise<void> {
  const { start, history, raw, firstBit } = POINTS[point];
  const phase = async (device: Device): Promise<Figure[]> => {
    const degrees = await readNumber(device, raw, 1);
    return degrees === undefined ? [] : [figure(`cal.phase${point}`, degrees, '°', 2, true)];
  };
  let count = NaN;
  let answered = false;
  await command(run, {
    key: `cal.cp${point}`,
    alters: true,
    value,
    async send(device) {
      count = await readCount(device, history);
      if (value !== 0) await requireUnit(device, run.record.unit);
      run.note({ before: await phase(device) });
      await device.write(writePairs(start, float(value)));
      answered = true;
    },
    async took(device) {
      run.note({ after: await phase(device) });
      return answered || (await readCount(device, history)) !== count;
    },
    failures: (status) => failures(status, firstBit, POINT_FAILURES),
  });
}

export function productCommand(
  run: ProcedureContext,
  name: keyof typeof COMMAND,
  alters: boolean,
): Promise<void> {
  const [mask, wanted] = {
    sample: [SAMPLED, SAMPLED],
    cancel: [ACTIVE | SAMPLED | ASSIGNED, 0],
    restoreStandard: [ACTIVE, 0],
    restoreProduct: [ACTIVE, ACTIVE],
  }[name];
  let telling = false;
  return command(run, {
    key: `cal.${name}`,
    alters,
    async send(device) {
      // With an earlier sample still noted, only the reply shows that this one was.
      telling = ((await readStatus(device)) & Number(mask)) !== wanted;
      await device.write(writePairs(PRODUCT_COMMAND, uint(COMMAND[name])));
      telling = true;
    },
    took: (_device, status) => telling && (status & Number(mask)) === wanted,
    failures: (status) =>
      name === 'sample' ? failures(status, FIRST_PRODUCT_BIT, PRODUCT_FAILURES.slice(0, 1)) : [],
  });
}

export function assignLabValue(run: ProcedureContext, value: number): Promise<void> {
  return command(run, {
    key: 'cal.lab',
    alters: true,
    value,
    async send(device) {
      await requireUnit(device, run.record.unit);
      await device.write(writePairs(PRODUCT_VALUE, float(value)));
    },
    took: (_device, status) => (status & (ACTIVE | SAMPLED)) === ACTIVE,
    failures: (status) => failures(status, FIRST_PRODUCT_BIT + 1, PRODUCT_FAILURES.slice(1)),
  });
}

/** It has no calibration mode, but a write that was cut off can leave it at level A or S. */
export async function leave(line: RecordedAccess): Promise<void> {
  const [lowest] = access.levels;
  if ((await line.read(access.current)) !== lowest) {
    await line.write(
      {
        key: 'cal.logOut',
        group: 'calibrationGroup',
        fields: [],
        write: {
          irreversible: true,
          send: (device) => device.write(access.enter(lowest, 0)),
          check: async (device) => (await access.current(device)) === lowest,
        },
      },
      {},
    );
  }
  await line.resolve('unknown');
}
