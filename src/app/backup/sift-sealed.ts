/** What of a backup may join the sealed records here. A record that matches its seal gives way only to one that does too. */
import { chunk } from 'es-toolkit';
import type { SealedKind } from '../../model/record-kinds';
import type { Seal } from '../../model/seal';
import type { BackupRecord } from '../../storage/backup/contents';
import type { Database } from '../../storage/database';
import { isSealedKind, KINDS } from '../../storage/formats/kinds';
import { isNewerRecord } from '../../storage/formats/upgrade';
import { AT_A_TIME } from '../../storage/seals/check';
import { fingerprintOf, saySame, signedForm } from '../../storage/seals/content';
import { hasWebCrypto } from '../../storage/seals/crypto';
import { judge, marked, type SealedRecord } from '../../storage/seals/judge';
import { byRecord, isSoundLink, isWhole, linksOf, soundEnd } from '../../storage/seals/links';
import { read } from '../../storage/transactions';

interface Sifted {
  readonly records: BackupRecord[];
  /** Those that do not match their seals, and come in marked. */
  altered: number;
  /** Those that do not match, and stay out because the copy here does. */
  refused: number;
}

/** An old backup holds a record as it was while it ran, or before the rest was found out. That is no alteration. */
async function isEarlier(kind: SealedKind, copy: SealedRecord, links: readonly Seal[]): Promise<boolean> {
  const signed = signedForm(copy);
  const { isFinished, foundLater } = KINDS[kind].sealing ?? {};
  if (!hasWebCrypto() || !isFinished?.({ ...signed })) return true;
  const hash = await fingerprintOf(kind, signed);
  const agrees = isNewerRecord(kind, copy) || saySame(kind, signed, copy, foundLater?.({ ...signed }));
  return agrees && links.some((link) => link.hash === hash);
}

async function takesLink(link: Seal, here: SealedRecord | undefined): Promise<boolean> {
  if (!isWhole('seals', here)) return !here || !isNewerRecord('seals', here);
  if (!hasWebCrypto() || !(await isSoundLink(link))) return false;
  return (here.excerpt === true && !link.excerpt) || !(await isSoundLink(here));
}

async function takesEnd(end: SealedRecord, here: SealedRecord | undefined): Promise<boolean> {
  if (!here || !hasWebCrypto()) return !here;
  return ((await soundEnd(end))?.length ?? -1) > ((await soundEnd(here))?.length ?? -1);
}

/** One record: its copies in the file, and the file's links for it. */
async function siftOne(
  db: Database,
  { kind, id, copies }: Subject,
  arriving: readonly Seal[],
  into: Sifted,
): Promise<void> {
  const [here, own, ...twins] = await read(db, [kind, 'seals'], (tx) =>
    Promise.all([
      tx.objectStore(kind).get(id),
      linksOf(tx, kind, id),
      ...arriving.map((link) => tx.objectStore('seals').get(link.id)),
    ]),
  );
  const takes = await Promise.all(arriving.map((link, index) => takesLink(link, twins[index])));
  const fresh = arriving.filter((_, index) => takes[index]);
  const links = [...own.filter((link) => !fresh.some((each) => each.id === link.id)), ...fresh];
  const judged = await Promise.all(
    copies.map(async (copy) => ({ copy, judgement: await judge(kind, copy.value, links) })),
  );
  const intact = judged.filter(({ judgement }) => judgement.state === 'sealed');
  const was = here && (await judge(kind, here, own)).state;
  const will = here && (fresh.length > 0 ? (await judge(kind, here, links)).state : was);
  const stays = intact.length === 0 && (was === 'sealed' || was === 'unchecked');
  // Links that would make an intact record pass for altered stay out with their copy.
  if (!stays || will === was)
    into.records.push(...fresh.map((link) => ({ store: 'seals' as const, value: { ...link }, mends: true })));
  for (const { copy, judgement } of intact.length > 0 ? intact : judged) {
    if (stays) {
      if (!(await isEarlier(kind, copy.value, own))) into.refused++;
      continue;
    }
    const isAltered = judgement.state === 'altered';
    if (isAltered && here && will !== 'altered') {
      if (!(await isEarlier(kind, copy.value, links))) into.refused++;
      continue;
    }
    if (isAltered) into.altered++;
    const value = isNewerRecord(kind, copy.value) ? copy.value : marked(copy.value, judgement);
    into.records.push({ ...copy, value, mends: intact.length > 0 && will === 'altered' });
  }
}

interface Subject {
  readonly kind: SealedKind;
  readonly id: string;
  readonly copies: BackupRecord[];
}

export async function siftSealed(
  db: Database,
  records: readonly BackupRecord[],
  signal: AbortSignal,
): Promise<Sifted> {
  const sifted: Sifted = { records: [], altered: 0, refused: 0 };
  const subjects = new Map<string, Subject>();
  const subject = (kind: SealedKind, id: string): Subject => {
    const found = subjects.get(`${kind} ${id}`) ?? { kind, id, copies: [] };
    subjects.set(`${kind} ${id}`, found);
    return found;
  };
  const links: Seal[] = [];
  for (const record of records) {
    const { store, value } = record;
    if (isSealedKind(store)) subject(store, value.id).copies.push(record);
    else if (store === 'seals' && isWhole(store, value) && isSealedKind(value.kind)) {
      subject(value.kind, value.record);
      links.push(value);
    } else if (store === 'seals' || store === 'chains') {
      signal.throwIfAborted();
      const here = await db.get(store, value.id);
      // What is of a newer format cannot be checked, and is merged like any other record.
      if ([value, here].some((each) => each && isNewerRecord(store, each))) sifted.records.push(record);
      else if (store === 'seals' ? !here : await takesEnd(value, here))
        sifted.records.push({ ...record, mends: true });
    } else sifted.records.push(record);
  }
  const linksFor = byRecord(links);
  for (const some of chunk([...subjects.values()], AT_A_TIME)) {
    signal.throwIfAborted();
    await Promise.all(some.map((each) => siftOne(db, each, linksFor(each.kind, each.id), sifted)));
  }
  return sifted;
}
