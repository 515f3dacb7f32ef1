import { describe, expect, test } from 'vitest';
import { BUILT_IN } from '../../../src/instruments/built-in';
import { it21 } from '../../../src/instruments/it21/manifest';
import { readHoldingRegisters } from '../../../src/modbus/request';
import { t35Ms } from '../../../src/modbus/timing';
import { line, lineLabel } from '../../../src/model/line';
import { isFruitless } from '../../../src/rules/live-state';
import { Ccy30 } from '../../../src/simulator/ccy30';
import type { LineFaults } from '../../../src/simulator/faults';
import { GenericDevice, type GenericDeviceOptions } from '../../../src/simulator/generic-device';
import { atEveryAddress, refusingOthers } from '../../../src/simulator/intruders';
import { It21 } from '../../../src/simulator/it21';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { TurbidityProbe } from '../../../src/simulator/turbidity-probe';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import {
  findsSlow,
  orders,
  searching,
  SLOW_CASES,
  timeToValues,
  type Build,
} from '../../support/search-cases';
import { VirtualClock } from '../../support/virtual-clock';

const cards = ({ state }: BusRig) =>
  state.instruments.map(({ instrument: it }) => `${it.address} ${it.model} ${lineLabel(it.line)}`);
const FIVE: Build = (clock) => Object.values(five(clock));
const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);

async function finished(rig: BusRig) {
  await rig.clock.until(() => !rig.bus.searching, 3_600_000);
  return rig;
}

describe('five makes', () => {
  test.each<[string, LineFaults, Build, unknown[]]>([
    ['an echo that lacks its last byte', { echo: true, clippedEcho: true }, () => [], []],
    [
      'a bystander that refuses',
      {},
      (clock) => [refusingOthers(new GenericDevice(clock, { address: 77 }))],
      [{ code: 'bystander', place: { address: 77 } }],
    ],
  ])('are found as fast with %s', async (_, faults, extra, diagnoses) => {
    const [clean, odd] = [searching(FIVE), searching((clock) => [...FIVE(clock), ...extra(clock)], faults)];
    expect(await timeToValues(odd, 5)).toBeLessThan(1.1 * (await timeToValues(clean, 5)));
    await finished(odd);
    expect(odd.clock.now()).toBeLessThan(90_000);
    expect(odd.bus.state.search).toMatchObject({ phase: 'finished', diagnoses });
    expect(odd.bus.state.line.diagnoses).toMatchObject(diagnoses);
    expect(odd.gaps).toEqual([]);
  });

  test('that need a pause of 40 ms are all read within 10 s, in any order', async () => {
    for (const addresses of orders().filter((_, index) => index % 7 === 0)) {
      const rig = searching((clock) => Object.values(five(clock, addresses)), { minGapMs: 40 });
      expect(await timeToValues(rig, 5), addresses.join()).toBeLessThan(10_000);
    }
  });

  test('are logged with no hole of 3 s, and leave time for one more family', async () => {
    const family = {
      ...it21.family,
      lines: [line(9600, '8N1')] as const,
      addresses: { min: 1, max: 249, whole: true },
      probe: readHoldingRegisters(0x020e, 2),
      refusesUnknownRegisters: true,
    };
    const clock = new VirtualClock();
    const rig = new BusRig(clock, FIVE(clock), { reopenMs: 8 }, [
      ...BUILT_IN,
      { ...it21, model: 'more', family },
    ]);
    expect(await rig.search()).toBeLessThan(85_000);
    for (const channel of ['pressure', 'emf']) {
      const times = rig.readings.filter((it) => it.channel === channel).map(({ time }) => time);
      expect(Math.max(...times.slice(1).map((time, index) => time - times[index]))).toBeLessThan(3000);
    }
  });
});

describe('a slow instrument at an address up to 32', () => {
  test.each<[LineFaults, number[], number]>([
    [{}, [], 0],
    [{ deafWhileSending: true }, [2, 3, 4, 6], 1],
    [{ echo: true, packetMs: 16 }, [2, 3], 2],
  ])('is found through %j beside quick ones at %j', async (faults, neighbours, offset) => {
    for (const slow of SLOW_CASES.filter((_, index) => index % 7 === offset))
      expect(await findsSlow(slow, faults, neighbours), JSON.stringify(slow)).toBe(true);
  });

  test('is found though its whole reply vanishes under a later request', async () => {
    for (let turnaroundMs = 100; turnaroundMs <= 110; turnaroundMs += 0.5) {
      const slow = { model: 'ccy30', address: 20, turnaroundMs };
      expect(await findsSlow(slow, { deafWhileSending: true }), `${turnaroundMs} ms`).toBe(true);
    }
  });

  test('is found in a rack of its like', async () => {
    const rig = searching((clock) =>
      upTo(12).map((at) => new It21(clock, { address: 2 * at, turnaroundMs: 50 * at + 50 })),
    );
    expect(cards(await finished(rig))).toEqual(upTo(12).map((at) => `${2 * at} it21 19200 8N1`));
  });
});

describe('a sensor of no known make', () => {
  const sensor = (options: GenericDeviceOptions): Build => {
    return (clock) => [new GenericDevice(clock, { unknown: 'silence', turnaroundMs: 30, ...options })];
  };

  test.each<[string, number, GenericDeviceOptions]>([
    ['1 unknown 4800 8N1', 10_000, { line: line(4800, '8N1'), holding: [790] }],
    ['1 unknown 4800 8N1', 10_000, { line: line(4800, '8N1'), holding: [790], turnaroundMs: 200 }],
    ['1 unknown 4800 8O1', 10_000, { line: line(4800, '8O1'), input: [790] }],
    ['1 unknown 9600 8N1', 10_000, { input: [790] }],
    ['1 unknown 9600 8E1', 10_000, { line: line(9600, '8E1'), holding: { 0: 790, 15: 1 } }],
    ['1 unknown 9600 8N1', 40_000, { holding: { 1: 790 } }],
    ['1 unknown 115200 8E1', 40_000, { line: line(115200, '8E1'), holding: [790] }],
    ['5 unknown 1200 8O1', 70_000, { address: 5, line: line(1200, '8O1'), input: [790] }],
  ])('is listed as %s within %i ms: %j', async (card, limitMs, options) => {
    const rig = searching(sensor(options));
    expect(await rig.clock.until(() => cards(rig).length > 0)).toBeLessThan(limitMs);
    expect(cards(await finished(rig))).toEqual([card]);
    expect(rig.bus.state.search).toMatchObject({ found: 1, diagnoses: [] });
    expect(rig.clock.now()).toBeLessThan(90_000);
  });

  test('is looked for everywhere before the wiring is blamed, by harmless reads after t3.5', async () => {
    const { requests, clock, bus } = await finished(searching(() => []));
    expect(bus.state.search).toMatchObject({ diagnoses: [{ code: 'silence' }] });
    expect(clock.now()).toBeLessThan(80_000);
    const reads = new Set(requests.map(({ frame }) => `${frame[1]} ${(frame[2] << 8) | frame[3]}`));
    expect([...reads].sort()).toEqual(['3 0', '3 1', '3 1031', '3 2304', '3 526', '3 8192', '4 0', '4 1']);
    expect(requests.filter(({ silenceMs, line }) => silenceMs < Math.max(t35Ms(line), 40))).toEqual([]);
  });

  test('at address 1 is found before a running search doubts the wiring, which takes under 35 s', async () => {
    const doubts = ({ bus }: BusRig) => isFruitless(bus.state.search);
    for (const options of [
      { line: line(1200, '8O1'), input: [790] },
      { line: line(19200, '8O1'), holding: { 1: 790 } },
    ]) {
      const rig = searching(sensor(options));
      await rig.clock.until(() => doubts(rig) || cards(rig).length > 0);
      expect(cards(rig)).toHaveLength(1);
    }
    const empty = searching(() => []);
    expect(await empty.clock.until(() => doubts(empty))).toBeLessThan(35_000);
  });

  test('is found beside a known one by the deeper search only', async () => {
    const rig = searching((clock) => [
      new It21(clock, { address: 2 }),
      ...sensor({ line: line(4800, '8N1'), holding: [790] })(clock),
    ]);
    expect(cards(await finished(rig))).toEqual(['2 it21 19200 8N1']);
    rig.bus.startSearch('deep');
    await rig.clock.until(() => cards(rig).includes('1 unknown 4800 8N1'), 20_000);
  });
});

describe('a device that answers at every address', () => {
  test.each<[string, (clock: VirtualClock) => ReturnType<Build>[number]]>([
    ['unknown', (clock) => new GenericDevice(clock, { holding: [790], unknown: 'silence' })],
    ['unknown', (clock) => new GenericDevice(clock)],
    ['unknown', (clock) => new GenericDevice(clock, { line: line(4800, '8N1'), input: [790] })],
    ['unknown', (clock) => new GenericDevice(clock, { holding: [790], turnaroundMs: 200 })],
    ['ph-8002', (clock) => new Sinomeasure8002(clock)],
    ['turbidity', (clock) => new TurbidityProbe(clock)],
    ['visiferm-do', (clock) => new VisiFerm(clock)],
    ['it21', (clock) => new It21(clock)],
    ['ccy30', (clock) => new Ccy30(clock)],
  ])('is one %s card and a warning, in a second search too: case %#', async (model, build) => {
    const rig = searching((clock) => [atEveryAddress(build(clock))]);
    for (let search = 0; search < 2; search++) {
      await finished(rig);
      expect(rig.state.instruments).toMatchObject([{ instrument: { model } }]);
      const { address } = rig.state.instruments[0].instrument;
      expect(rig.bus.state.search).toMatchObject({
        found: 1,
        diagnoses: [{ code: 'every-address', place: { address } }],
      });
      rig.bus.startSearch('quick');
    }
  });

  test('does not hide a make whose probe it ignores', async () => {
    const rig = searching((clock) => [
      atEveryAddress(new GenericDevice(clock, { holding: [790], unknown: 'silence' })),
      new TurbidityProbe(clock, { address: 40 }),
    ]);
    expect(cards(await finished(rig))).toEqual(['1 unknown 9600 8N1', '40 turbidity 9600 8N2']);
  });

  test.each<[string, number, (clock: VirtualClock, address: number) => ReturnType<Build>[number]]>([
    ['unknown', 64, (clock, address) => new GenericDevice(clock, { address, holding: [790] })],
    ['ph-8002', 32, (clock, address) => new Sinomeasure8002(clock, { address })],
    ['ccy30', 247, (clock, address) => new Ccy30(clock, { address })],
  ])('is not seen in a rack of identical %s, %i strong', async (model, count, build) => {
    const rig = searching((clock) => upTo(count).map((address) => build(clock, address)));
    await rig.clock.until(() => rig.bench.roster.all.length === Math.min(count, 12));
    rig.bus.stopSearch();
    expect(rig.bus.state.search).toMatchObject({ diagnoses: [] });
    expect(new Set(rig.bench.roster.all.map((each) => each.model))).toEqual(new Set([model]));
  });
});
