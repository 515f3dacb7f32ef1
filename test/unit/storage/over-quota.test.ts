import { expect, test, vi } from 'vitest';
import { ArchiveService } from '../../../src/app/archive/service';
import { unwrap } from '../../../src/model/problem';
import { latestGaps } from '../../../src/storage/readings/gaps';
import { archiveWith, expectConsistent, ignore } from '../archive/support';
import { seconds, T0 } from './fixtures';

/** As in Chromium: nothing can be stored while there are more chunks than this, and anything can be deleted. */
function quota(chunks: () => number, held: number) {
  const { put, add, delete: remove } = IDBObjectStore.prototype;
  const storing = (original: typeof put) =>
    function (...args: Parameters<typeof put>) {
      if (held > chunks()) throw new DOMException('Quota exceeded.', 'QuotaExceededError');
      if (this.name === 'chunks') this.transaction.addEventListener('complete', () => held++);
      return original.apply(this, args);
    };
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(storing(put));
  vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementation(storing(add));
  vi.spyOn(IDBObjectStore.prototype, 'delete').mockImplementation(function (key) {
    if (this.name === 'chunks') this.transaction.addEventListener('complete', () => held--);
    return remove.call(this, key);
  });
}

const range = (from: number, to: number) => ({ from: T0 + from * 1000, to: T0 + to * 1000 });

test('over the quota, deleting a range makes room and finishes', async () => {
  const { db, service, everything } = await archiveWith(seconds(0, 30_000));
  quota(() => 7, await db.count('chunks'));
  expect(unwrap(await service.deleteReadings(range(100, 20_000), ignore))).toBe(19_900);
  expect(await everything()).toEqual([...seconds(0, 100), ...seconds(20_000, 30_000)]);
  expect(await latestGaps(db, 'a', 9)).toEqual([{ instrument: 'a', time: T0 + 100_000, reason: 'deleted' }]);
  await expectConsistent(db);
});

test('a deletion that makes too little room says so, and the totals are mended once there is some', async () => {
  const { db, service, everything } = await archiveWith(seconds(0, 30_000));
  let room = 2;
  quota(() => room, await db.count('chunks'));
  expect(await service.deleteReadings(range(100, 9000), ignore)).toMatchObject({
    problem: { code: 'storage-still-full', count: 4096 },
  });
  expect(await everything()).toHaveLength(30_000 - 4096);
  room = 99;
  await new ArchiveService().open(false);
  await expectConsistent(db);
  expect(await indexedDB.databases()).toHaveLength(1);
});

test('an import that overflows the quota takes itself out', async () => {
  const { db, everything, importing } = await archiveWith(seconds(0, 10));
  const rows = seconds(10, 70_000).map(
    ({ time, value }) => `${new Date(time).toISOString()},Tank a,ph,${value},pH,good`,
  );
  quota(() => 3, 1);
  const result = await importing(['time,instrument,channel,value,unit,quality', ...rows, ''].join('\n'));
  expect(result).toMatchObject({ problem: { code: 'storage-failed' } });
  expect(await everything()).toEqual(seconds(0, 10));
  await expectConsistent(db);
});

test('a deletion keeps the gap that is still in force at its end', async () => {
  const { db, writer, service } = await archiveWith([
    ...seconds(0, 10),
    ...seconds(20, 30),
    ...seconds(90, 99),
  ]);
  writer.addGap({ instrument: 'a', time: T0 + 10_000, reason: 'no-reply' });
  writer.addGap({ instrument: 'a', time: T0 + 30_000, reason: 'paused' });
  await writer.flush();
  unwrap(await service.deleteReadings(range(5, 40), ignore));
  expect((await latestGaps(db, 'a', 9)).map(({ time, reason }) => [time - T0, reason])).toEqual([
    [30_000, 'paused'],
    [5000, 'deleted'],
  ]);
});
