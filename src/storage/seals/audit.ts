/** Checks every sealed record, and every chain from end to end. */
import { chunk, uniqBy } from 'es-toolkit';
import type { ChainEnd, Seal } from '../../model/seal';
import type { Audit, ChainBreak, ChainReport } from '../../model/seal-audit';
import type { Database } from '../database';
import { isSealedKind, SEALED_KINDS } from '../formats/kinds';
import { read } from '../transactions';
import { AT_A_TIME, readChecked } from './check';
import { hasWebCrypto, sha256 } from './crypto';
import { isDraftSeal, isWhole, soundEnd, soundLinks } from './links';
import { sealDraft } from './put';

/** `links` are the key's sound ones, in order. Beyond the end, those of a site's backup cannot be followed. */
function breaksIn(links: readonly Seal[], end: ChainEnd | undefined): ChainBreak[] {
  const length = Math.max(end?.length ?? 0, links.findLast(({ excerpt }) => !excerpt)?.number ?? 0);
  const breaks: ChainBreak[] = [];
  let before = { number: 0, id: '' };
  for (const link of links.filter(({ number }) => number <= length)) {
    if (link.number > before.number + 1)
      breaks.push({ code: 'links-missing', from: before.number + 1, to: link.number - 1 });
    else if (link.previous !== before.id) breaks.push({ code: 'out-of-order', number: link.number });
    before = link;
  }
  if (before.number < length) breaks.push({ code: 'links-missing', from: before.number + 1, to: length });
  else if (length > 0 && end?.last !== before.id) breaks.push({ code: 'end-missing' });
  return breaks;
}

export async function auditChains(db: Database, signal?: AbortSignal): Promise<ChainReport[]> {
  const { own, stored, ends, present } = await read(
    db,
    ['keys', 'seals', 'chains', ...SEALED_KINDS],
    async (tx) => {
      const present = new Map<string, Set<string>>();
      for (const kind of SEALED_KINDS) present.set(kind, new Set(await tx.objectStore(kind).getAllKeys()));
      return {
        own: (await tx.objectStore('keys').get('own'))?.publicKey,
        stored: (await tx.objectStore('seals').getAll()).filter((link) => isWhole('seals', link)),
        ends: await tx.objectStore('chains').getAll(),
        present,
      };
    },
  );
  const sound: Seal[] = [];
  for (const some of chunk(
    stored.sort((a, b) => a.number - b.number),
    AT_A_TIME,
  )) {
    signal?.throwIfAborted();
    sound.push(...(await soundLinks(some)));
  }
  const reports: ChainReport[] = [];
  for (const key of new Set([
    ...(own ? [own] : []),
    ...ends.map(({ id }) => id),
    ...sound.map((link) => link.key),
  ])) {
    const links = sound.filter((link) => link.key === key);
    const end = await soundEnd(ends.find(({ id }) => id === key));
    if (end?.length === 0 && links.length === 0) continue;
    const gone = links.filter(({ kind, record }) => present.get(kind)?.has(record) === false);
    reports.push({
      keyFingerprint: await sha256(key),
      ownKey: key === own,
      links: links.length,
      partial: links.some(({ excerpt, number }) => excerpt === true && number > (end?.length ?? 0)),
      breaks: [
        ...uniqBy(gone, ({ kind, record }) => `${kind} ${record}`).flatMap(
          ({ kind, record, time, number }): ChainBreak | [] =>
            isSealedKind(kind) ? { code: 'record-missing', kind, record, time, number } : [],
        ),
        ...(end || links.length > 0 ? breaksIn(links, end) : [{ code: 'end-missing' } as const]),
      ],
    });
  }
  return reports;
}

/** Undefined where there is no WebCrypto. */
export async function audit(db: Database, signal?: AbortSignal): Promise<Audit | undefined> {
  if (!hasWebCrypto()) return undefined;
  const altered: Audit['altered'][number][] = [];
  const counts = { sealed: 0, unsealed: 0 };
  for (const kind of SEALED_KINDS) {
    for (const ids of chunk(await db.getAllKeys(kind), AT_A_TIME)) {
      signal?.throwIfAborted();
      for (const { check, ...record } of await readChecked(db, kind, ids)) {
        const isDraft = check.state === 'unsealed' && isDraftSeal(record.seal);
        if (check.state === 'altered')
          altered.push({ kind, id: record.id, time: record.altered?.time ?? record.time });
        else if (check.state === 'sealed' || (isDraft && (await sealDraft(db, kind, record))))
          counts.sealed++;
        else counts.unsealed++;
      }
    }
  }
  return { ...counts, altered, chains: await auditChains(db, signal) };
}
