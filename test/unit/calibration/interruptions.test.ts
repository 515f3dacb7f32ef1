import { describe, expect, test, vi } from 'vitest';
import type { CalibrationRecord } from '../../../src/model/calibration';
import { isOpen } from '../../../src/rules/calibration-status';
import { unwrap } from '../../../src/model/problem';
import { CalibrationRig, type Model } from './rig';

/** What the instrument holds while each step is on screen, which is the truth that the record must tell. */
const FLOWS: [Model, Record<string, string | number>, CalibrationRecord['holds'][]][] = [
  ['ph-8002', {}, ['unchanged', 'unchanged', 'unchanged', 'partial', 'adjusted', 'adjusted']],
  ['orp-8002', { 'cal.orp1': 220 }, ['unchanged', 'unchanged', 'adjusted']],
  ['it21', {}, ['unchanged', 'unchanged', 'unchanged', 'adjusted', 'adjusted']],
  ['visiferm-do', {}, ['unchanged', 'unchanged', 'unchanged', 'partial', 'adjusted', 'adjusted']],
  ['turbidity', {}, ['unchanged', 'unchanged', 'unchanged', 'adjusted', 'adjusted']],
  ['ccy30', {}, ['unchanged', 'unchanged', 'unchanged', 'adjusted', 'adjusted']],
];

/** The waits are beside the point here, so the probe is settled at once and its reading taken as it is. */
async function hurry(rig: CalibrationRig, steps: number) {
  for (let done = 0; done < steps; done++) {
    const { step, record } = await rig.nextStep();
    if (step.kind === 'dip') {
      rig.put(record.points[step.point].standard);
      rig.probe.settle();
      await rig.clock.advance(3500);
    }
    expect(await rig.answer({ anyway: true })).toMatchObject({ ok: true });
  }
}

async function comeBack(rig: CalibrationRig) {
  await rig.clock.advance(5000);
  if (rig.bus.live(rig.id).mayBeSwapped) {
    expect(rig.record.holds).toBe('unknown');
    await rig.service.sameUnit(rig.id);
    await rig.clock.advance(2000);
  }
}

const INTERRUPTIONS = {
  cancelled: (rig: CalibrationRig) => rig.finish(),
  async 'contact-lost'(rig: CalibrationRig) {
    rig.bus.line.unplug();
    await rig.clock.advance(2000);
    expect(rig.record).toMatchObject({ ending: 'contact-lost', holds: 'unknown' });
    rig.bus.line.plug();
    rig.bus.attach();
    await comeBack(rig);
  },
  async 'app-closed'(rig: CalibrationRig) {
    await rig.crash()();
    expect(rig.record).toMatchObject({ ending: 'app-closed', holds: 'unknown' });
    await comeBack(rig);
  },
};

test('"Another unit" closes the record as unknown, frees the probe, and sends it nothing', async () => {
  const rig = await CalibrationRig.of('it21');
  await rig.start();
  await hurry(rig, 3);
  await rig.nextStep();
  rig.bus.line.unplug();
  await rig.clock.advance(2000);
  rig.bus.line.plug();
  rig.bus.attach();
  await rig.clock.advance(5000);
  const sent = rig.writes.length;
  unwrap(await rig.clock.run(rig.service.stop(rig.id, 'replaced')));
  await rig.service.sameUnit(rig.id);
  await rig.clock.advance(5000);
  expect(rig.record).toMatchObject({
    ending: 'contact-lost',
    holds: 'unknown',
    closedAt: expect.any(Number),
  });
  expect([await rig.view(), rig.bus.live(rig.id).underTest, rig.writes.length]).toEqual([
    undefined,
    false,
    sent,
  ]);
});

describe.each(FLOWS)('%s', (model, values, holds) => {
  test.each(Object.entries(INTERRUPTIONS))('%s at every step', async (ending, interrupt) => {
    for (const [steps, expected] of holds.entries()) {
      const rig = await CalibrationRig.of(model);
      await rig.start(values);
      await hurry(rig, steps);
      const { record } = await rig.nextStep();
      await interrupt(rig);

      const { stage, point, points } = record;
      expect(rig.record, `step ${steps}`).toMatchObject({
        ending,
        stage,
        point,
        points,
        holds: expected,
        inMode: false,
      });
      expect([rig.record.verdict, rig.record.inForceFrom !== undefined]).toEqual([
        undefined,
        expected !== 'unchanged',
      ]);
      // Unless the user has said so, nothing shows that the probe is out of the standard.
      await rig.clock.advance(3500);
      expect(rig.quality === 'check').toBe(ending !== 'cancelled');
    }
  });
});

describe('a crash in the middle of a write', () => {
  /** Crashes as the frame goes out, before or after the instrument has heard it. */
  async function crashAt(rig: CalibrationRig, isIt: (frame: Uint8Array) => boolean, heard: boolean) {
    let restart: () => Promise<void>;
    const receive = rig.probe.receive.bind(rig.probe);
    rig.probe.receive = (frame) => {
      if (restart || !isIt(frame)) return receive(frame);
      expect(rig.record.writes.at(-1).outcome, 'the intent is stored first').toBe('pending');
      if (heard) receive(frame);
      restart = rig.crash();
      return undefined;
    };
    await rig.clock.until(() => restart);
    await restart();
    await comeBack(rig);
  }

  describe.each([
    ['it21', 3, (frame) => frame[1] === 6 && frame[4] === 3, '01 06 00 0D 03 00 18 F9'],
    ['turbidity', 3, (frame) => frame[1] === 16, '01 10 11 00 00 04 08 CD CC 4C 3F CD CC CC BF BB 84'],
    [
      'visiferm-do',
      3,
      (frame) => frame[1] === 16 && frame[2] === 0x14,
      '01 10 14 29 00 02 04 00 00 00 00 CE DD',
    ],
  ] as const)('%s', (model, steps, isIt, frame) => {
    test.each([true, false])('heard: %s', async (heard) => {
      const rig = await CalibrationRig.of(model);
      await rig.start();
      await hurry(rig, steps);
      await crashAt(rig, isIt, heard);
      expect(rig.record.holds).toBe(!heard ? 'unchanged' : model === 'visiferm-do' ? 'partial' : 'adjusted');
      expect(rig.record.writes.flatMap(({ frames }) => frames)).toContain(frame);
      expect(rig.writes, 'it is not sent again').not.toContain(frame);
      if ('level' in rig.probe) expect(rig.probe.level).toBe(0x03);
    });
  });

  test.each([
    [true, 'unchanged'],
    [false, 'uncertain'],
  ])('an 8002 that is still waiting (%s) is taken out of its calibration mode', async (waiting, holds) => {
    const rig = await CalibrationRig.of('ph-8002');
    rig.probe.faults.unstable = waiting;
    await rig.start();
    await hurry(rig, 3);
    await rig.clock.until(() => rig.probe.calibrating);
    const restart = rig.crash();
    await rig.clock.advance(20_000);
    await restart();
    await comeBack(rig);
    expect([rig.record.holds, rig.probe.calibrating, rig.writes]).toEqual([
      holds,
      false,
      ['01 06 30 04 00 01 06 CB'],
    ]);
  });

  test('it is taken out of that mode even if its procedures would not load at first', async () => {
    const rig = await CalibrationRig.of('ph-8002');
    rig.probe.faults.unstable = true;
    await rig.start();
    await hurry(rig, 3);
    await rig.clock.until(() => rig.probe.calibrating);
    const restart = rig.crash();
    const loading = vi.spyOn(rig.bus.bus.catalogue.driverFor('ph-8002'), 'procedures');
    loading.mockRejectedValue(new TypeError('Failed to fetch'));
    await restart().finally(() => loading.mockRestore());
    await comeBack(rig);
    expect([rig.record.holds, rig.probe.calibrating]).toEqual(['unchanged', false]);
  });
});

describe('what the user does to the instrument meanwhile', () => {
  const ACTIONS = {
    paused: (rig: CalibrationRig) => rig.bus.bench.edit(rig.id, { state: 'paused' }),
    removed: (rig: CalibrationRig) => rig.bus.bench.edit(rig.id, { state: 'removed' }),
    disconnected: (rig: CalibrationRig) => rig.bus.bus.detach('disconnected'),
    moved: (rig: CalibrationRig) => rig.bus.bench.roster.edit(rig.id, { address: 9 }),
  };

  test.each(['paused', 'removed', 'disconnected'] as const)(
    '%s with consent: an 8002 is first taken out of its calibration mode',
    async (why) => {
      const rig = await CalibrationRig.of('ph-8002');
      rig.probe.faults.unstable = true;
      await rig.start();
      await hurry(rig, 3);
      await rig.clock.until(() => rig.probe.calibrating);
      unwrap(await rig.clock.run(rig.service.stop(rig.id, why)));
      await rig.clock.run<unknown>(ACTIONS[why](rig));
      await rig.clock.advance(2000);
      expect(rig.record).toMatchObject({ ending: why, holds: 'unchanged', inMode: false });
      // Nobody has said that the probe is back, which matters only while it is on the bench.
      expect([rig.probe.calibrating, rig.record.returnedAt, isOpen(rig.record)]).toEqual([
        false,
        undefined,
        why !== 'removed',
      ]);
    },
  );

  test.each(Object.entries(ACTIONS))('%s with no notice is recorded as that', async (ending, act) => {
    const rig = await CalibrationRig.of('turbidity');
    await rig.start();
    await hurry(rig, 1);
    await rig.clock.run<unknown>(act(rig));
    await rig.clock.advance(2000);
    expect([rig.record.ending, rig.record.holds, isOpen(rig.record)]).toEqual([
      ending,
      'unknown',
      ending !== 'removed',
    ]);
  });

  test.each([false, true])(
    'put back after a removal, it is a function check until its probe is back (restart: %s)',
    async (restart) => {
      const rig = await CalibrationRig.of('ph-8002');
      await rig.start();
      await hurry(rig, 1);
      unwrap(await rig.clock.run(rig.service.stop(rig.id, 'removed')));
      await rig.clock.run(ACTIONS.removed(rig));
      await rig.clock.advance(3000);
      if (restart) await rig.crash()();
      await rig.bus.bench.edit(rig.id, { state: 'active' });
      expect(rig.bus.live(rig.id).underTest, 'before the first reading').toBe(true);
      await rig.clock.advance(3000);
      expect([rig.quality, isOpen(rig.record)]).toEqual(['check', false]);

      await rig.finish();
      await rig.clock.advance(3000);
      expect([rig.quality, await rig.view()]).toEqual(['good', undefined]);
    },
  );

  test.each([undefined, 'contact-lost'] as const)(
    'a stored open record of a removed instrument is closed, with no adapter (ending: %s)',
    async (ending) => {
      const rig = await CalibrationRig.of('turbidity');
      const done = await rig.calibrate({ 'cal.count': '1' });
      await rig.clock.run(ACTIONS.removed(rig));
      await rig.clock.run(ACTIONS.disconnected(rig));
      await rig.records.put({ ...done, ending, holds: 'unknown', returnedAt: undefined });
      const [record] = unwrap(await rig.service.records());
      expect([isOpen(record), record.ending, record.holds]).toEqual([
        false,
        ending ?? 'app-closed',
        'unknown',
      ]);
      // A copy that was finished on another laptop must still win a merge.
      expect(record.updatedAt).toBe(done.updatedAt + 1);
    },
  );
});

test('another probe at the same address confirms nothing, and is not written to', async () => {
  const rig = await CalibrationRig.of('ph-8002');
  rig.probe.faults.unstable = true;
  await rig.start();
  await hurry(rig, 3);
  await rig.clock.until(() => rig.probe.calibrating);
  rig.probe.serial = '21019999';
  await rig.clock.advance(60_000);
  expect([rig.record.ending, rig.record.holds, rig.writes.length]).toEqual(['contact-lost', 'unknown', 2]);
});

test('if the intent cannot be stored nothing is sent, and the record is stored once it can be', async () => {
  const rig = await CalibrationRig.of('turbidity');
  await rig.start();
  await hurry(rig, 2);
  await rig.nextStep();
  rig.records.failing = true;
  await rig.answer();
  expect(await rig.nextStep()).toMatchObject({
    problem: { code: 'storage-failed' },
    notStored: { code: 'storage-failed' },
  });
  expect(await rig.clock.run(rig.service.finish(rig.id))).toMatchObject({ ok: false });
  rig.records.failing = false;
  await rig.clock.advance(2000);
  expect([rig.writes, rig.record.ending, await rig.view()]).toEqual([[], 'cancelled', undefined]);
});
