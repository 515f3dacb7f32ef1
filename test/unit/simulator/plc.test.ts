import { expect, test } from 'vitest';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { SimulatedLine } from '../../../src/simulator/line';
import { plcRead, SimulatedPlc } from '../../../src/simulator/plc';
import { toHex } from '../../support/hex';
import { VirtualClock } from '../../support/virtual-clock';

test('a PLC scans at its period, waits out a silent address, and runs only while the port is open', async () => {
  const clock = new VirtualClock();
  const gauge = new Ccy30(clock);
  const line = new SimulatedLine(clock, [gauge]);
  const requests = [plcRead(9, 3, 0, 1), plcRead(1, 3, 0, 1)];
  const plc = (line.plc = new SimulatedPlc({ line: gauge.line, requests }));
  const heard: [number, string][] = [];
  line.listen({
    data: (bytes) => heard.push([Math.round(clock.now()), toHex(bytes)]),
    noise: () => undefined,
    lost: () => undefined,
  });
  await line.configure(gauge.line);
  await clock.advance(1100);
  expect(heard).toEqual([
    [8, '09 03 00 00 00 01 85 42'],
    [321, '01 03 00 00 00 01 84 0A'],
    [338, '01 03 02 02 AC B9 59'],
    [1008, '09 03 00 00 00 01 85 42'],
  ]);

  await line.close();
  await clock.advance(5000);
  expect([plc.sent, plc.answered]).toEqual([3, 1]);
  await line.configure(gauge.line);
  await clock.advance(100);
  expect([plc.sent, plc.answered]).toEqual([5, 2]);
});
