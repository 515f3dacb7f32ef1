/** How a backup's records, gaps and settings join those that are stored. */
import { omit } from 'es-toolkit';
import type { RestoreOutcome } from '../../model/archive';
import type { Gap } from '../../model/reading';
import type { StoredRecord } from '../../model/record';
import type { RecordKind } from '../../model/record-kinds';
import type { BusSettings } from '../../model/settings';
import type { BackupRecord, Contents } from '../../storage/backup/contents';
import { readAliases, withIds, type InstrumentIds } from '../../storage/formats/instrument-ids';
import { damagedField, isNewerRecord, statedFormat } from '../../storage/formats/upgrade';
import { allTimes } from '../../storage/readings/stored-chunks';
import { BUS_SETTINGS } from '../../storage/registry';
import type { WriteTransaction } from '../../storage/transactions';
import type { ArrivingSites } from './arriving-sites';

export type MergedRecords = Pick<RestoreOutcome, 'records' | 'newer' | 'heldBack'>;

const RECORDS_AT_A_TIME = 500;

/** A few hundred at once are much quicker than one by one, and a cancel is still heard. */
async function inBatches<T>(
  all: readonly T[],
  signal: AbortSignal,
  work: (each: T) => Promise<unknown>,
): Promise<void> {
  for (let start = 0; start < all.length; start += RECORDS_AT_A_TIME) {
    signal.throwIfAborted();
    await Promise.all(all.slice(start, start + RECORDS_AT_A_TIME).map(work));
  }
}

export async function mergeGaps(
  tx: WriteTransaction,
  gaps: readonly Gap[],
  signal: AbortSignal,
): Promise<void> {
  const store = tx.objectStore('gaps');
  const key = ({ instrument, time, reason }: Gap): string => `${time} ${reason} ${instrument}`;
  const fresh = new Map(gaps.map((gap) => [key(gap), gap]));
  await inBatches([...new Set(gaps.map((gap) => gap.instrument))], signal, async (instrument) => {
    for (const gap of await store.index('byTime').getAll(allTimes(instrument))) fresh.delete(key(gap));
  });
  await inBatches([...fresh.values()], signal, async (gap) => store.add(gap));
}

/** Settings made here stay. A browser's grant of an adapter does not travel, nor does where the laptop is. */
export async function mergeSettings(
  tx: WriteTransaction,
  settings: Contents['settings'],
  ids: InstrumentIds,
  sites: ArrivingSites,
): Promise<void> {
  const store = tx.objectStore('settings');
  const taken = new Set(await store.getAllKeys());
  for (const { key, value } of settings) {
    const own = withIds('settings', value, ids);
    if (key === BUS_SETTINGS) {
      const here: Partial<BusSettings> =
        (await store.get(key)) ?? omit(own, ['adapter', 'adapters', 'site', 'landing', 'lineUses']);
      const lineUses = { ...sites.lineUses(own.lineUses), ...here.lineUses };
      await store.put({ ...here, ...(Object.keys(lineUses).length > 0 && { lineUses }) }, key);
    } else if (!taken.has(key)) await store.put(own, key);
    taken.add(key);
  }
}

const isWithdrawn = (record: StoredRecord): boolean => Reflect.get(record, 'withdrawn') !== undefined;

/** Of two copies of one record, the later one wins, but never over a newer format than its own. */
function choose(kind: RecordKind, here: StoredRecord, arriving: StoredRecord): 'take' | 'keep' | 'hold-back' {
  // A whole copy mends a damaged one, whichever is later.
  if (damagedField(kind, here) !== undefined) return 'take';
  // A withdrawal is final, whatever the two laptops' clocks said.
  const withdrawals =
    kind === 'reviews' || kind === 'visits' ? Number(isWithdrawn(arriving)) - Number(isWithdrawn(here)) : 0;
  if ((withdrawals || arriving.updatedAt - here.updatedAt) <= 0) return 'keep';
  return statedFormat(kind, arriving) < statedFormat(kind, here) ? 'hold-back' : 'take';
}

/** An id that has since got an entry of its own is no alias any longer. */
async function addAliases(tx: WriteTransaction, ids: InstrumentIds): Promise<void> {
  const marks = tx.objectStore('marks');
  const before = await readAliases(marks);
  const own = new Set(await tx.objectStore('instruments').getAllKeys());
  const aliases = [...new Map([...before, ...ids])].filter(([alias]) => !own.has(alias));
  if (before.size + aliases.length > 0) await marks.put(aliases, 'aliases');
}

export async function mergeRecords(
  tx: WriteTransaction,
  records: readonly BackupRecord[],
  ids: InstrumentIds,
  signal: AbortSignal,
): Promise<MergedRecords> {
  const oldestFirst = records.toSorted((a, b) => a.value.updatedAt - b.value.updatedAt);
  const latest = new Map(oldestFirst.map((record) => [`${record.store} ${record.value.id}`, record]));
  const counts = { records: 0, newer: 0, heldBack: 0 };
  await inBatches([...latest.values()], signal, async ({ store: kind, value, mends }) => {
    const store = tx.objectStore(kind);
    const here = await store.get(value.id);
    const choice = here && !mends ? choose(kind, here, value) : 'take';
    const isNewer = isNewerRecord(kind, value);
    if (choice === 'take') {
      await store.put(isNewer ? value : withIds(kind, value, ids));
      if (kind !== 'seals' && kind !== 'chains') counts.records++;
    }
    if (choice === 'hold-back') counts.heldBack++;
    else if (isNewer && (choice === 'take' || (here && isNewerRecord(kind, here)))) counts.newer++;
  });
  await addAliases(tx, counts.newer > 0 ? ids : new Map());
  return counts;
}
