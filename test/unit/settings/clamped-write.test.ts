import { expect, test } from 'vitest';
import { withCrc } from '../../../src/modbus/crc';
import { unwrap } from '../../../src/model/problem';
import { MapRig } from '../maps/map-rig';

/** A device that keeps at most 80 in the register, and says so in its reply to function 6. */
async function clamping(map: string, holding: number[]) {
  const rig = new MapRig({ holding });
  const { device } = rig;
  const receive = device.receive.bind(device);
  device.receive = (frame) => {
    const reply = receive(frame);
    const last = holding.length - 1;
    if (!reply || device.holding[last] <= 80) return reply;
    device.holding[last] = 80;
    return frame[1] === 6 ? withCrc([...frame.slice(0, 4), 0, 80]) : reply;
  };
  const id = await rig.mapped(`name,address,type,scale,access,kind\nLevel,0,uint16,1,r,channel\n${map}`);
  return async (value: number) => {
    const key = 'register.limit';
    return unwrap(await rig.write(id, key, { [key]: value }, { sameUnit: true })).record;
  };
}

test('asked for 90, it took 80, and the second time nothing changed', async () => {
  const write = await clamping('Limit,1,uint16,1,rw,setting', [251, 50]);
  const took = { after: { 'register.limit': 80 }, problem: { code: 'took-other-value' } };
  expect(await write(90)).toMatchObject({ ...took, outcome: 'mismatch' });
  expect(await write(90)).toMatchObject({ ...took, outcome: 'not-applied' });
});

test('a scaled 32-bit value that was clamped is not recorded as unchanged', async () => {
  const write = await clamping('Limit,1,uint32,0.1,rw,setting', [251, 0, 50]);
  expect(await write(9)).toMatchObject({ outcome: 'mismatch', after: { 'register.limit': 8 } });
});
