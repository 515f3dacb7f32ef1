import type { VerifiedFile } from '../../model/certificate';
import type { Result } from '../../model/problem';
import type { SealedKind } from '../../model/record-kinds';
import type { SealCheck } from '../../model/seal-check';
import type { Audit } from '../../model/seal-audit';
import type { UseDatabase } from '../../storage/database';
import { audit } from '../../storage/seals/audit';
import { readChecked } from '../../storage/seals/check';
import { recordFile, verifyFile } from './record-file';

/** What the page may ask about seals. It runs in the archive worker, so that no check delays a poll. */
export class SealService {
  constructor(private readonly use: UseDatabase) {}

  /** By id. A list shows its records first and asks this afterwards. */
  checks(kind: SealedKind, ids: readonly string[]): Promise<Result<Map<string, SealCheck>>> {
    return this.use(
      async (db) => new Map((await readChecked(db, kind, ids)).map(({ id, check }) => [id, check])),
    );
  }

  audit(signal?: AbortSignal): Promise<Result<Audit | undefined>> {
    return this.use((db) => audit(db, signal));
  }

  recordFile(id: string): Promise<Result<string>> {
    return this.use((db) => recordFile(db, id));
  }

  verifyFile(file: Blob): Promise<Result<VerifiedFile>> {
    return this.use((db) => verifyFile(db, file));
  }
}
