import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { fail, ok, ProblemError } from '../../../src/model/problem';
import { client } from '../../../src/workers/client';
import { serve } from '../../../src/workers/serve';
import { WatchedWorker } from '../../../src/workers/watched-worker';

const PATIENCE_MS = 15_000;
const CANCELLED = fail({ code: 'cancelled' });
const ENDED = fail({ code: 'worker-ended' });

class Sums {
  /** The signals of the calls to `hold`, and what ends each. */
  readonly held: { signal: AbortSignal; release(): void }[] = [];

  add(a: number, b = 1) {
    return ok(a + b);
  }

  raise(expected: boolean) {
    throw expected ? new ProblemError({ code: 'name-taken', name: 'Tank' }) : new RangeError('Oops');
  }

  async relay(ask: (question: number) => Promise<number> | number) {
    return ok(await ask(20));
  }

  hold(signal: AbortSignal) {
    return new Promise((resolve) => {
      this.held.push({ signal, release: () => resolve(ok('whole')) });
      signal.addEventListener('abort', () => resolve(ok('part')));
    });
  }
}

/** Locks that show as held unless `visible` is off, and are freed by `free`. */
function stubLocks(visible: boolean) {
  const held: { name: string }[] = [];
  const waiting: (() => void)[] = [];
  const request = async (name: string, got: () => void) => {
    if (visible && held.length > 0) await new Promise<void>((resume) => waiting.push(resume));
    held.push({ name });
    return got();
  };
  vi.stubGlobal('navigator', { locks: { request, query: async () => ({ held: visible ? held : [] }) } });
  return () => waiting.forEach((resume) => resume());
}

async function bridge({ visible = true, load = async (): Promise<void> => undefined } = {}) {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  const free = stubLocks(visible);
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const service = new Sums();
  serve({ sums: () => service, late: () => load().then(() => service) }, port2);
  const events = { onEnd: vi.fn(), onError: vi.fn() };
  const terminate = vi.fn();
  const worker = new WatchedWorker(
    Object.assign(port1, { terminate }) as unknown as Worker,
    PATIENCE_MS,
    events,
  );
  const [sums, late] = ['sums', 'late'].map((name) => client(() => worker, name));
  /** Resolves once all that was sent before has arrived. */
  const roundTrip = () => sums.add(0);
  await roundTrip();
  return { service, sums, late, events, terminate, free, roundTrip, hang: () => port2.close() };
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

test('a call gives a result, whatever the service throws or the caller sends', async () => {
  const { sums } = await bridge();
  expect(await sums.add(2, 3)).toEqual(ok(5));
  expect(await sums.raise(true)).toEqual(fail({ code: 'name-taken', name: 'Tank' }));
  expect(await sums.raise(false)).toEqual(fail({ code: 'internal', detail: 'RangeError: Oops' }));
  expect(await sums.add(Symbol())).toMatchObject({ problem: { code: 'internal' } });
});

test('the worker can call a plain function, and gets its answer', async () => {
  const { sums } = await bridge();
  expect(await sums.relay((question: number) => question + 1)).toEqual(ok(21));
});

test('a service loads when it is called, and again after it has failed to', async () => {
  const load = vi.fn().mockRejectedValueOnce(new TypeError('Failed to fetch')).mockResolvedValue(undefined);
  const { late } = await bridge({ load });
  expect(load).not.toHaveBeenCalled();
  expect(await late.add(1)).toEqual(fail({ code: 'internal', detail: 'TypeError: Failed to fetch' }));
  expect(await late.add(1)).toEqual(ok(2));
});

test('an abort reaches only its own call, which still gives its answer', async () => {
  const { service, sums, roundTrip } = await bridge();
  const [first, second] = [new AbortController(), new AbortController()];
  const calls = [sums.hold(first.signal), sums.hold(second.signal)];
  await roundTrip();
  first.abort();
  expect(await calls[0]).toEqual(ok('part'));
  service.held[1].release();
  expect(await calls[1]).toEqual(ok('whole'));

  void sums.hold(new AbortController().signal);
  second.abort();
  await roundTrip();
  expect(service.held.map(({ signal }) => signal.aborted)).toEqual([true, false, false]);
});

test('nothing is begun for a signal that is aborted already, or while the service loads', async () => {
  let loaded = (): void => undefined;
  const { service, sums, late, roundTrip } = await bridge({
    load: () => new Promise((done) => (loaded = done)),
  });
  expect(await sums.hold(AbortSignal.abort())).toEqual(CANCELLED);

  const stop = new AbortController();
  const call = late.hold(stop.signal);
  stop.abort();
  await roundTrip();
  loaded();
  expect(await call).toEqual(CANCELLED);
  expect(service.held).toEqual([]);
});

test('open and later calls are answered when the worker dies', async () => {
  const { sums, events, free, roundTrip } = await bridge();
  const open = sums.hold(new AbortController().signal);
  await roundTrip();
  free();
  expect([await open, await sums.add(1)]).toEqual([ENDED, ENDED]);
  expect(events.onEnd).toHaveBeenCalledOnce();
});

test('a worker that hangs is stopped, but only when patience has run out', async () => {
  const { sums, terminate, hang } = await bridge();
  hang();
  const open = sums.add(1);
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(terminate).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1000);
  expect(await open).toEqual(ENDED);
  expect(terminate).toHaveBeenCalledOnce();
});

test('a worker whose lock the page cannot see, as after cleared site data, is not taken for dead', async () => {
  const { sums, events } = await bridge({ visible: false });
  expect(await sums.add(2)).toEqual(ok(3));
  expect(events.onEnd).not.toHaveBeenCalled();
});
