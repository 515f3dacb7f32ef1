/** Section 2.7: the commands that calibrate, and how their outcome is read. */
import { hexBytes } from '../../modbus/codec';
import type { CalibrationRecord, Figure } from '../../model/calibration';
import type { Setting } from '../configuration';
import type { Device } from '../device';
import { Refused, type RecordedAccess, type ProcedureContext } from '../procedure';
import { figure } from '../procedures/line';
import { access } from './access';
import { ACTIVE, ASSIGNED, POINT_BLOCKS, POINT_VALUES, SAMPLED, type ArcPoint } from './calibration-blocks';
import { needed } from './fields';
import { float, readPairs, uint, writePairs, type Pairs } from './pairs';
import { FAULT_VALUE, type ArcBlock } from './registers';

/** Where the models' calibrations differ on the line. */
export interface CalibratedSensor {
  /** Where the status word is read after a command for that point. */
  readonly statusOf: (point: ArcPoint) => ArcBlock;
  /** Words, by the status bit that says why the point was refused. */
  readonly refusals: (point: 1 | 2) => Readonly<Record<number, string>>;
  /** The sensor's own signal at a point, for the record. */
  readonly signal: (point: 1 | 2, value: number) => Figure;
  /** Throws unless the main channel is still in this unit. */
  readonly requireUnit: (device: Device, unit: string) => Promise<void>;
}

export const FACTORY_PASSWORDS = { levelA: 18111978, levelS: 16021966 };

/** The sensor looks back over three minutes, and its moving average lags a little. */
export const SENSOR_WINDOW_MS = 200_000;

export const COMMAND = { sample: 1, cancel: 2, restoreStandard: 3, restoreProduct: 4 } as const;

export async function readBlock(device: Device, from: ArcBlock): Promise<Pairs> {
  return needed(await readPairs(device, from));
}

export async function readStatus(device: Device, sensor: CalibratedSensor, point: ArcPoint): Promise<number> {
  return (await readBlock(device, sensor.statusOf(point))).uint(0);
}

async function readCount(device: Device, point: ArcPoint): Promise<number> {
  return (await readBlock(device, POINT_BLOCKS[`${point}Occasion`])).uint(2);
}

/** Undefined if the sensor refuses the block, or has no number for it. */
export async function readNumber(device: Device, from: ArcBlock, place: number): Promise<number | undefined> {
  const value = (await readPairs(device, from))?.float(place);
  return Number.isFinite(value) && value !== FAULT_VALUE ? value : undefined;
}

/** Whether a CP6 command went on the line, whatever came of it. */
export function sentProductCommand({ writes }: CalibrationRecord): boolean {
  const { start } = POINT_BLOCKS.cp6Command;
  const head = hexBytes([16, start >>> 8, start & 0xff]);
  return writes.some(({ frames }) => frames.some((frame) => frame.startsWith(head, 'NN '.length)));
}

/** Eight bits for each point, lowest first. */
export function pointBits(point: 1 | 2, words: readonly string[]): Record<number, string> {
  return Object.fromEntries(words.map((word, bit) => [8 * (point - 1) + bit, word]));
}

/** The points' counts of calibrations, and the state of the product calibration. */
export async function heldByEvery(device: Device, status: number): Promise<Figure[]> {
  const product = status & ACTIVE ? 'active' : status & ASSIGNED ? 'stored' : 'none';
  return [
    figure('cal.count1', await readCount(device, 'cp1'), '', 0),
    figure('cal.count2', await readCount(device, 'cp2'), '', 0),
    figure('cal.count6', await readCount(device, 'cp6'), '', 0),
    { ...figure('cal.product', status & (ACTIVE | ASSIGNED), '', 0), text: `cal.product.${product}` },
    { ...figure('cal.noted', status & SAMPLED, '', 0), text: `cal.noted.${status & SAMPLED ? 'yes' : 'no'}` },
  ];
}

interface Command {
  readonly key: string;
  readonly point: ArcPoint;
  readonly alters: boolean;
  readonly value?: number;
  readonly send: NonNullable<Setting['write']>['send'];
  readonly took: (device: Device, status: number) => Promise<boolean> | boolean;
  readonly refusals: Readonly<Record<number, string>>;
}

/** A failure is no exception: the write is answered, and the status word tells. */
async function command(
  run: ProcedureContext,
  sensor: CalibratedSensor,
  { key, point, alters, value, send, took, refusals }: Command,
): Promise<void> {
  let status = 0;
  const reasons = (): string[] =>
    Object.entries(refusals).flatMap(([bit, word]) => ((status >>> Number(bit)) & 1 ? word : []));
  const setting: Setting = {
    key,
    group: 'calibrationGroup',
    fields: value === undefined ? [] : [{ key: 'cal.value', kind: 'number', min: 0, max: 1e6 }],
    write: {
      level: 'levelA',
      irreversible: true,
      send,
      async check(device) {
        status = await readStatus(device, sensor, point);
        return reasons().length === 0 && (await took(device, status));
      },
    },
  };
  await run
    .write(setting, value === undefined ? {} : { 'cal.value': value }, { alters })
    .catch((error: unknown) => {
      // If the request itself was lost or refused, the bits are those of an earlier attempt.
      const judged = error instanceof Refused && !error.refusal.problem && reasons().length > 0;
      throw judged ? Refused.because(...reasons()) : error;
    });
}

/** Without a reply, a clean status may be an earlier calibration's, so the point's count must have gone up. */
export async function calibratePoint(
  run: ProcedureContext,
  sensor: CalibratedSensor,
  point: 1 | 2,
  value: number,
): Promise<void> {
  const name = `cp${point}` as const;
  const signal = async (device: Device): Promise<Figure[]> => {
    const read = await readNumber(device, POINT_BLOCKS[`${name}Raw`], 1);
    return read === undefined ? [] : [sensor.signal(point, read)];
  };
  let count = NaN;
  let answered = false;
  await command(run, sensor, {
    key: `cal.${name}`,
    point: name,
    alters: true,
    value,
    async send(device) {
      count = await readCount(device, name);
      if (value !== 0) await sensor.requireUnit(device, run.record.unit);
      run.note({ before: await signal(device) });
      await device.write(writePairs(POINT_VALUES[name], float(value)));
      answered = true;
    },
    async took(device) {
      run.note({ after: await signal(device) });
      return answered || (await readCount(device, name)) !== count;
    },
    refusals: sensor.refusals(point),
  });
}

export function productCommand(
  run: ProcedureContext,
  sensor: CalibratedSensor,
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
  return command(run, sensor, {
    key: `cal.${name}`,
    point: 'cp6',
    alters,
    async send(device) {
      // With an earlier sample still noted, only the reply shows that this one was.
      telling = ((await readStatus(device, sensor, 'cp6')) & Number(mask)) !== wanted;
      await device.write(writePairs(POINT_BLOCKS.cp6Command, uint(COMMAND[name])));
      telling = true;
    },
    took: (_device, status) => telling && (status & Number(mask)) === wanted,
    refusals: name === 'sample' ? { 24: 'cal.outsideCalibrationRange' } : {},
  });
}

export function assignLabValue(
  run: ProcedureContext,
  sensor: CalibratedSensor,
  value: number,
): Promise<void> {
  return command(run, sensor, {
    key: 'cal.lab',
    point: 'cp6',
    alters: true,
    value,
    async send(device) {
      await sensor.requireUnit(device, run.record.unit);
      await device.write(writePairs(POINT_VALUES.cp6, float(value)));
    },
    took: (_device, status) => (status & (ACTIVE | SAMPLED)) === ACTIVE,
    refusals: { 25: 'cal.outOfRange' },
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
