import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import type { AlarmEvent } from '../../../src/model/alarm';
import { DIGESTED_FROM } from '../../../src/storage/records/digests';
import { recordStore } from '../../../src/storage/records/store';
import { write } from '../../../src/storage/transactions';
import { emptyArchive, fillDisk } from './fixtures';

const alarm = (n: number, changes: Partial<AlarmEvent> = {}): AlarmEvent => ({
  ...{ id: `n${n}`, time: n, updatedAt: 1, instrument: 'abc'[n % 3], kind: 'lost-contact', endedAt: n },
  ...changes,
});
const isActive = ({ endedAt }: AlarmEvent) => endedAt === undefined;
const ids = (records: readonly AlarmEvent[]) => records.map(({ id }) => id).join();

async function largeStore() {
  const { db } = await emptyArchive();
  const store = recordStore(db, 'alarms');
  await store.putAll(Array.from({ length: DIGESTED_FROM + 10 }, (_, n) => alarm(n)));
  return { db, store };
}

afterEach(() => void vi.restoreAllMocks());

test('a digest agrees with the records, whoever has written them', async () => {
  const anyStep = fc.record({
    how: fc.constantFrom('put', 'put', 'restore', 'delete', 'basis'),
    n: fc.nat(6),
    instrument: fc.constantFrom('a', 'b', 'new'),
    endedAt: fc.constantFrom(undefined, 1),
    look: fc.boolean(),
  });
  const property = fc.asyncProperty(fc.array(anyStep, { minLength: 8, maxLength: 12 }), async (steps) => {
    const { db, store } = await largeStore();
    const bases: Record<string, number> = {};
    const make = (own: AlarmEvent[], id: string) => `${bases[id]} ${ids(own)} ${ids(own.filter(isActive))}`;
    for (const { how, n, look, ...changes } of steps) {
      const record = alarm(n, changes);
      if (how === 'put') await store.put(record);
      if (how === 'restore') await write(db, ['alarms'], (tx) => tx.objectStore('alarms').put(record));
      if (how === 'delete') await store.delete(record.id);
      if (how === 'basis') bases[record.instrument] = n;
      if (!look) continue;
      const all = await store.between();
      const own = (id: string) => all.filter(({ instrument }) => instrument === id);
      expect(await store.few('active', isActive)).toEqual(all.filter(isActive));
      expect(await store.byInstrument('all', make, (id) => bases[id])).toEqual(
        new Map(all.map(({ instrument: id }) => [id, make(own(id), id)])),
      );
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 25 });
});

test('with a digest, only what has changed is looked at again', async () => {
  const { store } = await largeStore();
  const [looked, made] = [vi.fn(isActive), vi.fn((own: AlarmEvent[], id: string) => `${id} ${own.length}`)];
  const look = () => Promise.all([store.few('active', looked), store.byInstrument('count', made)]);
  await look();
  vi.clearAllMocks();
  await store.put(alarm(3, { endedAt: undefined }));
  await look();
  await look();
  expect([looked.mock.calls.length, made.mock.calls.map(([, id]) => id)]).toEqual([1, ['a']]);
});

test('a full disk hides no record', async () => {
  const { store } = await largeStore();
  await store.put(alarm(3, { endedAt: undefined }));
  fillDisk('digests');
  expect(ids(await store.few('active', isActive))).toBe('n3');
});

test('the newest records of some stays come in order, and no more are read than are taken', async () => {
  const { store } = await largeStore();
  const taken: AlarmEvent[] = [];
  const stays = [
    { instrument: 'a', from: -Infinity, to: 9 },
    { instrument: 'b', from: 4, to: 11 },
  ];
  await store.newestFirst((record) => taken.push(record) < 5, stays);
  expect(ids(taken)).toBe('n10,n7,n6,n4,n3');
});
