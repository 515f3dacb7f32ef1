import { describe, expect, test } from 'vitest';
import { Master } from '../../../src/modbus/master';
import { readHoldingRegisters, requestFrame, writeRegister } from '../../../src/modbus/request';
import type { Traffic } from '../../../src/modbus/traffic';
import { line } from '../../../src/model/line';
import type { LineFaults } from '../../../src/simulator/faults';
import { GenericDevice } from '../../../src/simulator/generic-device';
import { refusingOthers } from '../../../src/simulator/intruders';
import { SimulatedLine } from '../../../src/simulator/line';
import { toHex } from '../../support/hex';
import { VirtualClock } from '../../support/virtual-clock';

const PLACE = { address: 1, line: line(9600, '8N1') };

function setUp(faults: LineFaults = {}) {
  const clock = new VirtualClock();
  const device = new GenericDevice(clock, { holding: Array(0x600).fill(7), turnaroundMs: 30 });
  const link = new SimulatedLine(clock, [device], faults);
  const master = new Master(link, clock);
  const traffic: Traffic[] = [];
  master.observe((each) => traffic.push(each));
  const ask = async (request, place = PLACE) => {
    const result = await clock.run(master.transact(place, request, { attempts: 1 }));
    return result.ok ? toHex(result.value.data) : result.problem.code;
  };
  return { clock, device, link, master, traffic, ask };
}

describe.each<LineFaults>([{}, { byteByByte: true }, { packetMs: 16 }])(
  'an echo that lacks its last byte, through %j',
  (chunks) => {
    const faults = { ...chunks, echo: true, clippedEcho: true };
    const registers = Array.from({ length: 0x600 }, (_, register) => register);

    test('is an echo, even where the reply starts with the missing byte', async () => {
      const { ask, master, traffic } = setUp(faults);
      const endsInAddress = (request) => requestFrame(1, request).at(-1) === 1;
      const read = registers.map((at) => readHoldingRegisters(at, 1)).find(endsInAddress);
      const write = registers.map((value) => writeRegister(0x5ff, value)).find(endsInAddress);
      expect([await ask(readHoldingRegisters(0, 1)), await ask(read)]).toEqual(['00 07', '00 07']);
      expect([await ask(writeRegister(9, 1)), await ask(write)]).toEqual(['', '']);
      expect(master.echoes).toBe(true);
      for (const each of traffic) expect(each).toMatchObject({ echoed: true, heard: each['reply'] });
    });

    test('is never taken for a reply, though it can be a valid one', async () => {
      const { ask, link } = setUp(faults);
      link.instruments = [];
      const lookalike = registers
        .slice(0x200, 0x300)
        .flatMap((at) => [1, 2, 3, 4].map((address) => ({ address, read: readHoldingRegisters(at, 1) })))
        .find(({ address, read }) => requestFrame(address, read).at(-1) === 0);
      expect(await ask(lookalike.read, { ...PLACE, address: lookalike.address })).toBe('echo-only');
      expect(await ask(writeRegister(9, 1))).toBe('echo-only');
    });
  },
);

describe('a bystander', () => {
  function withBystander(turnaroundMs: number) {
    const rig = setUp();
    rig.link.instruments.push(
      refusingOthers(new GenericDevice(rig.clock, { address: 9, holding: [5], turnaroundMs })),
    );
    return rig;
  }

  test.each([5, 45])('that refuses after %i ms spoils neither a reply nor a silence', async (ms) => {
    const { ask, clock, traffic } = withBystander(ms);
    const read = readHoldingRegisters(0, 1);
    for (let round = 0; round < 3; round++) {
      expect(await ask(read, { ...PLACE, address: 9 })).toBe('00 05');
      expect(await ask(read)).toBe('00 07');
      await clock.advance(50);
      expect(await ask(read, { ...PLACE, address: 2 })).toBe('no-reply');
    }
    const overheard = traffic.flatMap((each) => (each.kind === 'exchange' ? [] : [each]));
    expect(overheard.map(({ kind, bytes }) => `${kind} ${bytes[0]}`)).toEqual(Array(6).fill('bystander 9'));
  });

  test('is not seen in a reply’s data', async () => {
    const { ask, device } = withBystander(5);
    const refusal = [...requestFrame(9, { ...readHoldingRegisters(0, 1), pdu: [0x83, 1] }), 0];
    for (const at of [0, 1, 2]) device.holding[at] = (refusal[2 * at] << 8) | refusal[2 * at + 1];
    expect(await ask(readHoldingRegisters(0, 3))).toBe(toHex(Uint8Array.from(refusal)));
  });
});
