/** The third promise, for calibration records and alarms: each is kept, and says what happened. */
import type { AlarmEvent } from '../../../src/model/alarm';
import type { CalibrationRecord, Capture } from '../../../src/model/calibration';
import { isOpen } from '../../../src/rules/calibration-status';
import { sentFor } from './no-wrong-number';
import type { Stored } from './stored';
import { promise, STORED_WITHIN_MS, type Calibration } from './truth';
import type { World } from './world';

/** Wherever in the record they are kept. */
function capturesIn(value: unknown): Capture[] {
  if (typeof value !== 'object' || value === null) return [];
  return 'trace' in value ? [value as Capture] : Object.values(value).flatMap(capturesIn);
}

function checkCalibration(
  world: World,
  calibration: Calibration,
  record: CalibrationRecord | undefined,
): void {
  const { probe, accepted, operator, coefficientsBefore, disturbed } = calibration;
  promise(record?.operator === operator, () => `The record of ${operator} is lost`);
  const captures = capturesIn(record.points);
  for (const { value, at } of accepted) {
    if (!world.storeHasCaughtUp || world.awakeSince(at) < 1) continue;
    promise(
      captures.some((each) => each.value === value && each.time <= at && each.time > at - 15_000),
      () => `The record has lost the accepted reading ${value}`,
    );
  }
  promise(
    record.ending !== 'contact-lost' || disturbed,
    () => 'The record says that contact was lost, and it was not',
  );
  if (!record.ending || record.holds === 'unknown') return;
  calibration.coefficientsAfter ??= probe.coefficients;
  const changed = calibration.coefficientsAfter !== coefficientsBefore;
  promise(
    record.holds !== 'unchanged' || !changed,
    () =>
      `The record says "unchanged", and ${probe} went from ${coefficientsBefore} to ${calibration.coefficientsAfter}`,
  );
  const told = record.correction ?? world.truth.writes.some(({ consent }) => consent === calibration.consent);
  promise(
    record.holds !== 'adjusted' || told,
    () => `The record says "adjusted", and ${probe} was told nothing`,
  );
}

function checkAlarm({ truth }: World, alarm: AlarmEvent): void {
  const { instrument, breach, time, endedAt, endedBy } = alarm;
  if (breach) {
    const passed = sentFor(truth, instrument, breach.channel, time).some(({ meant }) => meant > breach.limit);
    promise(passed, () => `An alarm was raised with no value beyond its limit: ${JSON.stringify(alarm)}`);
  }
  if (endedAt === undefined || endedBy) return;
  const over = sentFor(truth, instrument, breach?.channel, endedAt).some(
    ({ meant }) => !breach || meant <= breach.limit + 1e-6,
  );
  promise(over, () => `An alarm is marked as over, and nothing ended: ${JSON.stringify(alarm)}`);
}

function checkAlarmsShown(world: World): void {
  const { instruments = [], alarms = [] } = world.holder?.state ?? {};
  for (const { instrument, latest, gap } of instruments) {
    const [limit] = instrument.logging?.limits ?? [];
    const changedAt = world.truth.limitsChangedAt.get(instrument.id);
    if (!limit || gap || !(latest?.time > changedAt + 1200)) continue;
    const active = alarms.find(
      (each) => each.instrument === instrument.id && each.kind === 'high' && each.endedAt === undefined,
    );
    promise(
      !active || active.breach.limit === limit.high,
      () => `An alarm quotes the limit ${active.breach.limit}, which is now ${limit.high}`,
    );
    const [{ value, unit, quality }] = latest.samples;
    promise(
      active || quality !== 'good' || unit !== limit.unit || value <= limit.high,
      () => `${value} is beyond its limit, with no alarm`,
    );
  }
}

export function checkRecords(world: World, { calibrations, alarms }: Stored): void {
  const { truth } = world;
  for (const each of truth.calibrations)
    checkCalibration(
      world,
      each,
      calibrations.find(({ id }) => id === each.record),
    );
  for (const alarm of alarms) checkAlarm(world, alarm);
  checkAlarmsShown(world);
  for (const [id, { at }] of truth.acknowledged) {
    if (!world.storeHasCaughtUp || world.awakeSince(at) < STORED_WITHIN_MS) continue;
    promise(
      alarms.some((each) => each.id === id && each.acknowledgedAt),
      () => 'An acknowledgement is not stored',
    );
  }
}

/** Once all is calm, and the user has looked at the history. */
export function checkNoneLeftOpen({ calibrations, instruments }: Stored): void {
  for (const record of calibrations.filter(isOpen))
    promise(
      instruments.some(({ id, state }) => id === record.instrument && state !== 'removed'),
      () => 'The record of a removed instrument is open for ever',
    );
}
