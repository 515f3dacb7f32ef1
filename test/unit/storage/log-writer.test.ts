import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LogWriter } from '../../../src/storage/log-writer';
import { latestGaps } from '../../../src/storage/readings/gaps';
import { emptyArchive, fillDisk, reading, seconds, T0 } from './fixtures';

test('each of several overlapping flushes covers what was added before it', async () => {
  const { writer, log, everything } = await emptyArchive();
  const writtenAtEnd: Promise<number>[] = [];
  for (let second = 0; second < 6; second++) {
    writtenAtEnd.push(log([reading(second)]).then(() => writer.status.written));
    await Promise.resolve();
  }
  (await Promise.all(writtenAtEnd)).forEach((written, i) => expect(written).toBeGreaterThan(i));
  expect(await everything()).toEqual(seconds(0, 6));
  expect(writer.status).toEqual({ written: 6, backlog: 0, dropped: 0 });
});

test('whichever commits and folds fail, each reading is stored once', async () => {
  const failing = fc.constantFrom('nothing', 'latest', 'chunks', 'headers', 'series', 'summaries');
  await fc.assert(
    fc.asyncProperty(fc.array(failing, { maxLength: 20 }), async (stores) => {
      const { writer, log, everything } = await emptyArchive({ foldAtBatches: 2 });
      for (const [second, store] of stores.entries()) {
        const freeDisk = fillDisk(store);
        await log([reading(second)]);
        freeDisk();
      }
      await log([reading(stores.length)]);
      expect(await everything()).toEqual(seconds(0, stores.length + 1));
      expect(writer.status).toEqual({ written: stores.length + 1, backlog: 0, dropped: 0 });
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('a transaction that aborts after its last step is a failed commit', async () => {
  const { writer, log, everything } = await emptyArchive();
  const count = IDBObjectStore.prototype.count;
  vi.spyOn(IDBObjectStore.prototype, 'count').mockImplementationOnce(function () {
    const request = count.call(this);
    request.addEventListener('success', () => this.transaction.abort());
    return request;
  });
  await log([reading(0)]);
  expect(writer.status).toMatchObject({ written: 0, backlog: 1, problem: { code: 'storage-failed' } });
  await writer.flush();
  expect(await everything()).toEqual([reading(0)]);
});

test('a full backlog keeps the oldest, counts the rest and marks the gap once', async () => {
  const { db, writer, log, everything } = await emptyArchive({ backlog: 3 });
  const freeDisk = fillDisk('latest');
  for (const one of seconds(0, 6)) await log([one]);
  writer.addGap({ instrument: 'b', time: T0, reason: 'paused' });
  expect(writer.status).toEqual({
    written: 0,
    backlog: 3,
    dropped: 3,
    problem: { code: 'storage-failed', detail: 'QuotaExceededError: The disk is full.' },
  });
  freeDisk();
  await writer.flush();
  await log([reading(6)]);
  expect(writer.status).toEqual({ written: 4, backlog: 0, dropped: 3 });
  expect(await everything()).toEqual([...seconds(0, 3), reading(6)]);
  expect(await latestGaps(db, 'a', 9)).toEqual([{ instrument: 'a', time: T0 + 3000, reason: 'not-stored' }]);
  expect(await latestGaps(db, 'b', 9)).toMatchObject([{ reason: 'paused' }]);
});

test('a failing fold is reported, and readings still reach the journal', async () => {
  const { writer, log, everything } = await emptyArchive({ foldAtBatches: 1 });
  fillDisk('headers');
  await log(seconds(0, 2));
  expect(writer.status).toMatchObject({ written: 2, backlog: 0, problem: { code: 'storage-failed' } });
  expect(await everything()).toEqual(seconds(0, 2));
});

test('two writers can take turns, or overlap', async () => {
  const { db, writer, everything } = await emptyArchive({ foldAtBatches: 3 });
  const other = new LogWriter(db, { foldAtBatches: 3 });
  for (let second = 0; second < 20; second += 2) {
    writer.add([reading(second)]);
    other.add([reading(second + 1)]);
    await Promise.all([writer.flush(), other.flush()]);
  }
  expect(await everything()).toEqual(seconds(0, 20));
  expect(await db.count('series')).toBe(1);
});

test('last reading times follow arrival, and leave out instruments already in a gap', async () => {
  const { db, writer, log, logAndFold } = await emptyArchive();
  await logAndFold(['a', 'b', 'c', 'd'].map((instrument) => reading(100, { instrument })));
  writer.addGap({ instrument: 'b', time: T0, reason: 'no-reply' });
  writer.addGap({ instrument: 'c', time: T0 + 101_000, reason: 'no-reply' });
  await log([reading(5, { instrument: 'c' }), reading(101, { instrument: 'd' })]);
  expect(Object.fromEntries(await new LogWriter(db).lastReadingTimes())).toEqual({
    a: T0 + 100_000,
    c: T0 + 5000,
    d: T0 + 101_000,
  });
});
