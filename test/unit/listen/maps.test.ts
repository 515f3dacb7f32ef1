import { expect, test } from 'vitest';
import { GenericDevice } from '../../../src/simulator/generic-device';
import { plcRead } from '../../../src/simulator/plc';
import { ListenRig } from '../../support/listen-rig';
import { VirtualClock } from '../../support/virtual-clock';
import { saveMap } from './maps';

const [HOLDING, INPUT] = [plcRead(1, 3, 0, 2), plcRead(1, 4, 0, 2)];
const LEVEL = 'Level,0,3,uint16,channel';

test.each([
  ['its own function', [LEVEL], [HOLDING], ['level 11 good']],
  ['the other function alone, as unchecked', [LEVEL], [INPUT], ['level 33 check']],
  ['only its own function where both are read', [LEVEL], [INPUT, HOLDING], ['level 11 good']],
  [
    'only its own function where it lists both',
    [LEVEL, 'Flow,1,4,uint16,channel'],
    [INPUT],
    ['flow 44 good'],
  ],
  ['coils', ['Pump,1,1,bit,channel'], [plcRead(1, 1, 0, 3)], ['pump 1 good']],
  ['no halves of a number', ['Total,0,3,uint32,channel'], [plcRead(1, 3, 0, 1), plcRead(1, 3, 1, 1)], []],
])('a map logs %s', async (_name, rows, requests, expected) => {
  const clock = new VirtualClock();
  const device = new GenericDevice(clock, {
    holding: [11, 22],
    input: [33, 44],
    coils: [false, true, false],
  });
  const rig = new ListenRig(clock, [device]);
  rig.plc({ line: device.line, requests, periodMs: 5000, gapMs: 2100 });
  const model = await saveMap(rig, rows);
  await rig.enter(model, device);
  await rig.connect('never');
  await clock.advance(20_000);
  expect([
    ...new Set(rig.readings.map(({ channel, value, quality }) => `${channel} ${value} ${quality}`)),
  ]).toEqual(expected);
});
