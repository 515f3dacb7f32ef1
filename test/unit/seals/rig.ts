import { SealService } from '../../../src/app/seals/service';
import type { CalibrationRecord } from '../../../src/model/calibration';
import { unwrap } from '../../../src/model/problem';
import type { SealedKind } from '../../../src/model/record-kinds';
import { recordStore } from '../../../src/storage/records/store';
import { RECORDS } from '../archive/backup-files';
import { archiveWith, ignore } from '../archive/support';
import { seconds, T0 } from '../storage/fixtures';

/** A pass at this second, in force from then on. */
export const pass = (id: string, second = 0, changes: object = {}) =>
  ({
    ...RECORDS.calibrations,
    ...{ id, time: T0 + second * 1000, updatedAt: T0 + second * 1000, inForceFrom: T0 + second * 1000 },
    ...{ ending: 'completed', verdict: 'pass', holds: 'adjusted', returnedAt: T0, dueAt: T0 + 9e9 },
    ...changes,
  }) as unknown as CalibrationRecord;

/** A database with its own key, these calibrations, and unless there are none, readings of instrument `a`. */
export async function laptopWith(...records: CalibrationRecord[]) {
  const archive = await archiveWith(records.length > 0 ? seconds(0, 5) : []);
  const { db, service } = archive;
  const seals = new SealService((work) => service.use(work));
  const calibrations = recordStore(db, 'calibrations');
  for (const record of records) await calibrations.put(record);
  const check = async (id: string, kind: SealedKind = 'calibrations') =>
    unwrap(await seals.checks(kind, [id])).get(id);
  return {
    ...{ ...archive, seals, calibrations, check },
    state: async (id: string, kind?: SealedKind) => (await check(id, kind))?.state,
    breaks: async () => unwrap(await seals.audit()).chains.flatMap(({ breaks }) => breaks),
    /** As the browser's developer tools would. */
    edit: async (id: string, changes: object) =>
      db.put('calibrations', { ...(await db.get('calibrations', id)), ...changes }),
    backUp: async () =>
      Buffer.from(await unwrap(await service.backup({}, undefined, ignore)).blob.arrayBuffer()),
    restore: async (file: Buffer<ArrayBuffer>) => unwrap(await service.restore(new Blob([file]), ignore)),
  };
}

export const three = () => laptopWith(pass('c1', 1), pass('c2', 2), pass('c3', 3));
