/** Finding out what an instrument holds after a calibration was cut short. */
import type { Procedure } from '../instruments/procedure';
import type { CalibrationRecord, Figure } from '../model/calibration';
import type { ChangeRecord } from '../model/change';
import type { Host } from './host';
import { confirmedHolds, effectOf, mergeFigures, type RecordKeeper } from './record-keeper';

/**
 * Ends a record that was still running when the app stopped. A frame is stored in a change record before it is
 * sent, so an intended write that has no change record was never sent.
 */
export function closed(
  record: CalibrationRecord,
  changes: readonly ChangeRecord[],
): Partial<CalibrationRecord> {
  const known = new Set(record.writes.map(({ change }) => change));
  const change = changes.find(({ id, calibration }) => calibration === record.id && !known.has(id));
  const writes = record.writes.flatMap((write) => {
    if (write.outcome !== 'pending' || write.setting === 'cal.correction') return [write];
    if (!change) return [];
    const outcome = change.outcome === 'pending' ? 'unknown' : change.outcome;
    return [
      {
        ...write,
        change: change.id,
        frames: change.frames,
        outcome,
        effect: effectOf(outcome, write.effect !== 'none'),
      },
    ];
  });
  return { writes, ending: 'app-closed', endedAt: record.updatedAt, holds: 'unknown' };
}

/** Closes the record of an instrument that has left the bench. Nothing more can be found out about it. */
export async function closeOff(host: Host, keeper: RecordKeeper): Promise<void> {
  const { record } = keeper;
  const ended = record.ending ? {} : closed(record, await host.changes.between(record.time));
  await keeper.save({ ...ended, closedAt: host.clock.wallTime() });
}

function differs(held: readonly Figure[], last: readonly Figure[]): boolean {
  return held.some(
    ({ key, value, drifts }) => !drifts && last.find((each) => each.key === key)?.value !== value,
  );
}

/** Takes the instrument out of its calibration mode and reads what it holds. Throws if it cannot be reached. */
export async function confirm(
  keeper: RecordKeeper,
  procedure: Procedure | undefined,
  now: () => number,
): Promise<void> {
  const held = await keeper.readHeld();
  // Leaving can itself be a write, after which the figures are the new ones.
  const changed = differs(held, keeper.record.after);
  if (keeper.record.inMode) await procedure?.leave?.(keeper);
  if (held.length > 0) await keeper.resolve(changed ? 'applied' : 'none');
  const { record } = keeper;
  await keeper.save({
    after: mergeFigures(record.after, held),
    holds: confirmedHolds(record),
    confirmedAt: now(),
  });
}
