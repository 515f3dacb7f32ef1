import { expect, test } from 'vitest';
import type { Answer } from '../../../src/model/calibration-flow';
import { unwrap } from '../../../src/model/problem';
import { CalibrationService } from '../../../src/app/calibration/service';
import type { BusContext } from '../../../src/app/context';
import { MemoryRecords } from '../../support/bus-rig';
import { filledForm } from '../../support/calibrating';
import { MapRig } from '../maps/map-rig';

/** A mapped level gauge that has been read at 0 and at 100 cm, with this span point typed in. */
async function readAtBothPoints(typedSpan: number) {
  const rig = new MapRig({ holding: [0] });
  const { clock, bench } = rig;
  const id = await rig.mapped('name,address,unit\nLevel,0,cm');
  const shelves = { calibrations: new MemoryRecords(), standards: new MemoryRecords(), changes: rig.changes };
  const context = { clock, bench, records: (kind) => shelves[kind], mayEdit() {} };
  const service = new CalibrationService(context as unknown as BusContext);
  const view = async () => unwrap(await service.view(id));
  const answer = async (more: Partial<Answer> = {}) => {
    unwrap(await service.answer(id, { turn: (await view()).turn, sameUnit: true, ...more }));
    await clock.advance(1000);
    return view();
  };

  await clock.advance(3000);
  const situation = unwrap(await service.situation(id));
  const setup = await filledForm(situation, { values: { 'cal.span': typedSpan } }, bench.catalogue);
  unwrap(await clock.run(service.start(id, setup)));
  for (const level of [0, 100]) {
    rig.device.holding[0] = level;
    await clock.advance(15_000);
    await answer({ anyway: true });
  }
  return { rig, id, view, answer };
}

test('a mapped instrument warns of a span far from its reading, and records that it was accepted', async () => {
  const { view, answer } = await readAtBothPoints(120);
  const caution = { code: 'large-change', point: 1, value: 120, against: 100 };
  expect((await view()).cautions).toEqual([caution]);
  expect((await answer()).record.cautions).toEqual([{ ...caution, accepted: true }]);
});

test('a span ten times too large is refused, and is put right with no new reading', async () => {
  const { rig, id, view, answer } = await readAtBothPoints(1020);
  expect((await view()).step.kind).toBe('refused');
  const retyped = await answer({ retype: { key: 'cal.span', value: 102 } });
  expect(retyped).toMatchObject({ step: { kind: 'review' }, cautions: [] });
  await answer();
  expect([rig.stored.get(id).correction.gain, rig.writes]).toEqual([expect.closeTo(1.02, 6), []]);
});
