/**
 * Stores a record, its link and the chain's new end in one transaction, so no kill can part them. A transaction
 * cannot wait for a signature. So it is made first, and made again if another tab or worker has written meanwhile.
 */
import type { SealedKind } from '../../model/record-kinds';
import type { ChainEnd, Seal } from '../../model/seal';
import { sameData } from '../../rules/same-data';
import type { Database } from '../database';
import { KINDS } from '../formats/kinds';
import { rewritten } from '../records/as-sealed';
import { putRecords } from '../records/put';
import type { SigningKey } from '../schema';
import { read, write, type AnyTransaction } from '../transactions';
import { bare, fingerprintOf, saySame, signedForm } from './content';
import { newKey } from './crypto';
import { judge, marked, type SealedRecord } from './judge';
import { draftSeal, endAt, isDraftOf, linksOf, newLink, soundEnd } from './links';

interface Signer {
  readonly key: SigningKey;
  readonly end: ChainEnd;
}

interface Put {
  readonly id: string;
  /** If absent, the stored one. */
  readonly record?: SealedRecord;
  /** What this worker has just made, and has had stored some other way. */
  readonly made?: SealedRecord;
}

interface Found extends Put {
  readonly here: SealedRecord | undefined;
  readonly links: readonly Seal[];
}

interface Plan {
  readonly records: SealedRecord[];
  readonly links: Seal[];
  end?: ChainEnd;
}

async function readKey(tx: AnyTransaction): Promise<{ key?: SigningKey; end?: SealedRecord }> {
  const key = await tx.objectStore('keys').get('own');
  return { key, end: key && (await tx.objectStore('chains').get(key.publicKey)) };
}

/** A chain whose end is gone or unsound is not continued, since new links would close the break. */
async function ownSigner(db: Database): Promise<Signer> {
  for (;;) {
    const old = await read(db, ['keys', 'chains'], readKey);
    const sound = await soundEnd(old.end);
    if (old.key?.privateKey instanceof CryptoKey && sound) return { key: old.key, end: sound };
    const key = await newKey();
    const end = await endAt(key);
    const isFirst = await write(db, ['keys', 'chains'], async (tx) => {
      if ((await readKey(tx)).key?.publicKey !== old.key?.publicKey) return false;
      await Promise.all([tx.objectStore('keys').put(key, 'own'), tx.objectStore('chains').put(end)]);
      return true;
    });
    if (isFirst) return { key, end };
  }
}

/** Whether the stored record is this laptop's own work, untouched. Nothing else is ever signed. */
async function isOurs(kind: SealedKind, { here, links, made }: Found, key: SigningKey): Promise<boolean> {
  if (!here) return links.length === 0;
  if (links.length > 0) {
    const { state, link } = await judge(kind, here, links);
    return state === 'sealed' && link?.key === key.publicKey;
  }
  if (made) return saySame(kind, made, here);
  const signed = signedForm(here);
  return saySame(kind, signed, here) && isDraftOf(key, await fingerprintOf(kind, signed), here.seal);
}

async function planFor(
  kind: SealedKind,
  all: readonly Found[],
  signer: Signer | undefined,
  mayLink: boolean,
): Promise<Plan> {
  const plan: Plan = { records: [], links: [] };
  const next = async (found: Found, record: SealedRecord): Promise<SealedRecord> => {
    const { here, links } = found;
    const unsigned = rewritten(here, record);
    // What the seal leaves out may be all that has changed.
    for (const same of links.length > 0 ? [{ ...record, seal: here?.seal }, unsigned] : [])
      if ((await judge(kind, same, links)).state === 'sealed') return marked(same, { state: 'sealed' });
    if (signer && (await isOurs(kind, found, signer.key))) {
      const { key, end } = signer;
      const hash = await fingerprintOf(kind, record);
      if (mayLink && (links.length > 0 || KINDS[kind].sealing?.isFinished({ ...record }))) {
        const link = await newLink(key, plan.end ?? end, kind, record, hash);
        plan.links.push(link);
        plan.end = await endAt(key, link);
        return { ...record, seal: link.id };
      }
      if (links.length === 0) return { ...record, seal: await draftSeal(key, hash) };
    }
    return marked(unsigned, await judge(kind, { ...unsigned, altered: here?.altered }, links));
  };
  for (const found of all) {
    const record = found.record ?? found.here;
    if (record) plan.records.push(await next(found, bare(record)));
  }
  return plan;
}

async function store(db: Database, kind: SealedKind, puts: readonly Put[]): Promise<void> {
  const find = (tx: AnyTransaction): Promise<Found[]> =>
    Promise.all(
      puts.map(async (put) => ({
        ...put,
        here: await tx.objectStore(kind).get(put.id),
        links: await linksOf(tx, kind, put.id),
      })),
    );
  // The record matters more than its seal, so it is stored without whatever cannot be had.
  for (let mayLink = true; ;) {
    const found = await read(db, [kind, 'seals'], find);
    const signer = await ownSigner(db).catch(() => undefined);
    const { records, links, end } = await planFor(kind, found, signer, mayLink).catch(() =>
      planFor(kind, found, undefined, false),
    );
    const commit = write(
      db,
      end ? [kind, 'seals', 'chains'] : [kind],
      async (tx) => {
        const now = await Promise.all(found.map(({ id }) => tx.objectStore(kind).get(id)));
        if (found.some(({ here }, index) => !sameData(here, now[index]))) return false;
        if (end && !sameData(await tx.objectStore('chains').get(end.id), signer?.end)) return false;
        await putRecords(tx, kind, records);
        if (end) await Promise.all([putRecords(tx, 'seals', links), putRecords(tx, 'chains', [end])]);
        return true;
      },
      'noted',
    );
    try {
      if (await commit) return;
    } catch (error) {
      if (!end) throw error;
      mayLink = false;
    }
  }
}

export function putSealed(db: Database, kind: SealedKind, records: readonly SealedRecord[]): Promise<void> {
  return store(
    db,
    kind,
    records.map((record) => ({ id: record.id, record })),
  );
}

/** Seals records that this worker has just made and stored, if they are still the same. It never rejects. */
export async function sealMade(db: Database, kind: SealedKind, made: readonly SealedRecord[]): Promise<void> {
  const puts = made.map((record) => ({ id: record.id, made: record }));
  if (puts.length > 0) await store(db, kind, puts).catch(() => undefined);
}

/** Links a finished draft, for whose link the disk had no room. Any other record is left as it is. */
export async function sealDraft(db: Database, kind: SealedKind, here: SealedRecord): Promise<boolean> {
  const key = await db.get('keys', 'own');
  const isDue = key && KINDS[kind].sealing?.isFinished({ ...here });
  if (!isDue || !(await isOurs(kind, { id: here.id, here, links: [] }, key))) return false;
  return store(db, kind, [{ id: here.id }]).then(
    () => true,
    () => false,
  );
}
