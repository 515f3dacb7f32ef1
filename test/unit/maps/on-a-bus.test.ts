import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { GenericDevice } from '../../../src/simulator/generic-device';
import { SimulatedLine } from '../../../src/simulator/line';
import { MapRig, PLACE } from './map-rig';

const MAP = 'name,address,identifies\nLevel,2,\nModel,1,77';

test('a map is tried out and used on the bus that is named, and on no other', async () => {
  const rig = new MapRig({ holding: { 1: 12, 2: 500 } });
  const other = new GenericDevice(rig.clock, { ...PLACE, holding: { 1: 77, 2: 900 } });
  rig.bench.bus('second').attach(new SimulatedLine(rig.clock, [other]), () => undefined);
  const place = { ...PLACE, bus: 'second' };
  const span = { function: 3, start: 2, count: 1 } as const;
  expect(unwrap(await rig.clock.run(rig.service.readWords(PLACE, span)))).toEqual([500]);
  expect(unwrap(await rig.clock.run(rig.service.readWords(place, span)))).toEqual([900]);

  const { id } = await rig.save(MAP, { numbering: '0-based' });
  expect(await rig.clock.run(rig.service.use(id, PLACE))).toMatchObject({
    problem: { code: 'map-other-model' },
  });
  unwrap(await rig.clock.run(rig.service.use(id, place)));
  await rig.clock.until(() => rig.readings.length > 0);
  expect(rig.bench.roster.all).toMatchObject([{ bus: 'second' }]);
  expect(rig.readings[0].value).toBe(900);
});

test('where Probebook only listens, a map is added without being tried out', async () => {
  // A try would be refused: the device says that it is another model.
  const rig = new MapRig({ holding: { 1: 12, 2: 500 } });
  const { id } = await rig.save(MAP, { numbering: '0-based' });
  await rig.clock.run(rig.bench.role(PLACE.bus).choose('never'));
  expect(await rig.clock.run(rig.service.use(id, PLACE))).toEqual({ ok: true, value: 'Meter #7' });
});

test('a map is not used on the bus of a site that has been left', async () => {
  const rig = new MapRig({ holding: { 1: 77, 2: 500 } });
  const { id } = await rig.save(MAP, { numbering: '0-based' });
  await rig.bench.sites.put({ id: 'b', time: 1, updatedAt: 1, name: 'B', place: '', note: '', buses: ['b'] });
  rig.bench.sites.presentId = 'b';
  expect(await rig.clock.run(rig.service.use(id, PLACE))).toMatchObject({
    problem: { code: 'adapter-changed' },
  });
});
