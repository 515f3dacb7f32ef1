import { afterEach, expect, test, vi } from 'vitest';
import { diskHasRoom } from '../../../src/storage/disk-room';

const MB = 2 ** 20;

afterEach(() => vi.unstubAllGlobals());

test.each([
  { quota: 1000, disk: 100, room: true },
  { quota: 1000, disk: 3.5, room: false },
  { quota: 1000, disk: 0, room: false },
  { quota: 6, disk: 100, room: true },
])('$disk MB of disk under a quota of $quota MB: $room, and nothing is left behind', async (given) => {
  const full = new DOMException('No space', 'QuotaExceededError');
  const file = {
    size: 0,
    close: vi.fn(),
    truncate(size: number) {
      if (size > given.quota * MB) throw full;
      this.size = size;
    },
    write(bytes: Uint8Array, { at }: { at: number }) {
      if (at >= given.disk * MB) throw full;
      return Math.min(bytes.length, given.disk * MB - at);
    },
  };
  const folder = { getFileHandle: async () => ({ createSyncAccessHandle: async () => file }) };
  vi.stubGlobal('navigator', { storage: { getDirectory: async () => folder } });
  expect(await diskHasRoom('room')).toBe(given.room);
  expect(file.size).toBe(0);
  expect(file.close).toHaveBeenCalledOnce();
});
