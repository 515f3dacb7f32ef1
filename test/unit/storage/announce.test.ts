import 'fake-indexeddb/auto';
import { afterEach, expect, test, vi } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { announceTo } from '../../../src/storage/announce';
import { openDatabase } from '../../../src/storage/database';
import { write } from '../../../src/storage/transactions';

afterEach(() => vi.unstubAllGlobals());

test('a write is announced once it has committed, and not if it fails', async () => {
  const postMessage = vi.fn();
  vi.stubGlobal(
    'BroadcastChannel',
    class {
      postMessage = postMessage;
    },
  );
  const db = unwrap(await openDatabase('announced'));
  announceTo(false);
  await expect(write(db, ['notes'], () => Promise.reject(new Error('No room')))).rejects.toThrow();
  await write(db, ['marks'], async (tx) => {
    await tx.objectStore('marks').put(1, 'backup');
    expect(postMessage).not.toHaveBeenCalled();
  });
  expect(postMessage.mock.calls).toEqual([[['marks']]]);
});
