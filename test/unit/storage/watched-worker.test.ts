import { expose } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { WatchedWorker } from '../../../src/workers/watched-worker';

afterEach(() => vi.unstubAllGlobals());

test('a worker whose lock the page cannot see, as after cleared site data, is not taken for dead', async () => {
  const locks = {
    query: async () => ({ held: [] }),
    request: async (_name: string, got: () => void) => got(),
  };
  vi.stubGlobal('navigator', { locks });
  const { port1, port2 } = new MessageChannel();
  expose({ pulse: () => 'unseen', add: (a: number) => a + 1 }, port2);
  const events = { onEnd: vi.fn(), onError: vi.fn() };
  const worker = Object.assign(port1, { terminate: () => undefined }) as unknown as Worker;
  const watched = new WatchedWorker<{ add(a: number): number }>(worker, 15_000, events);

  expect(await watched.api.add(await watched.api.add(1))).toBe(3);
  expect(events.onEnd).not.toHaveBeenCalled();
  port1.close();
});
