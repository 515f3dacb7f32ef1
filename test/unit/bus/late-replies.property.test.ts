import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BUILT_IN } from '../../../src/instruments/built-in';
import { withCrc } from '../../../src/modbus/crc';
import { LATE_REPLY_MS } from '../../../src/modbus/master';
import { GenericDevice } from '../../../src/simulator/generic-device';
import { Random } from '../../../src/simulator/random';
import { altered, registerOf } from '../../support/altered';
import { BusRig } from '../../support/bus-rig';
import { mapOf, MAPS } from '../../support/poor-lines';
import { VirtualClock } from '../../support/virtual-clock';

const lines = fc.record({
  seed: fc.nat(),
  registers: fc.constantFrom(...Object.values(MAPS)),
  intervalMs: fc.constantFrom(0, 300, 1000),
  turnaroundMs: fc.constantFrom(5, 30, 200),
  /** Whether a value moves with every read, or once a second. */
  restless: fc.boolean(),
  mischief: fc.constantFrom('in place of another', 'at any time', 'all at once'),
  faults: fc.record({ echo: fc.boolean(), packetMs: fc.constantFrom(undefined, 16) }),
});

test('a late reply gives no wrong value, and none that is dated after it was sent', async () => {
  const seen = { readings: 0, standIns: 0 };
  const property = fc.asyncProperty(lines, async (line) => {
    const { seed, registers, restless, turnaroundMs, mischief } = line;
    const clock = new VirtualClock();
    const random = new Random(seed);
    /** By register and value: when the instrument last had it. */
    const sent = new Map<string, number>();
    let reads = 0;
    let kept: { reply: Uint8Array; at: number } | undefined;
    let quietUntil = Infinity;

    const holding = Object.fromEntries(registers.map((register) => [register, 0]));
    const sim = altered(new GenericDevice(clock, { holding, turnaroundMs }), (request) => {
      const [register, now] = [registerOf(request), clock.now()];
      const value = 10_000 * registers.indexOf(register) + (restless ? ++reads : Math.floor(now / 1000));
      sent.set(`r${register} ${value}`, clock.wallTime());
      const reply = withCrc([1, 3, 2, value >> 8, value & 0xff]);
      if (mischief !== 'in place of another' || now < quietUntil) return reply;
      if (random.chance(0.1)) {
        kept = { reply, at: now };
        return undefined;
      }
      if (!kept || now - kept.at > LATE_REPLY_MS - 300 || !random.chance(0.2)) return reply;
      // The worst that one late reply can do: it comes just when another is due, and that one is lost.
      quietUntil = now + 500 + 8 * turnaroundMs;
      seen.standIns++;
      const stale = kept.reply;
      kept = undefined;
      return stale;
    });
    const driver = mapOf(registers);
    const rig = new BusRig(clock, [sim], line.faults, [...BUILT_IN, driver]);
    rig.bench.setInterval(line.intervalMs);
    await rig.add(driver.model, sim);
    quietUntil = 0;
    if (mischief !== 'in place of another') rig.line.faults = { ...line.faults, seed, dropRate: 0.1 };
    await clock.advance(8000);
    const lateMs = random.between(100, LATE_REPLY_MS - 300);
    if (mischief === 'at any time') Object.assign(rig.line.faults, { lateRate: 0.05, lateMs: [20, lateMs] });
    if (mischief === 'all at once') Object.assign(rig.line.faults, { lateRate: 1, lateMs: [lateMs, lateMs] });
    await clock.advance(22_000);

    for (const { channel, value, time, quality } of rig.readings) {
      if (quality === 'failure') continue;
      seen.readings++;
      const sentAt = sent.get(`${channel} ${value}`);
      if (sentAt === undefined) throw new Error(`${channel} never held ${value}`);
      if (time > sentAt) throw new Error(`${channel} is dated ${time - sentAt} ms after it held ${value}`);
    }
  });
  await fc.assert(property, { seed: 14, numRuns: 120, endOnFailure: true });
  expect(seen.readings).toBeGreaterThan(5000);
  expect(seen.standIns).toBeGreaterThan(200);
});
