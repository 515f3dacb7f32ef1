/** Runs in the browser: the bus worker's whole session and real IndexedDB, on a simulated line and clock. */
import { BUILT_IN } from '../../src/instruments/built-in';
import { Catalogue } from '../../src/instruments/catalogue';
import { line } from '../../src/model/line';
import { ok, unwrap } from '../../src/model/problem';
import { It21 } from '../../src/simulator/it21';
import { SimulatedLine } from '../../src/simulator/line';
import { LastingDatabase } from '../../src/storage/lasting-database';
import { BusLock } from '../../src/app/connect/bus-lock';
import { loadLineCode } from '../../src/app/connect/connections';
import { Session } from '../../src/app/session';
import { VirtualClock } from '../support/virtual-clock';

const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()?.();
Object.assign(globalThis, {
  setImmediate: (callback: () => void) => (waiting.push(callback), port2.postMessage(0)),
});

export async function start(count: number, intervalMs: number) {
  await loadLineCode();
  const clock = new VirtualClock();
  const addresses = Array.from({ length: count }, (_, index) => index + 1);
  const instruments = addresses.map((address) => new It21(clock, { address, noise: 1, turnaroundMs: 5 }));
  const link = new SimulatedLine(clock, instruments, { corruptRate: 0.001, lateRate: 0.001 });
  const adapter = { kind: {}, open: async () => ok(link) };
  const session = new Session({
    catalogue: new Catalogue(BUILT_IN),
    clock,
    store: unwrap(await LastingDatabase.open('a-simulated-day')),
    lock: new BusLock('a-simulated-day'),
    adapters: async () => [adapter],
    onState: () => undefined,
  });
  await session.start();
  await session.setInterval(intervalMs);
  for (const address of addresses)
    await session.bench.roster.add({ model: 'it21', address, line: line(19200, '8N1') });
  await clock.run(session.connector.connect({ index: 0, count: 1 }));

  /** Lets that many hours pass, and gives the readings stored so far. */
  return async (hours: number) => {
    for (let minute = 0; minute < 60 * hours; minute++) {
      await clock.advance(60_000);
      await session.flush();
    }
    return session.state.log.written;
  };
}
