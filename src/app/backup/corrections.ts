/** A correction that the app applies is part of an instrument's entry, so it does not come with its record. */
import type { AppChange, ChangeRecord } from '../../model/change';
import type { Instrument } from '../../model/instrument';
import type { RecordOutline } from '../../model/record';
import { calibrationSpans } from '../../rules/calibration-status';
import { appChangeRecord } from '../../rules/changes';
import type { Database } from '../../storage/database';
import { ArchiveView } from '../../storage/readings/archive-view';
import { earliestTime } from '../../storage/readings/parts';
import { recordSet } from '../../storage/records/store';
import type { WriteTransaction } from '../../storage/transactions';

const WITHOUT: AppChange = { operator: '', setting: 'withoutCorrection', before: {}, wanted: {} };

/** A calibration that was made on another laptop, of an instrument that has an entry here. */
interface OutsideCorrection {
  readonly record: RecordOutline;
  /** The backup's entry. */
  readonly there: Instrument;
  /** This laptop's first reading after it, which was taken without it. */
  readonly loggedAt: number | undefined;
}

/** Call it last before the commit, since logging may begin during a restore. The ids are this laptop's. */
export async function outsideCorrections(
  db: Database,
  records: readonly RecordOutline[],
  entries: readonly Instrument[],
): Promise<OutsideCorrection[]> {
  const found: OutsideCorrection[] = [];
  for (const record of records) {
    const { id, instrument, correction, inForceFrom: from } = record;
    const there = entries.find((entry) => entry.id === instrument);
    if (!there || !correction || from === undefined || (await db.get('calibrations', id))) continue;
    const restoring = new Set<number | undefined>(await db.getAllKeys('pending'));
    const { parts } = await ArchiveView.take(db, { instruments: [there.id], from });
    const loggedAt = await earliestTime(parts.filter(({ chunk }) => !restoring.has(chunk)));
    found.push({ record, there, loggedAt });
  }
  return found;
}

/** Either the correction applies here from now on, or its record ends where readings without it begin. Gives such endings. */
export async function mergeCorrections(
  tx: WriteTransaction,
  corrections: readonly OutsideCorrection[],
): Promise<ChangeRecord[]> {
  const endings: ChangeRecord[] = [];
  if (corrections.length === 0) return endings;
  const [changes, instruments] = [tx.objectStore('changes'), tx.objectStore('instruments')];
  const spans = calibrationSpans(await recordSet(tx, 'calibrations'), await recordSet(tx, 'changes'));
  for (const { record, there, loggedAt } of corrections) {
    const span = spans.findLast(
      ({ instrument, from }) => instrument === there.id && from <= (loggedAt ?? Infinity),
    );
    const here = await instruments.get(there.id);
    if (!here || (span?.record ?? span?.newer) !== record.id) continue;
    // A correction holds only with the range that it was made against.
    if (loggedAt === undefined)
      await instruments.put({ ...here, options: there.options, correction: there.correction });
    else {
      const ending = { ...appChangeRecord(there, loggedAt, WITHOUT), updatedAt: Date.now() };
      await changes.put(ending);
      endings.push(ending);
    }
  }
  return endings;
}
