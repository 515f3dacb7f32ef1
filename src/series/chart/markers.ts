import type { ChangeOutcome } from '../../model/change';
import type { Marker, TrendQuery } from '../../model/trend';
import type { Database } from '../../storage/database';
import { damagedField } from '../../storage/formats/upgrade';
import { recordStore } from '../../storage/records/store';

function plainOutcome(outcome: ChangeOutcome): 'applied' | 'not-applied' | 'unconfirmed' {
  if (outcome === 'verified') return 'applied';
  return outcome === 'not-applied' ? outcome : 'unconfirmed';
}

/** A record that came damaged from a backup must not stop the chart. */
export function whole<T extends object>(kind: 'alarms' | 'notes' | 'runs', records: readonly T[]): T[] {
  return records.filter((record) => damagedField(kind, record) === undefined);
}

export async function readMarkers(db: Database, { from, to, traces }: TrendQuery): Promise<Marker[]> {
  const [calibrations, changes, alarms, notes] = await Promise.all([
    recordStore(db, 'calibrations').between(from, to),
    recordStore(db, 'changes').between(from, to),
    recordStore(db, 'alarms').between(from, to),
    recordStore(db, 'notes').between(from, to),
  ]);
  const charted = new Set(traces.map(({ instrument }) => instrument));
  return [
    // An amendment is a second record of the same calibration.
    ...calibrations
      .filter(({ amendment }) => !amendment)
      .map(({ time, instrument, checkOnly }): Marker => ({
        kind: 'calibration',
        time,
        instrument,
        checkOnly,
      })),
    ...changes.map(({ time, instrument, model, setting, outcome }): Marker => {
      return { kind: 'change', time, instrument, model, setting, outcome: plainOutcome(outcome) };
    }),
    ...whole('alarms', alarms).map((alarm): Marker => ({
      kind: 'alarm',
      time: alarm.time,
      instrument: alarm.instrument,
      alarm,
    })),
    ...whole('notes', notes).map((note): Marker => ({ kind: 'note', time: note.time, note })),
  ]
    .filter((marker) => marker.kind === 'note' || charted.has(marker.instrument))
    .sort((a, b) => a.time - b.time);
}
