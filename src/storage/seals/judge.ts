/** Whether a record is what its links say. */
import type { StoredRecord } from '../../model/record';
import type { RecordKind } from '../../model/record-kinds';
import type { Seal, Sealable } from '../../model/seal';
import type { SealCheck } from '../../model/seal-check';
import { KINDS } from '../formats/kinds';
import { isNewerRecord } from '../formats/upgrade';
import { fingerprintOf, saySame, signedForm } from './content';
import { hasWebCrypto, sha256 } from './crypto';
import { soundLinks } from './links';

export type SealedRecord = StoredRecord & Sealable;

interface Judgement {
  readonly state: SealCheck['state'];
  /** The sound link that has the last word. */
  readonly link?: Seal;
}

export async function judge(
  kind: RecordKind,
  record: SealedRecord,
  links: readonly Seal[],
): Promise<Judgement> {
  // Taking the seal away does not undo what has been found.
  if (links.length === 0) return { state: record.altered ? 'altered' : 'unsealed' };
  if (!hasWebCrypto()) return { state: record.altered ? 'altered' : 'unchecked' };
  const signed = signedForm(record);
  const [sound, hash] = await Promise.all([soundLinks(links), fingerprintOf(kind, signed)]);
  const link = sound.at(-1);
  // Only the key that first sealed a record ever seals it again.
  if (link?.hash !== hash || sound.some(({ key }) => key !== link.key)) return { state: 'altered', link };
  if (signed !== record && isNewerRecord(kind, record)) return { state: 'unchecked', link };
  if (saySame(kind, signed, record)) return { state: 'sealed', link };
  return saySame(kind, signed, record, KINDS[kind].sealing?.foundLater({ ...signed }))
    ? { state: 'unsealed' }
    : { state: 'altered', link };
}

/** The very record, if it has the right mark already. */
export function marked<T extends SealedRecord>(record: T, { state, link }: Judgement): T {
  const { altered, ...rest } = record;
  if (state !== 'altered') return altered === undefined ? record : (rest as T);
  const time = link?.time ?? (typeof altered?.time === 'number' ? altered.time : record.time);
  return altered?.time === time ? record : { ...record, altered: { time } };
}

export async function checkOf({ state, link }: Judgement, ownKey: string | undefined): Promise<SealCheck> {
  if (!link) return { state };
  const { hash: fingerprint, key, number } = link;
  return { state, fingerprint, keyFingerprint: await sha256(key), ownKey: key === ownKey, number };
}
