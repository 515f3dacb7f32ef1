/** A calibration's versions and approvals. They all have the time of the original. */
import type { CalibrationRecord } from '../../model/calibration';
import type { Dossier } from '../../model/certificate';
import type { Approval } from '../../model/seal';
import type { Checked } from '../../model/seal-check';
import { originalId } from '../../rules/calibration-status';
import { damagedField } from '../../storage/formats/upgrade';
import type { RecordSource } from '../context';

export function inOrder({ versions, approvals }: Dossier): Dossier {
  return {
    versions: versions.toSorted((a, b) => (a.amendment?.time ?? 0) - (b.amendment?.time ?? 0)),
    approvals: approvals.toSorted((a, b) => a.approvedAt - b.approvedAt),
  };
}

export async function approvalsOf(
  source: RecordSource,
  records: readonly CalibrationRecord[],
): Promise<Checked<Approval>[]> {
  if (records.length === 0) return [];
  const [ids, times] = [
    new Set(records.map(({ id }) => id)),
    records.map(({ time }) => time).sort((a, b) => a - b),
  ];
  const found = await source.records('approvals').between(times[0], times.at(-1));
  const theirs = found.filter(
    (each) => ids.has(each.record) && damagedField('approvals', each) === undefined,
  );
  return source.records('approvals').checked(theirs.sort((a, b) => a.approvedAt - b.approvedAt));
}

/** Of the calibration that has a version with this id. It has no versions if that one cannot be shown. */
export async function readDossier(source: RecordSource, id: string): Promise<Dossier> {
  const store = source.records('calibrations');
  const newer = await store.newer();
  const record = newer.some((each) => each.id === id) ? undefined : await store.get(id);
  if (!record) return { versions: [], approvals: [] };
  const versions = (await store.between(record.time, record.time)).filter(
    (each) => originalId(each) === originalId(record) && damagedField('calibrations', each) === undefined,
  );
  return {
    ...inOrder({
      versions: await store.checked(versions),
      approvals: await approvalsOf(source, versions),
    }),
    newer: newer.find(({ amendment }) => amendment?.of === originalId(record))?.id,
  };
}
