/** The second promise: each write was asked for, reaches that probe and register once, and is on record. */
import { isOpen } from '../../../src/rules/calibration-status';
import type { Stored } from './stored';
import { promise } from './truth';
import type { World } from './world';

/** A password is masked in the record. */
const isRecordOf = (recorded: string, frame: string): boolean => frame.startsWith(recorded.split('*')[0]);

export function checkWrites(world: World, { changes, calibrations }: Stored): void {
  const { truth } = world;
  for (const { probe, frame, time, consent, onBench, changedCoefficients, changedAnything } of truth.writes) {
    promise(consent, () => `Nobody asked for ${frame} to ${probe}`);
    promise(
      consent.mayCalibrate || !changedCoefficients,
      () => `${frame} changed the calibration of ${probe}`,
    );
    if (!onBench) continue;
    const record = changes
      .filter((each) => each.frames.some((recorded) => isRecordOf(recorded, frame)) && each.time <= time)
      .sort((a, b) => a.time - b.time)
      .at(-1);
    promise(record, () => `No change record has ${frame} to ${probe}`);
    promise(
      record.outcome !== 'not-applied' || !changedAnything,
      () => `${frame} changed ${probe}, and is recorded as not applied`,
    );
  }
  for (const { frames, outcome, setting, time } of changes) {
    const heard =
      frames.length === 0 ||
      truth.writes.some(
        (write) => write.time >= time && frames.some((frame) => isRecordOf(frame, write.frame)),
      );
    promise(
      outcome !== 'verified' || heard,
      () => `A write of ${setting} that no probe heard is recorded as verified`,
    );
  }
  for (const { record, wanted, held } of truth.reports)
    promise(
      record.outcome !== 'verified' || wanted === held,
      () => `${record.setting} is ${held}, and is reported as ${wanted}`,
    );

  for (const { record, consent } of truth.calibrations)
    if (calibrations.some((each) => each.id === record && !isOpen(each))) consent.isOpen = false;
}
