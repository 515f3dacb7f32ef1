/** Checks stored records, and keeps what it finds on them, for all that reads a record without checking it. */
import { chunk } from 'es-toolkit';
import type { RecordKind, Records } from '../../model/record-kinds';
import type { Seal } from '../../model/seal';
import type { Checked } from '../../model/seal-check';
import { sameData } from '../../rules/same-data';
import type { Database } from '../database';
import { isReadable } from '../records/outline';
import { putRecords } from '../records/put';
import { read, write } from '../transactions';
import { checkOf, judge, marked, type SealedRecord } from './judge';
import { linksOf } from './links';

/** Enough to keep WebCrypto's threads busy, and few enough to let a poll in between. */
export const AT_A_TIME = 100;

async function keepMarks(
  db: Database,
  kind: RecordKind,
  changes: readonly (readonly [was: SealedRecord, now: SealedRecord])[],
): Promise<void> {
  if (changes.length === 0) return;
  await write(
    db,
    [kind],
    async (tx) => {
      for (const [was, now] of changes)
        if (sameData(was, await tx.objectStore(kind).get(was.id))) await putRecords(tx, kind, [now]);
    },
    'noted',
    // On a full disk the caller still learns of it, and so does the next check.
  ).catch(() => undefined);
}

/** Read anew, each together with its links. One that is gone, or of a newer format, is left out. */
export async function readChecked<Kind extends RecordKind>(
  db: Database,
  kind: Kind,
  ids: readonly string[],
): Promise<Checked<Records[Kind]>[]> {
  // idb cannot follow a store's name through a type parameter.
  const store: RecordKind = kind;
  const all: Checked<Records[Kind]>[] = [];
  for (const some of chunk(ids, AT_A_TIME)) {
    const [key, ...found] = await read(db, [store, 'seals', 'keys'], (tx) =>
      Promise.all([
        tx.objectStore('keys').get('own'),
        ...some.map((id) => Promise.all([tx.objectStore(store).get(id), linksOf(tx, store, id)])),
      ]),
    );
    const readable = found.filter(
      (each): each is [Records[Kind], Seal[]] => each[0] !== undefined && isReadable(kind, each[0]),
    );
    const judged = await Promise.all(
      readable.map(async ([was, links]) => {
        const judgement = await judge(store, was, links);
        return { was, now: marked(was, judgement), check: await checkOf(judgement, key?.publicKey) };
      }),
    );
    await keepMarks(
      db,
      store,
      judged.flatMap(({ was, now }) => (was === now ? [] : [[was, now] as const])),
    );
    all.push(...judged.map(({ now, check }) => ({ ...now, check })));
  }
  return all;
}
