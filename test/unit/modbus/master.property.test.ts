import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LATE_REPLY_MS, Master } from '../../../src/modbus/master';
import { readHoldingRegisters, writeRegister, writeRegisters } from '../../../src/modbus/request';
import { DAMAGE, type Damage } from '../../../src/simulator/damage';
import { SimulatedLine } from '../../../src/simulator/line';
import { Random } from '../../../src/simulator/random';
import { StampingDevice } from '../../support/stamping-device';
import { VirtualClock } from '../../support/virtual-clock';

const LINES = 200;
const TRANSACTIONS = 500;

/** No transaction may take longer, on any line. */
const HANG_MS = 60_000;

const rate = fc.constantFrom(0, 0, 0.02, 0.1, 0.3);
const junk = fc.array(fc.nat(255), { maxLength: 3 });

const faults = fc.record({
  seed: fc.nat(),
  echo: fc.boolean(),
  packetMs: fc.constantFrom(undefined, 16),
  byteByByte: fc.constantFrom(false, false, false, true),
  leadingJunk: junk,
  trailingJunk: junk,
  corruptRate: rate,
  damage: fc.constantFrom(...(Object.keys(DAMAGE) as Damage[])),
  dropRate: rate,
  lateRate: rate,
  lateMs: fc.constantFrom([20, 200], [150, 700], [500, LATE_REPLY_MS - 100]),
  busyRate: rate,
  acknowledgeWrites: fc.boolean(),
  minGapMs: fc.constantFrom(0, 0, 10, 40),
});

test(`${LINES * TRANSACTIONS} transactions on faulty lines give no wrong value, no second write and no hang`, async () => {
  let delivered = 0;
  const property = fc.asyncProperty(faults, async (line) => {
    const clock = new VirtualClock();
    const random = new Random(line.seed);
    const devices = [1, 2, 3].map((address) => new StampingDevice(address));
    const link = new SimulatedLine(clock, devices, line);
    const master = new Master(link, clock);
    const writesSent: number[] = [];
    link.onRequest = ({ frame }) => frame[1] !== 3 && writesSent.push((frame.at(-4) << 8) | frame.at(-3));

    for (let step = 0; step < TRANSACTIONS; step++) {
      const device = devices[random.below(devices.length)];
      const register = random.below(4) << 8;
      const asked = device.requests;
      const write = random.chance(0.5) ? writeRegister(register, step) : writeRegisters(register, [step]);
      const request = random.chance(0.1) ? write : readHoldingRegisters(register, 2 + random.below(2));
      const result = await clock.run(
        master.transact(device, request, { polled: random.chance(0.5) }),
        HANG_MS,
      );
      if (!result.ok) continue;
      delivered++;
      if (request.writes) {
        if (!device.written.includes(step))
          throw new Error(`Step ${step}: acknowledged, and never carried out`);
      } else {
        const data = new DataView(result.value.data.buffer);
        if (data.getUint16(0) !== register) throw new Error(`Step ${step}: another register’s value`);
        if (data.getUint16(2) <= asked) throw new Error(`Step ${step}: the reply to an earlier request`);
      }
    }
    expect(new Set(writesSent).size).toBe(writesSent.length);
  });
  await fc.assert(property, { seed: 20261, numRuns: LINES, endOnFailure: true });
  expect(delivered).toBeGreaterThan(0.8 * LINES * TRANSACTIONS);
});
