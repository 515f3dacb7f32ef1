import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasValidCrc, withCrc } from '../../../src/modbus/crc';
import { LATE_REPLY_MS } from '../../../src/modbus/master';
import { line } from '../../../src/model/line';
import { DAMAGE, type Damage } from '../../../src/simulator/damage';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { plcRead, plcWrite } from '../../../src/simulator/plc';
import { Random } from '../../../src/simulator/random';
import { ListenRig } from '../../support/listen-rig';
import { VirtualClock } from '../../support/virtual-clock';
import { saveMap } from './maps';

const LINES = Number(process.env.LISTEN_LINES ?? 60);
const REQUESTS = 600;
const LINE = line(19200, '8N1');
/** A read at 0x0200 or 0x0400 begins like a reply of one register or of two. */
const REGISTERS = [0, 1, 2, 3, 0x200, 0x201, 0x400, 0x401];

/** No two of its words are alike for long, so a reply credited to another request shows. */
class Meter implements SimulatedInstrument {
  line = LINE;
  readonly served: { register: number; value: number; time: number }[] = [];

  constructor(
    private readonly clock: VirtualClock,
    private readonly random: Random,
    public address: number,
    public turnaroundMs: number,
  ) {}

  receive(frame: Uint8Array) {
    if (frame[0] !== this.address || !hasValidCrc(frame)) return undefined;
    if (frame[1] !== 3) return withCrc(frame.subarray(0, 6));
    const data = Array.from({ length: frame[5] }, (_, index) => {
      // Zeros make frames that can be read both ways.
      const value = this.random.below(0x10000) & (this.random.chance(0.5) ? 0xff00 : 0xffff);
      this.served.push({
        register: ((frame[2] << 8) | frame[3]) + index,
        value,
        time: this.clock.wallTime(),
      });
      return [value >> 8, value & 0xff];
    }).flat();
    return withCrc([this.address, 3, data.length, ...data]);
  }
}

const rate = fc.constantFrom(0, 0, 0.01, 0.05, 0.2);
const junk = fc.oneof(fc.constant([]), fc.constant([0]), fc.array(fc.nat(255), { maxLength: 3 }));
const damage = fc.constantFrom(...(Object.keys(DAMAGE) as Damage[]));
const address = fc.constantFrom(1, 1, 2, 3);

const scene = fc.record({
  faults: fc.record({
    seed: fc.nat(),
    leadingJunk: junk,
    trailingJunk: junk,
    corruptRate: rate,
    damage,
    dropRate: rate,
    lateRate: rate,
    lateMs: fc.constantFrom([20, 200], [150, 700], [500, LATE_REPLY_MS - 100]),
    busyRate: rate,
  }),
  /** What only the listening adapter suffers, in requests and replies alike. */
  adapter: fc.record({
    damageRate: rate,
    damage,
    missRate: fc.constantFrom(0, 0, 0.01, 0.05),
    packetMs: fc.constantFrom(0, 16),
  }),
  requests: fc.array(
    fc.oneof(
      {
        weight: 8,
        arbitrary: fc
          .tuple(address, fc.constantFrom(0, 2, 0x200, 0x400), fc.constantFrom(1, 2))
          .map(([at, start, count]) => plcRead(at, 3, start, count)),
      },
      address.map((at) => plcWrite(at, 9, [1])),
    ),
    { minLength: 2, maxLength: 8 },
  ),
  periodMs: fc.constantFrom(0, 1000, 5000),
  timeoutMs: fc.constantFrom(100, 300, 1000),
  turnaroundMs: fc.constantFrom(2, 10, 30),
});

test(`${LINES * REQUESTS} overheard requests on faulty lines log no wrong value, and none twice`, async () => {
  let logged = 0;
  const property = fc.asyncProperty(scene, async ({ faults, adapter, turnaroundMs, ...program }) => {
    const clock = new VirtualClock();
    const random = new Random(faults.seed + 1);
    const meters = [1, 2].map((at) => new Meter(clock, random, at, turnaroundMs));
    const rig = new ListenRig(clock, meters, faults);
    const listen = rig.line.listen.bind(rig.line);
    rig.line.listen = (listener) => {
      const packet: number[] = [];
      const flush = () => packet.length > 0 && listener.data(Uint8Array.from(packet.splice(0)));
      listen({
        ...listener,
        data(bytes) {
          if (random.chance(adapter.missRate)) return;
          const spoilt = bytes.length > 3 && random.chance(adapter.damageRate);
          packet.push(...(spoilt ? DAMAGE[adapter.damage](bytes, random) : bytes));
          clock.after(adapter.packetMs && adapter.packetMs - (clock.now() % adapter.packetMs), flush);
        },
      });
    };
    const model = await saveMap(
      rig,
      REGISTERS.map((register) => `r${register},${register},3,uint16,channel`),
    );
    const ids = await Promise.all(meters.map((meter) => rig.enter(model, meter)));
    rig.bench.setInterval(0);
    const plc = rig.plc({ line: LINE, ...program });
    await rig.connect('never');
    await clock.until(() => plc.sent >= (program.periodMs > 1000 ? REQUESTS / 4 : REQUESTS), 3_600_000);
    await rig.disconnect();

    for (const { instrument, channel, value, time } of rig.readings) {
      const { served } = meters[ids.indexOf(instrument)];
      const index = served.findIndex(
        (each) =>
          `r${each.register}` === channel &&
          each.value === value &&
          time >= each.time &&
          time - each.time < LATE_REPLY_MS + 100,
      );
      if (index < 0) throw new Error(`${channel} was not ${value} at ${time - clock.wallOffset} ms`);
      served.splice(index, 1);
    }
    expect(rig.requests).toEqual([]);
    logged += rig.readings.length;
  });
  await fc.assert(property, {
    seed: Number(process.env.LISTEN_SEED ?? 13),
    numRuns: LINES,
    endOnFailure: true,
  });
  // Dropping everything would be safe too.
  expect(logged).toBeGreaterThan((LINES * REQUESTS) / 5);
}, 600_000);
