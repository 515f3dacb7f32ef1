/** The three things that a key signs: a link, the end of its chain, and a draft. */
import type { StoredRecord } from '../../model/record';
import type { ChainEnd, Seal } from '../../model/seal';
import { damagedField, isNewerRecord } from '../formats/upgrade';
import type { SigningKey } from '../schema';
import type { AnyTransaction } from '../transactions';
import { canonical } from './content';
import { isSigned, sha256, sign } from './crypto';

const DRAFT = 'draft ';

function idOf(link: Omit<Seal, 'id' | 'signature'>): Promise<string> {
  const { key, number, previous, kind, record, time, updatedAt, hash } = link;
  return sha256(canonical(['link', key, number, previous, kind, record, time, updatedAt, hash]));
}

const endText = ({ length, last }: Pick<ChainEnd, 'length' | 'last'>): string => `end ${length} ${last}`;

export async function newLink(
  key: SigningKey,
  after: ChainEnd,
  kind: string,
  { id: record, time, updatedAt }: StoredRecord,
  hash: string,
): Promise<Seal> {
  const place = { key: key.publicKey, number: after.length + 1, previous: after.last };
  const link = { ...place, kind, record, time, updatedAt, hash };
  const id = await idOf(link);
  return { id, ...link, signature: await sign(key, `link ${id}`) };
}

export async function endAt(key: SigningKey, link?: Seal): Promise<ChainEnd> {
  const { number: length = 0, id: last = '', updatedAt = 0 } = link ?? {};
  const signature = await sign(key, endText({ length, last }));
  return { id: key.publicKey, time: 0, updatedAt, length, last, signature };
}

export function isWhole<Kind extends 'seals' | 'chains'>(
  kind: Kind,
  value: StoredRecord | undefined,
): value is Kind extends 'seals' ? Seal : ChainEnd {
  return value !== undefined && !isNewerRecord(kind, value) && damagedField(kind, value) === undefined;
}

const soundness = new WeakMap<Seal, Promise<boolean>>();

export function isSoundLink(link: Seal): Promise<boolean> {
  const sound =
    soundness.get(link) ??
    idOf(link).then((id) => id === link.id && isSigned(link.key, `link ${id}`, link.signature));
  soundness.set(link, sound);
  return sound;
}

export async function soundLinks(links: readonly Seal[]): Promise<Seal[]> {
  const sound = await Promise.all(links.map(isSoundLink));
  return links.filter((_, index) => sound[index]).sort((a, b) => a.number - b.number);
}

export async function soundEnd(end: StoredRecord | undefined): Promise<ChainEnd | undefined> {
  return isWhole('chains', end) && (await isSigned(end.id, endText(end), end.signature)) ? end : undefined;
}

/** Shows a later sitting that a record which has no link yet is still as this laptop left it. */
export async function draftSeal(key: SigningKey, hash: string): Promise<string> {
  return DRAFT + (await sign(key, DRAFT + hash));
}

export function isDraftSeal(seal: unknown): seal is string {
  return typeof seal === 'string' && seal.startsWith(DRAFT);
}

export async function isDraftOf(key: SigningKey, hash: string, seal: unknown): Promise<boolean> {
  return isDraftSeal(seal) && isSigned(key.publicKey, DRAFT + hash, seal.slice(DRAFT.length));
}

export async function linksOf(tx: AnyTransaction, kind: string, id: string): Promise<Seal[]> {
  const found = await tx.objectStore('seals').index('byRecord').getAll([kind, id]);
  return found.filter((link) => isWhole('seals', link));
}

/** Gives the links of any one record. */
export function byRecord(links: readonly Seal[]): (kind: string, id: string) => Seal[] {
  const groups = new Map<string, Seal[]>();
  for (const link of links) {
    const key = `${link.kind} ${link.record}`;
    if (!groups.get(key)?.push(link)) groups.set(key, [link]);
  }
  return (kind, id) => groups.get(`${kind} ${id}`) ?? [];
}
