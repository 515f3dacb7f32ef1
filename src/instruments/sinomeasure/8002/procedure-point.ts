/** One calibration point (manual 7.4). The electrode waits for a steady signal itself, and applies it at once. */
import { scaled } from '../../../modbus/codec';
import { writeRegister } from '../../../modbus/request';
import type { SettingValues } from '../../../model/change';
import { attempt } from '../../../model/problem';
import type { Device } from '../../device';
import type { Setting } from '../../configuration';
import { Refused, type RecordedAccess, type ProcedureContext } from '../../procedure';
import { signedWord } from '../../register-setting';
import { REGISTER } from '../registers';

/** The values of 0x3001. */
const SUCCEEDED = 0;
const RUNNING = 1;
const FAILURES: Readonly<Record<number, string>> = {
  2: 'cal.noStandard',
  3: 'cal.unstable',
  4: 'cal.outOfLimits',
};

const TIMEOUT_MS = 300_000;
/** The electrode's five minutes began before ours, and its clock may be slow. */
const TIMEOUT_MARGIN_MS = 10_000;
/** How long the state may go on showing an earlier point's result. */
const STALE_MS = 30_000;

async function readState(device: Device): Promise<number> {
  return (await device.read(REGISTER.calibrationState, 1)).uint16(REGISTER.calibrationState);
}

/** Sends the exit, and gives the state from just before it. */
async function exit(line: RecordedAccess): Promise<number | undefined> {
  let state: number | undefined;
  const setting: Setting = {
    key: 'cal.exit',
    group: 'calibrationGroup',
    fields: [],
    write: {
      check: 'none',
      irreversible: true,
      async send(device) {
        state = await readState(device);
        await device.write(writeRegister(REGISTER.cancelCalibration, 1));
      },
    },
  };
  await line.write(setting, {}).catch((error: unknown) => {
    // It may well refuse to leave a mode that it is not in.
    if (!(error instanceof Refused) || state === RUNNING) throw error;
  });
  return state;
}

/** A success can be left from an earlier point, so it proves nothing here. Any other state means "not taken". */
export async function leave(line: RecordedAccess): Promise<void> {
  const tried = line.record.writes.at(-1)?.setting === 'cal.exit';
  if (tried && (await line.read(readState)) !== RUNNING) return line.resolve('unknown');
  await line.resolve((await exit(line)) === SUCCEEDED ? 'unknown' : 'none');
}

interface ElectrodePoint {
  /** What is written to 0x3002. */
  readonly code: number;
  /** An ORP standard's value. */
  readonly millivolts?: number;
  /** The register of the value, what it must read once the point has been taken, and how closely. */
  readonly register: number;
  readonly reference: number;
  readonly closeness: number;
  /** What it read just before the point. */
  readonly before: number;
}

function start(seen: (state: number) => void): Setting {
  return {
    key: 'cal.startPoint',
    group: 'calibrationGroup',
    fields: [{ key: 'cal.pointCode', kind: 'number', min: 0x01, max: 0x12, whole: true }],
    write: {
      check: 'none',
      irreversible: true,
      async send(device, wanted: SettingValues) {
        await device.write(writeRegister(REGISTER.startPoint, Number(wanted['cal.pointCode'])));
        // It must follow within two minutes, so no person and no other request comes between the two.
        const millivolts = wanted['cal.millivolts'];
        if (millivolts !== undefined)
          await device.write(writeRegister(REGISTER.orpStandard, signedWord(Number(millivolts), 0)));
        const state = await attempt(() => readState(device));
        if (state.ok) seen(state.value);
      },
    },
  };
}

async function readValue(run: ProcedureContext, { register }: ElectrodePoint): Promise<number> {
  const block = await run.read((device) => device.read(register, 2));
  return scaled(block.int16(register), block.high(register + 1));
}

/** Ends a point that was left running. Gives the state that then shows, which may be an earlier result. */
async function restingState(run: ProcedureContext): Promise<number> {
  const state = await run.read(readState);
  if (state !== RUNNING) return state;
  // It may also rest in that state outside the mode, and then refuse the exit.
  await exit(run).catch((error: unknown) => {
    if (!(error instanceof Refused)) throw error;
  });
  return run.read(readState);
}

export async function takePoint(run: ProcedureContext, point: ElectrodePoint): Promise<void> {
  const earlier = await restingState(run);
  const heard = { running: false, always: true };
  const base = start((state) => (heard.running = state === RUNNING));
  const { code, millivolts } = point;
  const standard = {
    key: 'cal.millivolts',
    kind: 'number',
    unit: 'mV',
    min: -2000,
    max: 2000,
    whole: true,
  } as const;
  await run.write(
    millivolts === undefined ? base : { ...base, fields: [...base.fields, standard] },
    { 'cal.pointCode': code, ...(millivolts !== undefined && { 'cal.millivolts': millivolts }) },
    { alters: true, entersMode: true },
  );

  const result = await run.waitFor('cal.waiting', TIMEOUT_MS + TIMEOUT_MARGIN_MS, async (ms) => {
    const read = await attempt(() => run.read(readState));
    heard.always &&= read.ok;
    if (!read.ok) return undefined;
    const state = read.value;
    heard.running ||= state === RUNNING;
    // Success is 0, which is also what a register reads that the start has merely cleared.
    const isNew = heard.running || (state !== earlier && state !== SUCCEEDED);
    return state !== RUNNING && (isNew || ms > STALE_MS) ? { state, isNew, ms } : undefined;
  });
  if (!result) {
    await leave(run);
    throw Refused.because('cal.timedOut');
  }
  const { state, isNew, ms } = result;
  // After a timeout or a power cut, too, it may go back to showing an earlier success.
  const certain = isNew && (state !== SUCCEEDED || (heard.always && ms < TIMEOUT_MS - TIMEOUT_MARGIN_MS));
  // The manual does not say that a failure ends the mode, and the point must not be taken in the rinse water.
  const last = certain && state === SUCCEEDED ? state : await exit(run);
  if (state !== SUCCEEDED) {
    await run.resolve(last === SUCCEEDED ? 'unknown' : 'none');
    throw Refused.because(isNew ? (FAILURES[state] ?? 'cal.unknownResult') : 'cal.notStarted');
  }
  if (!certain) {
    const value = await readValue(run, point);
    const isNear = (other: number): boolean => Math.abs(value - other) <= point.closeness;
    if (!isNear(point.reference)) {
      // Its buffer tables are not ours, so after any sign of work a reading that is off proves nothing.
      await run.resolve(heard.running || !isNear(point.before) ? 'unknown' : 'none');
      throw Refused.because(ms < TIMEOUT_MS - TIMEOUT_MARGIN_MS ? 'cal.notStarted' : 'cal.timedOut');
    }
    run.note({ notes: ['cal.judgedByReading'] });
  }
  await run.resolve('applied');
}
