import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { VisiFerm } from '../../../src/simulator/visiferm';
import { BusRig } from '../../support/bus-rig';
import { VirtualClock } from '../../support/virtual-clock';

const AS_SPECIALIST = { password: 16021966 };
const ENTERED = { value: 30, quality: 'check', conditions: ['temperatureEntered'] };
const MEASURED = { value: 25, quality: 'good', conditions: [] };

async function entered() {
  const clock = new VirtualClock();
  const probe = new VisiFerm(clock);
  const rig = new BusRig(clock, [probe]);
  const id = await rig.add('visiferm-do', probe);
  unwrap(await rig.write(id, 'externalTemperature', { externalTemperature: 30 }, AS_SPECIALIST));
  const temperature = async (on = rig, afterMs = 7000) => {
    await clock.advance(afterMs);
    const { value, quality } = on.readings.findLast(({ channel }) => channel === 'temperature');
    return { value, quality, conditions: on.live(id).latest.conditions.map(({ key }) => key) };
  };
  return { clock, probe, rig, id, temperature };
}

test('an external temperature is never logged as good, until it is switched back', async () => {
  const { rig, id, temperature } = await entered();
  expect(rig.writes[1].slice(0, -6)).toBe('01 10 09 69 00 04 08 00 04 00 00 00 00 41 F0');
  expect(await temperature()).toEqual(ENTERED);
  await rig.bench.roster.edit(id, { name: 'Fermenter' });
  expect(await temperature()).toEqual(ENTERED);

  unwrap(await rig.write(id, 'ownTemperature', {}, AS_SPECIALIST));
  expect(rig.writes[4].slice(0, -6)).toBe('01 10 09 69 00 04 08 00 04 00 00 00 00 42 BE');
  expect(await temperature(rig, 100_000)).toEqual(MEASURED);
  expect(rig.readings.filter(({ value, quality }) => value === 30 && quality === 'good')).toEqual([]);
});

test('a power-up ends the label, and the asking', async () => {
  const { rig, probe, temperature } = await entered();
  probe.powerCycle();
  expect(await temperature()).toEqual(MEASURED);
  rig.requests.length = 0;
  await temperature();
  expect(rig.requests.filter(({ frame }) => frame[2] === 0x12 && frame[3] === 0x49)).toEqual([]);
});

test('the label outlasts a reload', async () => {
  const { clock, rig, probe, temperature } = await entered();
  rig.line.unplug();
  const reloaded = new BusRig(clock, [probe]);
  for (const [id, instrument] of rig.stored) reloaded.stored.set(id, structuredClone(instrument));
  await reloaded.bench.roster.load();
  expect(await temperature(reloaded)).toEqual(ENTERED);
});

test('a wrong password leaves no label', async () => {
  const { rig, id, probe, temperature } = await entered();
  probe.powerCycle();
  await rig.write(id, 'externalTemperature', { externalTemperature: 30 }, { password: 1 });
  expect(await temperature()).toEqual(MEASURED);
});
