import { describe, expect, test } from 'vitest';
import { line } from '../../../src/model/line';
import { Ccy30 } from '../../../src/simulator/ccy30';
import type { LineFaults } from '../../../src/simulator/faults';
import { It21 } from '../../../src/simulator/it21';
import { Sinomeasure8002 } from '../../../src/simulator/sinomeasure-8002';
import { TurbidityProbe } from '../../../src/simulator/turbidity-probe';
import { BusRig } from '../../support/bus-rig';
import { five } from '../../support/five';
import { VirtualClock } from '../../support/virtual-clock';

async function setUp(model = 'ph-8002', faults: LineFaults = {}) {
  const clock = new VirtualClock();
  const sim = five(clock, [1, 1, 1, 1, 1], 10)[model];
  const rig = new BusRig(clock, [sim], faults);
  const id = await rig.add(model, sim);
  /** Runs just as the first write frame goes out. */
  const atTheWrite = (act: () => void) => {
    rig.line.onRequest = (request) => {
      rig.requests.push(request);
      if (request.frame[1] !== 3 && rig.writes.length === 1) act();
    };
  };
  return {
    clock,
    sim,
    rig,
    id,
    atTheWrite,
    filter: (intent = {}) => rig.write(id, 'filter', { filter: 7 }, intent),
  };
}

const refusal = (code: string) => ({ ok: false, problem: expect.objectContaining({ code }) });
const outcome = (name: string) => ({ ok: true, value: { record: { outcome: name } } });

test('the intent is on disk before the frame is sent, and the outcome after', async () => {
  const { rig, filter, atTheWrite } = await setUp();
  let stored;
  atTheWrite(() => (stored = [...rig.changes.records.values()]));
  expect(await filter()).toMatchObject(outcome('verified'));
  expect(stored).toMatchObject([{ outcome: 'pending', wanted: { filter: 7 }, frames: rig.writes }]);
  expect(await rig.changes.between()).toMatchObject([
    { outcome: 'verified', operator: 'Tester', after: { filter: 7 } },
  ]);
});

test('noise is not taken for a second instrument', async () => {
  const { rig, id } = await setUp('ph-8002', {
    echo: true,
    leadingJunk: [0],
    packetMs: 16,
    corruptRate: 0.1,
  });
  for (let step = 1; step <= 100; step++)
    expect(await rig.write(id, 'filter', { filter: step % 10 })).toMatchObject({ ok: true });
});

describe('nothing is written', () => {
  test.each([10, 200, 400, 650])(
    'to an address where something answers after %i ms',
    async (turnaroundMs) => {
      const { rig, id, clock } = await setUp('it21');
      rig.line.instruments.push(new It21(clock, { address: 2, turnaroundMs }));
      expect(await rig.write(id, 'address', { address: 2 })).toEqual(refusal('address-answers'));
      expect(rig.writes).toEqual([]);
    },
  );

  test.each([300, 600, 900])('while a twin answers after %i ms', async (turnaroundMs) => {
    const { rig, id, clock } = await setUp('it21');
    rig.line.instruments.push(new It21(clock, { turnaroundMs }));
    await clock.advance(10_000);
    expect(rig.live(id).gap).toBe('garbled');
    expect(await rig.write(id, 'address', { address: 2 }, { sameUnit: true })).toMatchObject({ ok: false });
    expect(rig.writes).toEqual([]);
  });

  test('if the intent cannot be stored', async () => {
    const { rig, filter } = await setUp();
    rig.changes.failing = true;
    expect(await filter()).toEqual(refusal('storage-failed'));
    expect(rig.writes).toEqual([]);
  });

  test.each<[string, string, (clock: VirtualClock, sim) => unknown[]]>([
    [
      'another electrode',
      'identity-differs',
      (clock) => [new Sinomeasure8002(clock, { serial: '22020202' })],
    ],
    ['another make', 'identity-differs', (clock) => [new TurbidityProbe(clock)]],
    ['nothing', 'no-reply', () => []],
    [
      'a second make that collides',
      'two-instruments',
      (clock, sim) => [sim, new Ccy30(clock, { turnaroundMs: 10 })],
    ],
    [
      'a second make that answers later',
      'two-instruments',
      (clock, sim) => [sim, new TurbidityProbe(clock, { turnaroundMs: 45 })],
    ],
    [
      'a twin that answers later',
      'two-instruments',
      (clock, sim) => [sim, new Sinomeasure8002(clock, { turnaroundMs: 70 })],
    ],
  ])('to %s at the address', async (_, code, build) => {
    const { rig, filter, clock, sim } = await setUp();
    await rig.bench.roster.edit([...rig.stored.keys()][0], { state: 'paused' });
    rig.line.instruments = build(clock, sim) as never;
    expect(await filter()).toEqual(refusal(code));
    expect(rig.writes).toEqual([]);
    expect(await rig.changes.between()).toEqual([]);
  });

  test('to two makes that ignore each other’s reads', async () => {
    const { rig, id, clock } = await setUp('turbidity');
    rig.line.instruments.push(new Ccy30(clock));
    expect(await rig.write(id, 'address', { address: 9 })).toEqual(refusal('two-instruments'));
    expect(rig.writes).toEqual([]);
  });

  test('without the user’s say', async () => {
    const { rig, id, filter } = await setUp();
    expect(await rig.write(id, 'address', { address: 9 }, { dangerAccepted: false })).toEqual(
      refusal('danger-unconfirmed'),
    );
    expect(await filter({ shown: { filter: 9 } })).toEqual(refusal('changed-meanwhile'));
    rig.bench.station(id).underTest = true;
    expect(await filter()).toEqual(refusal('under-calibration'));
    expect(rig.writes).toEqual([]);
  });

  test('twice for the same value', async () => {
    const { rig, filter } = await setUp();
    await filter();
    expect(await filter()).toEqual(refusal('already-set'));
    expect(rig.writes).toHaveLength(1);
  });

  test('to a model that is only probable', async () => {
    const clock = new VirtualClock();
    const rig = new BusRig(clock, [new Ccy30(clock)]);
    await rig.search();
    expect(await rig.write([...rig.stored.keys()][0], 'address', { address: 9 })).toEqual(
      refusal('model-unconfirmed'),
    );
    expect(rig.writes).toEqual([]);
  });

  test('after lost contact with no serial number, until the user vouches for the unit', async () => {
    const { rig, id, clock, sim } = await setUp('it21');
    rig.line.instruments = [];
    await clock.advance(3000);
    rig.line.instruments = [sim];
    await clock.advance(6000);
    expect(await rig.write(id, 'address', { address: 9 })).toEqual(refusal('same-unit-unconfirmed'));
    expect(await rig.write(id, 'address', { address: 9 }, { sameUnit: true })).toMatchObject(
      outcome('verified'),
    );
  });

  test('that would move it to another make’s broadcast address', async () => {
    const { rig, id } = await setUp();
    expect(await rig.write(id, 'address', { address: 127 })).toEqual(refusal('address-broadcast'));
    expect(rig.writes).toEqual([]);
  });

  test('that would make an IT21’s suspect coefficients look sound', async () => {
    const { rig, id, sim } = await setUp('it21');
    sim.faults.checksum = true;
    expect(await rig.write(id, 'filters', { emfFilter: 9, temperatureFilter: 9 })).toEqual(
      refusal('instrument-rule'),
    );
    expect(rig.writes).toEqual([]);
  });

  test('that would move it onto another instrument', async () => {
    const { rig, id, clock } = await setUp('it21');
    rig.line.instruments.push(new It21(clock, { address: 9 }));
    expect(await rig.write(id, 'address', { address: 9 })).toEqual(refusal('address-answers'));
    expect(rig.writes).toEqual([]);
  });
});

describe('a write is sent once, and settled by reading', () => {
  test.each<[LineFaults, string]>([
    [{ dropRate: 1 }, 'verified'],
    [{ corruptRate: 1 }, 'verified'],
    [{ acknowledgeWrites: true }, 'verified'],
    [{ lateRate: 1, lateMs: [2000, 2000] }, 'verified'],
    [{ busyRate: 1 }, 'not-applied'],
  ])('after %j it is %s', async (faults, name) => {
    const { rig, filter, atTheWrite, clock } = await setUp('ph-8002', { echo: true });
    atTheWrite(() => {
      rig.line.faults = { ...faults, echo: true };
      clock.after(50, () => (rig.line.faults = { echo: true }));
    });
    expect(await filter()).toMatchObject(outcome(name));
    expect(rig.writes).toHaveLength(1);
  });

  test('it is unknown if the adapter is pulled, until the instrument returns', async () => {
    const { rig, filter, atTheWrite, clock } = await setUp();
    atTheWrite(() => clock.after(12, () => rig.line.unplug()));
    expect(await filter()).toMatchObject(outcome('unknown'));
    expect(await rig.changes.between()).toMatchObject([
      { outcome: 'unknown', problem: { code: 'port-lost' } },
    ]);
    await clock.advance(60_000);
    rig.line.plug();
    rig.attach();
    await clock.advance(5000);
    expect(await rig.changes.between()).toMatchObject([
      { outcome: 'verified', after: { filter: 7 }, problem: undefined },
    ]);
    expect(rig.writes).toHaveLength(1);
  });

  test.each([1, 2, 3, 4, 5])('on a line with every fault, seed %i, the record never lies', async (seed) => {
    const faults = {
      seed,
      echo: true,
      packetMs: 16,
      leadingJunk: [0],
      corruptRate: 0.1,
      dropRate: 0.1,
      lateRate: 0.1,
      busyRate: 0.05,
      minGapMs: 10,
    };
    const { rig, id, sim } = await setUp('ph-8002', faults);
    const outcomes = [];
    for (let step = 1; step <= 20; step++) {
      const [sentBefore, filter] = [rig.writes.length, step % 10];
      const result = await rig.write(id, 'filter', { filter });
      const name = result.ok ? result.value.record.outcome : 'not-sent';
      expect(rig.writes.length - sentBefore).toBe(result.ok ? 1 : 0);
      if (name === 'verified') expect(sim.settings.filter).toBe(filter);
      if (name === 'not-applied') expect(sim.settings.filter).not.toBe(filter);
      outcomes.push(name);
    }
    expect(outcomes.filter((name) => name === 'verified').length).toBeGreaterThanOrEqual(12);
  });
});

describe('the app follows an instrument', () => {
  const cases = Object.keys(five(new VirtualClock())).flatMap((model) =>
    (['old', 'new', 'none'] as const).map((reply) => [model, reply] as const),
  );
  test.each(cases)('%s to a new address, answered from: %s', async (model, addressChangeReply) => {
    const { rig, id, clock, sim } = await setUp(model, { addressChangeReply });
    expect(await rig.write(id, 'address', { address: 20 }, { password: 16021966 })).toMatchObject(
      outcome('verified'),
    );
    expect(sim.address).toBe(20);
    expect(rig.stored.get(id)).toMatchObject({ address: 20, elsewhere: undefined });
    const logged = rig.readings.length;
    await clock.until(() => rig.readings.length > logged, 5000);
    expect(rig.state.instruments).toHaveLength(1);
  });

  test('but not, with no serial number, to where it once failed to go', async () => {
    const { rig, id, clock, sim, atTheWrite } = await setUp('it21');
    atTheWrite(() => (rig.line.instruments = []));
    expect(await rig.write(id, 'address', { address: 7 })).toMatchObject(outcome('unknown'));
    rig.line.instruments = [sim];
    await clock.advance(10_000);
    rig.line.instruments = [new It21(clock, { address: 7 })];
    await clock.advance(20_000);
    expect(rig.live(id)).toMatchObject({ instrument: { address: 1 }, gap: 'no-reply' });
  });

  test('and an entry pointed elsewhere by hand has a gap, and must be vouched for', async () => {
    const { rig, id, clock } = await setUp('it21');
    rig.line.instruments.push(new It21(clock, { address: 9 }));
    await rig.bench.edit(id, { address: 9 });
    expect(rig.gaps).toMatchObject([{ reason: 'moved' }]);
    expect(await rig.write(id, 'address', { address: 5 })).toEqual(refusal('same-unit-unconfirmed'));
  });

  test('to a baud rate that it takes only at its next power-up', async () => {
    const { rig, id, clock, sim, atTheWrite } = await setUp();
    atTheWrite(() => clock.after(20, () => (sim.line = line(9600, '8N1'))));
    await rig.write(id, 'baudRate', { baudRate: '19200' });
    expect(rig.stored.get(id).line.baudRate).toBe(9600);
    sim.line = line(19200, '8N1');
    await clock.advance(10_000);
    expect(rig.live(id)).toMatchObject({ instrument: { line: { baudRate: 19200 } }, gap: undefined });
  });
});

describe('operator levels', () => {
  test('a password is asked for, used once, masked, and the level is left again', async () => {
    const { rig, id, sim } = await setUp('visiferm-do');
    expect(await rig.write(id, 'address', { address: 9 })).toEqual(refusal('password-needed'));
    const level = sim.level;
    await rig.write(id, 'address', { address: 9 }, { password: 16021966 });
    expect(sim.level).toBe(level);
    const [record] = await rig.changes.between();
    expect(record.frames).toHaveLength(3);
    expect(record.frames[0]).toBe('01 10 10 BF 00 04 08 ** ** ** ** ** ** ** ** ** **');
    expect(JSON.stringify(record)).not.toMatch(/16021966|79 CE/);
  });

  test('a wrong password is recorded, and the setting is not sent', async () => {
    const { rig, id } = await setUp('visiferm-do');
    const result = await rig.write(id, 'address', { address: 9 }, { password: 1 });
    expect(result).toMatchObject({
      value: { record: { outcome: 'not-applied', problem: { code: 'wrong-password' } } },
    });
    expect(rig.writes).toHaveLength(1);
  });
});
