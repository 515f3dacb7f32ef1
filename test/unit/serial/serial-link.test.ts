import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { line } from '../../../src/model/line';
import { SerialLink } from '../../../src/serial/serial-link';

/** A port that keeps the rules of Web Serial which a pseudo-terminal cannot show. */
class Port {
  writable: WritableStream | null = null;
  refusesBaudRate: number | undefined;
  /** For how long after a close it refuses to open. */
  busyMs = 0;
  busyUntil = 0;
  connected: boolean | undefined;
  controller: ReadableStreamDefaultController<Uint8Array>;
  private stream: ReadableStream | undefined;
  private fatal = false;

  get readable() {
    if (!this.writable || this.fatal) return null;
    return (this.stream ??= new ReadableStream({ start: (controller) => (this.controller = controller) }));
  }

  async open({ baudRate }) {
    if (this.writable) throw new DOMException('Already open', 'InvalidStateError');
    if (baudRate === this.refusesBaudRate || Date.now() < this.busyUntil)
      throw new DOMException('Failed to open', 'NetworkError');
    this.writable = new WritableStream();
  }

  async close() {
    if (this.stream?.locked || this.writable?.locked) throw new TypeError('A stream is locked');
    if (this.writable) this.busyUntil = Date.now() + this.busyMs;
    this.writable = null;
    this.stream = undefined;
  }

  fail(name: string) {
    this.fatal = name === 'NetworkError';
    this.stream = undefined;
    this.controller.error(new DOMException('', name));
  }
}

async function setUp() {
  const port = new Port();
  const link = new SerialLink(port as never);
  const listener = { data: vi.fn(), noise: vi.fn(), lost: vi.fn() };
  link.listen(listener);
  await link.open(line(9600, '8N1'));
  return { port, link, listener };
}

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
afterEach(() => void vi.useRealTimers());

/** The outcome, and how much fake time it took. */
async function timed<T>(work: Promise<T>) {
  const start = Date.now();
  const ended = work.then((result) => ({ result, ms: Date.now() - start }));
  await settle();
  await vi.runAllTimersAsync();
  return ended;
}

const settle = () => new Promise((resolve) => setImmediate(resolve));

test.each(['FramingError', 'ParityError', 'BreakError', 'BufferOverrunError'])(
  'reads on after a %s',
  async (name) => {
    const { port, listener } = await setUp();
    port.fail(name);
    await settle();
    port.controller.enqueue(Uint8Array.of(7));
    await settle();
    expect(listener.noise).toHaveBeenCalledOnce();
    expect(listener.data).toHaveBeenCalledWith(Uint8Array.of(7));
    expect(listener.lost).not.toHaveBeenCalled();
  },
);

test('a NetworkError means that the adapter is gone, and the port still closes', async () => {
  const { port, link, listener } = await setUp();
  port.fail('NetworkError');
  await settle();
  await link.close();
  expect(listener.lost).toHaveBeenCalledOnce();
  expect(port.writable).toBeNull();
});

test('settings that the adapter cannot do are not a lost adapter', async () => {
  const { port, link, listener } = await setUp();
  port.refusesBaudRate = 14400;
  expect((await timed(link.configure(line(14400, '8N1')))).result).toEqual({
    ok: false,
    problem: { code: 'line-unsupported' },
  });
  expect((await link.configure(line(19200, '8N1'))).ok).toBe(true);
  expect(listener.lost).not.toHaveBeenCalled();
});

test('settings that were refused cost no waiting the second time', async () => {
  const { port, link } = await setUp();
  port.refusesBaudRate = 14400;
  await timed(link.configure(line(14400, '8N1')));
  expect(await timed(link.configure(line(14400, '8N1')))).toMatchObject({ result: { ok: false }, ms: 0 });
});

test.each([20, 150, 450])(
  'a driver that refuses to open for %d ms after a close is waited for',
  async (ms) => {
    const { port, link, listener } = await setUp();
    port.busyMs = ms;
    expect((await timed(link.configure(line(19200, '8N1')))).result.ok).toBe(true);
    await link.close();
    expect((await timed(new SerialLink(port as never).open(line(9600, '8N1')))).result.ok).toBe(true);
    expect(listener.lost).not.toHaveBeenCalled();
  },
);

test.each([
  [false, 0],
  [undefined, 500],
])(
  'an adapter unplugged between close and open, with connected = %s, is lost in %d ms',
  async (connected, ms) => {
    const { port, link } = await setUp();
    await link.configure(line(19200, '8N1'));
    Object.assign(port, { busyMs: Infinity, connected });
    expect(await timed(link.configure(line(9600, '8N1')))).toEqual({
      result: { ok: false, problem: { code: 'port-lost' } },
      ms,
    });
  },
);

test('a driver that hangs is not asked again', async () => {
  const port = new Port();
  const open = vi.spyOn(port, 'open').mockReturnValue(new Promise(() => undefined));
  expect((await timed(new SerialLink(port as never).open(line(9600, '8N1')))).result.ok).toBe(false);
  expect(open).toHaveBeenCalledOnce();
});
