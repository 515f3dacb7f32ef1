/** Which passes a lost record may have overtaken. A link names no instrument, so the record may have been anyone's. */
import { minBy, sumBy } from 'es-toolkit';
import type { StoredRecord } from '../../model/record';
import type { ChainEnd, Seal } from '../../model/seal';
import type { Database } from '../database';
import { read, type AnyTransaction } from '../transactions';
import { byRecord, isWhole } from './links';

export type Pass = Pick<StoredRecord, 'id' | 'time'>;

/** The kinds that can end a calibration. */
const KINDS = ['calibrations', 'changes'] as const;

/** The time of the latest record that is gone while its link is still here. */
async function latestGone(tx: AnyTransaction, links: readonly Seal[], since: number): Promise<number> {
  let latest = -Infinity;
  for (const kind of KINDS) {
    const store = tx.objectStore(kind);
    const here = new Set(await store.index('byTime').getAllKeys(IDBKeyRange.lowerBound(since)));
    for (const link of links.filter((each) => each.kind === kind && each.time >= since))
      if (!here.has(link.record) && (await store.getKey(link.record)) === undefined)
        latest = Math.max(latest, link.time);
  }
  return latest;
}

/** The latest that a link which is gone can have been made. */
function latestGap(links: readonly Seal[], end: ChainEnd): number {
  const made = new Map(links.filter(({ key }) => key === end.id).map((it) => [it.number, it.updatedAt]));
  let number = end.length;
  while (made.has(number)) number--;
  return number > 0 ? (made.get(number + 1) ?? end.updatedAt) : -Infinity;
}

/** Their ids. It checks no signature, and while the chains are whole reads only the links since the oldest pass. */
export async function passesBeforeLoss(db: Database, passes: readonly Pass[]): Promise<Set<string>> {
  const since = minBy(passes, ({ time }) => time)?.time;
  if (since === undefined) return new Set();
  return read(db, ['seals', 'chains', ...KINDS], async (tx) => {
    const seals = tx.objectStore('seals');
    const ends = (await tx.objectStore('chains').getAll()).filter((end) => isWhole('chains', end));
    const addsUp = (await seals.count()) === sumBy(ends, ({ length }) => length);
    const stored = await seals.index('byTime').getAll(addsUp ? IDBKeyRange.lowerBound(since) : null);
    const links = stored.filter((link) => isWhole('seals', link));
    const gone = await latestGone(tx, links, since);
    const gap = Math.max(...(addsUp ? [] : ends.map((end) => latestGap(links, end))));
    const linksOf = byRecord(links);
    const sealedAt = ({ id, time }: Pass): number =>
      minBy(linksOf('calibrations', id), ({ number }) => number)?.updatedAt ?? time;
    return new Set(passes.filter((pass) => gone >= pass.time || gap > sealedAt(pass)).map(({ id }) => id));
  });
}
