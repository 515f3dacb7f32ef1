/** Moves records, gaps and the last word of the log to the entries that merges and splits have given them to. */
import type { Gap } from '../../model/reading';
import type { StoredRecord } from '../../model/record';
import { Handovers } from '../../rules/handovers';
import { piecesByOwner } from '../../rules/reviews';
import type { Database } from '../database';
import { withIds } from '../formats/instrument-ids';
import { isNewerRecord } from '../formats/upgrade';
import { allTimes } from '../readings/stored-chunks';
import { outlineOf } from '../records/store';
import { isWholeRecord, wholeRecords } from '../records/whole';
import { read, write, type AnyTransaction, type WriteTransaction } from '../transactions';

const KINDS = ['alarms', 'calibrations', 'changes'] as const;
const STORES = ['instruments', 'gaps', 'latest', 'reviews', 'visits', ...KINDS] as const;

/** Keeps a transaction short, because the logger's commit has to wait for it. */
const EDITS_PER_STEP = 500;

type Edit = (tx: WriteTransaction) => Promise<unknown>;

export async function readHandovers(tx: AnyTransaction): Promise<Handovers> {
  return new Handovers(await tx.objectStore('instruments').getAll());
}

/** It writes only if there is something to move, so that it fails on a full disk only then. */
export async function handOverRecords(db: Database): Promise<void> {
  for (let left = (await read(db, STORES, edits)).length; left > 0;) {
    left = await write(db, STORES, async (tx) => {
      const all = await edits(tx);
      for (const edit of all.slice(0, EDITS_PER_STEP)) await edit(tx);
      return all.length - EDITS_PER_STEP;
    });
  }
}

async function edits(tx: AnyTransaction): Promise<Edit[]> {
  const handovers = await readHandovers(tx);
  if (handovers.givers.length === 0) return [];
  const each = await Promise.all([
    ownRecords(tx, handovers),
    ...KINDS.map((kind) => movedRecords(tx, handovers, kind)),
    movedReviews(tx, handovers),
    movedVisits(tx, handovers),
    ...handovers.givers.flatMap((id) => [movedGaps(tx, handovers, id), movedLatest(tx, handovers, id)]),
  ]);
  return each.flat();
}

async function ownRecords(tx: AnyTransaction, handovers: Handovers): Promise<Edit[]> {
  const found: Edit[] = [];
  for (const id of handovers.givers) {
    for (const { records = [], from, closed } of handovers.of(id)) {
      for (const [index, record] of records.entries()) {
        if ((await tx.objectStore('changes').getKey(record.id)) !== undefined) continue;
        const instrument = handovers.owner(record.instrument, record.time);
        found.push(async (tx) => {
          await tx.objectStore('changes').put({ ...record, instrument } as StoredRecord);
          if (index > 0 || from === undefined || closed) return;
          // Just before the split, or it would be handed over too.
          const time = from - 1;
          await addGap(tx, { instrument: handovers.owner(id, time), time, reason: 'replaced' });
        });
      }
    }
  }
  return found;
}

/** Nothing but the entry changes, not even `updatedAt`: an older copy in a backup then ties, and stays out. */
async function movedRecords(
  tx: AnyTransaction,
  handovers: Handovers,
  kind: (typeof KINDS)[number],
): Promise<Edit[]> {
  return (await tx.objectStore(kind).getAll()).flatMap((record): Edit[] => {
    const { instrument, time } = outlineOf(record);
    if (instrument === undefined || isNewerRecord(kind, record)) return [];
    const owner = handovers.owner(instrument, time);
    if (owner === instrument) return [];
    return [(tx) => tx.objectStore(kind).put(withIds(kind, record, new Map([[instrument, owner]])))];
  });
}

/** One that spans a split is cut there. A piece that is already stored stays, unless the whole has been withdrawn since. */
async function movedReviews(tx: AnyTransaction, handovers: Handovers): Promise<Edit[]> {
  return (await wholeRecords(tx, 'reviews', handovers.givers)).flatMap((review): Edit[] => {
    const pieces = piecesByOwner(review, handovers);
    if (pieces.every(({ instrument }) => instrument === review.instrument)) return [];
    return [
      async (tx) => {
        const store = tx.objectStore('reviews');
        for (const piece of pieces) {
          const there = piece.id === review.id ? undefined : await store.get(piece.id);
          if (!there || (piece.withdrawn && isWholeRecord('reviews', there) && !there.withdrawn))
            await store.put(piece);
        }
      },
    ];
  });
}

async function movedVisits(tx: AnyTransaction, handovers: Handovers): Promise<Edit[]> {
  return (await wholeRecords(tx, 'visits')).flatMap((visit): Edit[] => {
    const owners = new Map(
      [...visit.channels, ...(visit.probes ?? [])].map(({ instrument }) => [
        instrument,
        handovers.owner(instrument, visit.time),
      ]),
    );
    if ([...owners].every(([instrument, owner]) => instrument === owner)) return [];
    return [(tx) => tx.objectStore('visits').put(withIds('visits', visit, owners))];
  });
}

async function movedGaps(tx: AnyTransaction, handovers: Handovers, id: string): Promise<Edit[]> {
  const index = tx.objectStore('gaps').index('byTime');
  const [gaps, keys] = await Promise.all([index.getAll(allTimes(id)), index.getAllKeys(allTimes(id))]);
  return gaps.flatMap((gap, place): Edit[] => {
    const [instrument, key] = [handovers.owner(id, gap.time), keys[place]];
    if (instrument === id || key === undefined) return [];
    return [(tx) => Promise.all([tx.objectStore('gaps').delete(key), addGap(tx, { ...gap, instrument })])];
  });
}

async function addGap(tx: WriteTransaction, gap: Gap): Promise<void> {
  const gaps = tx.objectStore('gaps');
  const there = await gaps.index('byTime').getAll([gap.instrument, gap.time]);
  if (!there.some(({ reason }) => reason === gap.reason)) await gaps.add(gap);
}

async function movedLatest(tx: AnyTransaction, handovers: Handovers, id: string): Promise<Edit[]> {
  const latest = await tx.objectStore('latest').get(id);
  const instrument = latest ? handovers.owner(id, latest.time) : id;
  if (!latest || instrument === id) return [];
  return [
    async (tx) => {
      const store = tx.objectStore('latest');
      await store.delete(id);
      if (((await store.get(instrument))?.time ?? -Infinity) < latest.time)
        await store.put({ ...latest, instrument });
    },
  ];
}
