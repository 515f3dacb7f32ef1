import 'fake-indexeddb/auto';
import { afterEach, expect, test, vi } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { LastingDatabase } from '../../../src/storage/lasting-database';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('a reopening that the browser leaves unanswered is reported, and the next one counts', async () => {
  const store = unwrap(await LastingDatabase.open('unanswered'));
  store.db.close();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.stubGlobal('navigator', { locks: { request: async (_name, _options, use) => use({}) } });
  let answerLate: (databases: []) => void;
  vi.spyOn(indexedDB, 'databases').mockReturnValueOnce(new Promise((answer) => (answerLate = answer)));

  const first = store.ensureOpen();
  await vi.runAllTimersAsync();
  expect(await first).toMatchObject({ problem: { code: 'storage-failed' } });
  expect(await store.ensureOpen()).toMatchObject({ ok: true });
  await store.db.put('marks', 1, 'backup');

  answerLate([]);
  await store.db.put('marks', 2, 'backup');
  expect(await store.db.get('marks', 'backup')).toBe(2);
  expect(store.reopenings).toBe(1);
});
