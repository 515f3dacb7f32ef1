import { describe, expect, test } from 'vitest';
import type { BusContext } from '../../../src/app/context';
import { MapService } from '../../../src/app/maps/service';
import { draftOfJson } from '../../../src/maps/file';
import { unwrap } from '../../../src/model/problem';
import { modelOfMap, type RegisterMap } from '../../../src/model/register-map';
import type { RoundView } from '../../../src/model/round';
import { isOpen } from '../../../src/rules/calibration-status';
import { awaitingDecision, withoutRecord } from '../../../src/rules/rack';
import { GenericDevice } from '../../../src/simulator/generic-device';
import { SIMULATORS } from '../../../src/simulator/registry';
import { MemoryRecords } from '../../support/bus-rig';
import { TWO_WORDS } from '../maps/declared-maps';
import { PLACE } from '../maps/map-rig';
import { CalibrationRig, figures } from './rig';
import { BRISK, RoundRig, type Rack } from './round-rig';

const OFF = { error: { slope: 0.97, offset: 9 } };
const IT21S: Rack = [
  ['it21', OFF],
  ['it21', OFF],
];
const MIXED: Rack = [
  ['it21', OFF],
  ['ph-8002', OFF],
];
const cloudy = (slope: number) => ['turbidity', { firmware: '2.01', error: { slope, offset: 2 } }] as const;

const FIRST_IT21 = ['01 06 00 0D 01 04 18 5A', '01 06 00 0D 02 03 59 68', '01 06 00 0D 03 00 18 F9'];
const SECOND_IT21 = ['02 06 00 0D 01 04 18 69', '02 06 00 0D 02 03 59 5B', '02 06 00 0D 03 00 18 CA'];
const SECOND_8002 = [
  '02 06 30 00 00 02 07 38',
  '02 06 30 02 00 02 A6 F8',
  '02 06 30 00 00 02 07 38',
  '02 06 30 02 00 01 E6 F9',
];

const states = ({ probes }: RoundView) => probes.map(({ state }) => state);
const verdicts = (rig: RoundRig) => rig.last.map(({ verdict }) => verdict);
const listed = ({ toConfirm }: RoundView) =>
  toConfirm.map(({ writes }) =>
    writes.map(({ action, standard }) => `${action} ${standard?.nominal ?? ''}`.trim()),
  );
const isAsked = ({ toConfirm }: RoundView) => toConfirm.length > 0;

test('three makes share their dips and one confirmation, and each gets its own frames and record', async () => {
  const rig = await RoundRig.of([...MIXED, ['yosemitech-ph', OFF]]);
  await rig.start();
  const asked = await rig.drive(isAsked);
  await rig.clock.advance(5000);
  expect(rig.bus.writes).toEqual([]);
  expect(listed(asked)).toEqual([
    ['cal.send 6.86', 'cal.send 4.01', 'cal.accept'],
    ['cal.take 6.86', 'cal.take 4'],
    ['cal.take 4', 'cal.take 6.86', 'cal.takeLast 9.18'],
  ]);

  await rig.drive();
  expect([rig.confirmations, verdicts(rig)]).toEqual([1, ['pass', 'pass', 'pass']]);
  expect(rig.dips).toEqual([4, 6.86, 4.01, 9.18, 6.86, 4]);
  expect([0, 1, 2].map((index) => rig.writesTo(index))).toEqual([
    FIRST_IT21,
    SECOND_8002,
    [
      '03 10 23 00 00 02 04 00 00 80 40 15 16',
      '03 10 23 00 00 02 04 1F 85 DB 40 38 1B',
      '03 10 23 00 00 02 04 48 E1 12 41 FE 20',
    ],
  ]);
  expect(rig.last.map(({ writes }) => writes.flatMap(({ frames }) => frames))).toEqual(
    [0, 1, 2].map((index) => rig.writesTo(index)),
  );
  expect(rig.ids.map((id) => rig.bus.live(id).underTest)).toEqual([true, true, true]);

  await rig.finish();
  expect([await rig.view(), rig.ids.some((id) => rig.bus.live(id).underTest)]).toEqual([undefined, false]);
  expect(unwrap(await rig.rounds.results(rig.round)).map(({ instrument }) => instrument)).toEqual(rig.ids);
});

test('an 8002 changes its buffer set to follow a pH Arc, and the confirmation says so', async () => {
  const rig = await RoundRig.of([
    ['ph-arc', OFF],
    ['ph-8002', OFF],
  ]);
  await rig.start();
  const { toConfirm } = await rig.drive(isAsked);
  expect(
    toConfirm.map(({ writes }) => writes.map(({ level, proposed }) => [level, figures(proposed)])),
  ).toEqual([
    [
      ['levelA', { held1: 4.01 }],
      ['levelA', { held2: 7 }],
    ],
    Array(2).fill([undefined, { set: 'cal.set.usa' }]),
  ]);
  await rig.drive();
  expect([rig.confirmations, verdicts(rig)]).toEqual([1, ['pass', 'pass']]);
  expect(rig.writesTo(1)[0]).toBe('02 06 30 00 00 01 47 39');
});

test('a VisiFerm gets the frames that it gets alone, beside another make', async () => {
  const rig = await RoundRig.of([['visiferm-do'], ['yosemitech-oxygen']]);
  rig.probes[0].process.pressure = 950;
  await rig.start({ 'cal.pressure': 950 });
  const { probes } = await rig.drive((view) => view.probes[0].flow.step.kind === 'review');
  expect([probes[0].state, probes[0].flow.cautions]).toMatchObject(['doubted', [{ code: 'pressure' }]]);
  unwrap(await rig.rounds.accept(rig.ids[0], { turn: probes[0].flow.turn, warned: true }));
  await rig.drive();
  const asA = '01 10 10 BF 00 04 08 00 0C 00 00 5D EA 01 14 21 07';
  const asS = '01 10 10 BF 00 04 08 00 30 00 00 79 CE 00 F4 97 E7';
  const asU = '01 10 10 BF 00 04 08 00 03 00 00 00 00 00 00 ED C0';
  expect(rig.writesTo(0)).toEqual([
    ...[asS, '01 10 0C 49 00 04 08 00 00 00 80 80 00 44 6D 60 66', asU],
    ...[asA, '01 10 14 29 00 02 04 00 00 00 00 CE DD', asU],
    ...[asA, '01 10 14 49 00 02 04 00 00 00 00 C8 F5', asU],
  ]);
  expect([rig.confirmations, verdicts(rig)]).toEqual([1, ['pass', 'pass']]);
});

test('a map’s declared calibration shares a round with an IT21', async () => {
  const rig = await RoundRig.of([IT21S[0]]);
  const device = new GenericDevice(rig.clock, {
    ...PLACE,
    address: 2,
    holding: { 0: 0, 1: 250, 0x120: 0, 0x121: 0 },
  });
  const receive = device.receive.bind(device);
  device.receive = (frame) => {
    // It reads 0.2 high until it has been given a point.
    device.holding[0] = Math.round(100 * rig.probes[0].process.ph) + (device.holding[0x120] ? 0 : 20);
    return receive(frame);
  };
  rig.bus.line.instruments.push(device);
  const { bench } = rig.bus;
  const maps = new MemoryRecords<RegisterMap>();
  const refresh = async () => bench.catalogue.setMaps(await maps.between());
  const context = { clock: rig.clock, bench, records: () => maps, mayEdit() {}, refresh };
  const map = unwrap(
    await new MapService(context as unknown as BusContext).save(unwrap(draftOfJson(TWO_WORDS)).draft),
  );
  rig.ids.push(await rig.bus.add(modelOfMap(map.id), { ...PLACE, address: 2 }));
  await rig.clock.advance(3000);

  await rig.start();
  expect(listed(await rig.drive(isAsked))).toEqual([
    ['cal.send 6.86', 'cal.send 4.01', 'cal.accept'],
    ['cal.takeUnverified 4.01', 'cal.takeUnverified 7'],
  ]);
  expect(rig.bus.writes).toEqual([]);
  await rig.drive();
  expect([rig.confirmations, verdicts(rig), rig.writesTo(0)]).toEqual([1, ['pass', 'pass'], FIRST_IT21]);
  expect(rig.writesTo(1).map((frame) => frame.slice(0, -6))).toEqual([
    '02 10 01 20 00 02 04 00 01 01 91',
    '02 10 01 20 00 02 04 00 02 02 BC',
  ]);
  expect(rig.last[1].points.map(({ asFound, asLeft }) => [asFound.value, asLeft.value])).toEqual([
    [4.2, 4],
    [7.22, 7.02],
  ]);
});

test('ten IT21s take at most 1.5 times as long as one', async () => {
  const slow = { ...OFF, timeConstantMs: undefined };
  const one = await CalibrationRig.of('it21', slow);
  one.celsius = 20;
  const began = one.clock.now();
  await one.start();
  // As prompt as the round's technician.
  for (let view = await one.view(); view.step.kind !== 'ended'; view = await one.view()) {
    if (view.step.kind === 'dip') one.put(view.record.points[view.step.point].standard);
    await one.answer();
    await one.clock.advance(500);
  }
  const alone = one.clock.now() - began;

  const rig = await RoundRig.of(Array(10).fill(['it21', slow]));
  const from = rig.clock.now();
  await rig.start({}, {});
  await rig.drive();
  expect([one.record.verdict, ...verdicts(rig)]).toEqual(Array(11).fill('pass'));
  expect([rig.dips, rig.confirmations]).toEqual([[6.86, 4.01, 6.86], 1]);
  expect(rig.clock.now() - from).toBeLessThanOrEqual(1.5 * alone);
});

describe('the confirmation', () => {
  test('shows the very K and B where the readings come first', async () => {
    const rig = await RoundRig.of([cloudy(1.1), cloudy(0.9)]);
    await rig.start();
    await rig.drive(isAsked);
    await rig.clock.advance(8000);
    const { toConfirm } = await rig.view();
    await rig.drive();
    expect(rig.last.map(({ after }) => figures(after).k)).toEqual(
      toConfirm.map(({ writes }) => expect.closeTo(Number(figures(writes[0].proposed).k), 4)),
    );
  });

  test('allows nothing that it left out, or showed with other values', async () => {
    const rig = await RoundRig.of([cloudy(1.1), cloudy(0.9)]);
    await rig.start();
    await rig.drive(isAsked);
    await rig.clock.advance(8000);
    const [first, second] = (await rig.view()).toConfirm;
    await rig.rounds.confirm([{ ...first, writes: second.writes }]);
    await rig.clock.advance(5000);
    expect([rig.bus.writes.filter((frame) => frame.includes('11 00')), states(await rig.view())]).toEqual([
      [],
      ['unconfirmed', 'unconfirmed'],
    ]);
  });

  test('does not cover coefficients that come with a warning', async () => {
    const rig = await RoundRig.of([
      ['it21', OFF],
      ['it21', { error: { slope: 0.92, offset: 0 } }],
    ]);
    await rig.start();
    const { probes, dip } = await rig.drive(
      (view) => view.dip.canGoOn && view.probes[1].flow.step.kind === 'review',
    );
    expect([probes[1].state, probes[1].flow.cautions]).toMatchObject(['doubted', [{ code: 'slope' }]]);
    unwrap(await rig.rounds.goOn(dip.turn));
    await rig.drive((view) => view.probes[0].state === 'ended');
    expect([rig.last[0].verdict, rig.writesTo(1)]).toEqual(['pass', SECOND_IT21.slice(0, 2)]);

    unwrap(await rig.rounds.accept(rig.ids[1], { turn: probes[1].flow.turn, warned: true }));
    await rig.drive();
    expect(rig.writesTo(1)).toEqual(SECOND_IT21);
    expect(rig.last[1]).toMatchObject({ verdict: 'fail', cautions: [{ code: 'slope', accepted: true }] });
  });

  test('takes a password for each probe, and a wrong one is not tried again', async () => {
    const rig = await RoundRig.of([['visiferm-do'], ['yosemitech-oxygen']]);
    await rig.start({ 'cal.pressure': 1000 });
    const asked = await rig.drive(isAsked);
    expect(listed(asked)).toEqual([['cal.setPressure', 'cal.take', 'cal.take'], ['cal.write']]);
    await rig.rounds.confirm(asked.toConfirm.map((each) => ({ ...each, passwords: { levelS: 1 } })));
    await rig.clock.advance(5000);
    const sent = rig.writesTo(0).length;
    await rig.clock.advance(5000);
    const { probes } = await rig.view();
    expect([probes[0].state, probes[0].flow.problem.code]).toEqual(['unconfirmed', 'wrong-password']);
    expect(rig.writesTo(0)).toHaveLength(sent);
    await rig.drive();
    expect([rig.confirmations, verdicts(rig)]).toEqual([1, ['pass', 'pass']]);
  });
});

describe('without holding the rest', () => {
  test('a slow probe gets its standard again afterwards, and is not taken in another', async () => {
    const rig = await RoundRig.of([
      ['it21', OFF],
      ['it21', { ...OFF, timeConstantMs: 20_000, process: { ph: 9 } }],
    ]);
    await rig.start();
    const { dip } = await rig.drive((view) => view.dip.canGoOn);
    unwrap(await rig.rounds.goOn(dip.turn));
    rig.probes[1].timeConstantMs = 1;
    expect(await rig.rounds.goOn(dip.turn)).toMatchObject({ problem: { code: 'calibration-step-over' } });
    await rig.drive((view) => view.dip.turn === 3);
    expect([rig.writesTo(0), rig.writesTo(1)]).toEqual([FIRST_IT21, []]);
    await rig.drive();
    expect([rig.dips, rig.confirmations]).toEqual([[6.86, 4.01, 6.86, 4.01, 6.86], 1]);
    expect([rig.writesTo(1), verdicts(rig)]).toEqual([SECOND_IT21, ['pass', 'pass']]);
  });

  test('a refused probe waits, and its second attempt is confirmed anew', async () => {
    const rig = await RoundRig.of(IT21S);
    await rig.start();
    await rig.drive((view) => view.dip.turn === 2);
    rig.probes[1].process.temperature = 31;
    const stuck = await rig.drive((view) => view.probes[0].state === 'ended');
    expect(states(stuck)).toEqual(['ended', 'refused']);
    expect(awaitingDecision(stuck)).toEqual([stuck.probes[1]]);
    await rig.ask(rig.rounds.retry(rig.ids[1]));
    expect(listed(await rig.drive(isAsked))).toEqual([['cal.send 6.86', 'cal.send 4.01', 'cal.accept']]);
    expect(rig.writesTo(1)).toEqual(SECOND_IT21.slice(0, 2));
    await rig.drive();
    expect([verdicts(rig), rig.last[1].refusals.length]).toEqual([['pass', 'pass'], 1]);
  });

  test('the rack does not move while an electrode takes its point, but that one can be left out', async () => {
    const rig = await RoundRig.of(MIXED);
    Reflect.get(rig.probes[1], 'faults').unstable = true;
    await rig.start();
    await rig.drive((view) => states(view).join() === 'waiting,busy' && rig.writesTo(1).length === 2);
    await rig.clock.advance(10_000);
    const { dip } = await rig.view();
    expect([dip.canGoOn, (await rig.rounds.goOn(dip.turn)).ok]).toEqual([false, false]);
    await rig.ask(rig.rounds.leaveOut(rig.ids[1]));
    await rig.drive();
    expect(rig.last).toMatchObject([{ verdict: 'pass' }, { ending: 'cancelled', holds: 'unchanged' }]);
    expect([Reflect.get(rig.probes[1], 'calibrating'), rig.bus.live(rig.ids[1]).underTest]).toEqual([
      false,
      true,
    ]);
  });

  test('a lost probe is started again once it is vouched for, and none of its readings counts meanwhile', async () => {
    const rig = await RoundRig.of(IT21S);
    await rig.start();
    const from = rig.clock.wallTime() + 2000;
    await rig.drive((view) => view.dip.turn === 2);
    rig.bus.line.instruments = [rig.probes[0]];
    await rig.drive();
    expect(rig.last).toMatchObject([{ verdict: 'pass' }, { ending: 'contact-lost', holds: 'unknown' }]);

    rig.bus.line.instruments = rig.probes;
    await rig.clock.advance(20_000);
    expect((await rig.rounds.retry(rig.ids[1])).ok).toBe(false);
    await rig.calibration.sameUnit(rig.ids[1]);
    await rig.clock.advance(3000);
    await rig.ask(rig.rounds.retry(rig.ids[1]));
    await rig.drive();
    expect([rig.confirmations, rig.writesTo(1)]).toEqual([2, [SECOND_IT21[0], ...SECOND_IT21]]);
    expect(unwrap(await rig.rounds.results(rig.round)).map(({ ending }) => ending)).toEqual([
      'completed',
      'contact-lost',
      'completed',
    ]);
    expect(rig.bus.readings.filter(({ time, quality }) => time > from && quality === 'good')).toEqual([]);
  });

  test('probes that are started again one by one go through together', async () => {
    const rig = await RoundRig.of([IT21S[0], ['it21', { ...OFF, timeConstantMs: 1000 }]]);
    await rig.start();
    for (const id of rig.ids) await rig.ask(rig.rounds.leaveOut(id));
    await rig.clock.advance(1000);
    for (const id of rig.ids) await rig.ask(rig.rounds.retry(id));
    await rig.drive();
    expect([rig.dips, rig.confirmations, verdicts(rig)]).toEqual([[6.86, 4.01, 6.86], 1, ['pass', 'pass']]);
  });

  test('one that cannot be started stays listed, and a second round has to wait', async () => {
    const rig = await RoundRig.of(IT21S);
    const entries = await rig.entries({}, BRISK);
    rig.bus.line.instruments = [rig.probes[0]];
    rig.round = await rig.ask(rig.rounds.start(entries));
    expect((await rig.view()).probes[1]).toMatchObject({ state: 'ended', canRetry: true, problem: {} });
    expect(await rig.rounds.start(entries)).toMatchObject({ problem: { code: 'round-open' } });
    await rig.drive();
    expect(rig.bus.writes).toEqual(FIRST_IT21);
    const missing = async () => withoutRecord(unwrap(await rig.rounds.results(rig.round)));
    expect(await missing()).toEqual([rig.bus.live(rig.ids[1]).instrument.name]);

    rig.bus.line.instruments = rig.probes;
    await rig.clock.advance(40_000);
    await rig.ask(rig.rounds.retry(rig.ids[1]));
    expect(await missing()).toEqual([]);
  });
});

describe('a check, and then just those that failed', () => {
  test('the check writes nothing, and its readings are the as-found ones of the adjustment', async () => {
    const rig = await RoundRig.of([['it21', OFF], ['ph-8002', OFF], ['it21'], ['ph-8002']]);
    await rig.start({}, { ...BRISK, checkOnly: true, labels: [{ maker: 'Hach', lot: 'A7', expiry: '' }] });
    await rig.drive();
    const checks = rig.last;
    expect([rig.dips, rig.bus.writes]).toEqual([[6.86, 4.01], []]);
    const failed = verdicts(rig).map((verdict) => verdict === 'fail');
    expect(failed).toEqual([true, true, false, false]);

    await rig.ask(rig.rounds.adjustFailed());
    await rig.drive();
    expect([rig.dips.slice(2), rig.confirmations]).toEqual([[6.86, 4.01, 6.86], 1]);
    expect(rig.bus.writes.toSorted()).toEqual([...FIRST_IT21, ...SECOND_8002].toSorted());
    for (const [index, record] of rig.last.slice(0, 2).entries()) {
      expect(record).toMatchObject({ verdict: 'pass', checkOnly: false, follows: checks[index].id });
      expect(record.points.map(({ asFound, standard }) => [asFound, standard])).toEqual(
        checks[index].points.map(({ asFound, standard }) => [asFound, standard]),
      );
      expect(record.points.map(({ adjusted }) => adjusted.attempt)).toEqual([undefined, undefined]);
    }
  });

  test('a probe with no serial number that has been out of contact since is read again', async () => {
    const rig = await RoundRig.of(IT21S);
    await rig.start({}, { ...BRISK, checkOnly: true });
    await rig.drive();
    const checks = rig.last;
    const spare = SIMULATORS.it21.build(rig.clock, { address: 2 });
    rig.bus.line.instruments = [rig.probes[0]];
    await rig.clock.advance(8000);
    rig.bus.line.instruments = [rig.probes[0], spare];
    await rig.clock.advance(20_000);

    await rig.ask(rig.rounds.adjustFailed());
    expect(rig.last.map(({ checkOnly, follows, points }) => [checkOnly, follows, points[0].asFound])).toEqual(
      [
        [false, checks[0].id, checks[0].points[0].asFound],
        [false, undefined, undefined],
      ],
    );
  });

  test('a line is fitted to the check’s readings with no dip between, unless they have grown old', async () => {
    const rig = await CalibrationRig.of('turbidity');
    for (const [age, kind] of [
      [3_700_000, 'dip'],
      [0, 'review'],
    ] as const) {
      await rig.start({}, { ...BRISK, checkOnly: true });
      for (let point = 0; point < 2; point++) {
        await rig.settle();
        unwrap(await rig.answer({ anyway: true }));
      }
      await rig.until(({ step }) => step.kind === 'ended');
      rig.clock.wallOffset += age;
      await rig.clock.advance(4000);
      unwrap(await rig.clock.run(rig.service.adjustNow(rig.id)));
      expect((await rig.nextStep()).step.kind).toBe(kind);
      expect((await rig.service.adjustNow(rig.id)).ok).toBe(false);
      if (kind === 'dip') await rig.finish();
    }
    await rig.drive();
    expect((await rig.finish()).verdict).toBe('pass');
  });
});

describe.each(['cancelled', 'contact-lost', 'app-closed'] as const)('a round that is %s', (ending) => {
  /** Each is a moment at which the screen waits, or an electrode is at work, with what the two probes then hold. */
  const MOMENTS: [string, (view: RoundView, rig: RoundRig) => unknown, string[]][] = [
    ['the first dip', () => true, ['unchanged', 'unchanged']],
    ['the second dip', ({ dip }) => dip.turn === 2, ['unchanged', 'unchanged']],
    ['the confirmation', isAsked, ['unchanged', 'unchanged']],
    ['the first point', (_, rig) => rig.writesTo(1).length === 2, ['unchanged', 'in doubt']],
    ['the third dip', ({ dip }) => dip.turn === 3, ['unchanged', 'partial']],
    ['the last point', (_, rig) => rig.writesTo(1).length === 4, ['adjusted', 'in doubt']],
    [
      'the as-left readings',
      ({ probes }) => probes.every(({ flow }) => flow.record.stage === 'as-left'),
      ['adjusted', 'adjusted'],
    ],
    ['the last dip', ({ dip }) => dip.turn === 4, ['adjusted', 'adjusted']],
  ];

  test.each(MOMENTS)('at %s', async (_name, moment, holds) => {
    const rig = await RoundRig.of(MIXED);
    await rig.start();
    await rig.drive((view) => moment(view, rig));
    const before = rig.bus.writes.length;
    const firstBus = rig.bus;
    if (ending === 'app-closed') await rig.crash();
    if (ending === 'contact-lost') {
      rig.bus.line.unplug();
      await rig.clock.advance(2000);
      rig.bus.line.plug();
      rig.bus.attach();
    }
    if (ending !== 'cancelled') {
      await rig.clock.advance(5000);
      await rig.calibration.sameUnit(rig.ids[0]);
      await rig.clock.advance(3000);
      expect(await rig.view()).toMatchObject({
        id: rig.round,
        toConfirm: [],
        probes: [{ canRetry: true }, { canRetry: true }],
      });
      expect(rig.ids.map((id) => rig.bus.live(id).underTest)).toEqual([true, true]);
    }
    await rig.finish();
    await rig.clock.advance(3000);

    const since = [...firstBus.writes.slice(before), ...(rig.bus === firstBus ? [] : rig.bus.writes)];
    expect(since.filter((frame) => !frame.startsWith('02 06 30 04 00 01'))).toEqual([]);
    expect(Reflect.get(rig.probes[1], 'calibrating')).toBe(false);
    expect(rig.last.map((record) => [record.ending, record.verdict, isOpen(record)])).toEqual(
      Array(2).fill([ending, undefined, false]),
    );
    // A point that nobody saw the end of may or may not have been taken, but the whole cannot be claimed.
    const told = rig.last.map((record, index) =>
      holds[index] === 'in doubt' && record.holds !== 'adjusted' ? 'in doubt' : record.holds,
    );
    expect(told).toEqual(holds);
    expect(Reflect.get(rig.probes[0], 'settings').ks).toBe(holds[0] === 'adjusted' ? 97 : 100);
    expect([await rig.view(), rig.ids.some((id) => rig.bus.live(id).underTest)]).toEqual([undefined, false]);
  });
});
