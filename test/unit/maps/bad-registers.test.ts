import { describe, expect, test } from 'vitest';
import { conditionText, problemText } from '../../../src/i18n/describe';
import { useLanguage } from '../../../src/i18n/language';
import { withCrc } from '../../../src/modbus/crc';
import { searchDiagnoses } from '../../../src/rules/live-state';
import { unwrap } from '../../../src/model/problem';
import { modelOfMap } from '../../../src/model/register-map';
import { GenericDevice, type GenericDeviceOptions } from '../../../src/simulator/generic-device';
import { MapRig, PLACE } from './map-rig';

await useLanguage('en');

const LEVEL_FIRST = 'name,address,scale,access\nLevel,0,0.1\nSpare,40\nLimit,3,,RW';
const SPARE_FIRST = 'name,address,scale,access\nSpare,40\nLevel,0,0.1\nLimit,3,,RW';
const NEIGHBOUR = { ...PLACE, address: 9 };
const UNKNOWNS = ['silence', 'no-code', 'exception'] as const;

const goodTimes = (rig: MapRig, channel: string) =>
  rig.readings.filter((each) => each.channel === channel && each.quality === 'good').map(({ time }) => time);
const longestHole = (times: number[]) => Math.max(...times.slice(1).map((time, at) => time - times[at]));
const notes = (rig: MapRig, id: string) =>
  rig.live(id).latest.conditions.map((each) => conditionText(rig.live(id).instrument.model, each));

/** As "Add to the bench" does it. */
async function added(rig: MapRig, map: string) {
  const { id } = await rig.save(map);
  unwrap(await rig.clock.run(rig.service.use(id, PLACE)));
  return rig.bench.roster.all.find(({ model }) => model === modelOfMap(id)).id;
}

/** Lets the test rewrite each reply. */
function spoiled(rig: MapRig, spoil: (reply: number[], request: Uint8Array) => Uint8Array | undefined) {
  const receive = rig.device.receive.bind(rig.device);
  rig.device.receive = (frame) => {
    const reply = receive(frame);
    return reply && spoil([...reply], frame);
  };
}

describe.each(UNKNOWNS)('a device that meets an unknown register with %s', (unknown) => {
  const device: GenericDeviceOptions = { holding: { 0: 251, 3: 50 }, unknown };

  test.each([LEVEL_FIRST, SPARE_FIRST])('loses that channel only, and takes a write: %j', async (map) => {
    const rig = new MapRig(device, (clock) => [new GenericDevice(clock, { ...NEIGHBOUR, holding: [7] })]);
    await rig.add(modelOfMap((await rig.save('name,address\nOther,0', { name: 'Other' })).id), NEIGHBOUR);
    const id = await added(rig, map);
    await rig.clock.advance(10_000);
    rig.readings.length = 0;
    for (let second = 0; second < 120; second++) {
      await rig.clock.advance(1000);
      expect(rig.bus.state.line.diagnoses).toEqual([]);
    }
    expect(await rig.samples(id)).toMatchObject({ level: { value: 25.1 }, spare: { quality: 'failure' } });
    expect(notes(rig, id)).toEqual([expect.stringMatching(/^Spare: .* Check its address in the map$/)]);
    expect(goodTimes(rig, 'level').length).toBeGreaterThanOrEqual(117);
    expect(longestHole(goodTimes(rig, 'level'))).toBeLessThan(3500);
    expect(goodTimes(rig, 'other').length).toBeGreaterThanOrEqual(122);
    expect(rig.gaps).toEqual([]);

    const written = await rig.write(id, 'register.limit', { 'register.limit': 60 }, { sameUnit: true });
    expect(written).toMatchObject({ value: { record: { outcome: 'verified' } } });
  });

  test('is read after a restart, when its first three registers are bad', async () => {
    const rig = new MapRig(device);
    const id = await rig.mapped('name,address\nX,40\nY,41\nZ,50\nLevel,0');
    await rig.clock.advance(15_000);
    expect(await rig.samples(id)).toMatchObject({ level: { value: 251, quality: 'good' } });
    expect(notes(rig, id).filter((note) => note.includes('Check its address'))).toHaveLength(3);
    expect(rig.bench.roster.all).toHaveLength(1);
  });

  test('is read in pieces if it takes only short reads, and in few of them', async () => {
    const holding = Array.from({ length: 16 }, (_, at) => at + 1);
    const rig = new MapRig({ holding, unknown, longestRead: 4 });
    await added(rig, `name,address\n${holding.map((_, at) => `V${at},${at}`).join('\n')}`);
    await rig.clock.until(() => rig.readings.length > 0, 6000);
    await rig.clock.advance(60_000);
    expect(rig.readings.every(({ channel, value }) => channel === `v${value - 1}`)).toBe(true);
    rig.requests.length = rig.readings.length = 0;
    await rig.clock.advance(60_000);
    expect(goodTimes(rig, 'v15').length).toBeGreaterThanOrEqual(59);
    expect(rig.requests.length).toBeLessThan(4.3 * 60);
  });

  test('is found by an identifying text that is too long for one read', async () => {
    const rig = new MapRig({
      holding: { 0x50: 12, 0x60: 0x4142, 0x61: 0x4344, 0x62: 0x4546 },
      unknown,
      longestRead: 2,
    });
    const { id } = await rig.save('name,address,type,identifies\nLevel,0x50\nModel,0x60,text(6),ABCDEF');
    rig.bus.startSearch('quick');
    await rig.clock.until(() => rig.readings.length > 0, 60_000);
    expect(rig.state.instruments.map(({ instrument }) => instrument.model)).toEqual([modelOfMap(id)]);
  });
});

describe.each(UNKNOWNS)('a device that meets part of a block with %s', (unknown) => {
  const MAP = 'name,address\nB,1\nA,0\nC,2\nD,40\nE,41';
  const VALUES = { a: 1, b: 2, c: 3, d: 4, e: 5 };

  function strict() {
    const rig = new MapRig({ holding: { 0: 1, 1: 2, 2: 3, 40: 4, 41: 5 }, unknown });
    const blocks = new Set(['0×3', '40×2']);
    const receive = rig.device.receive.bind(rig.device);
    const lacked = withCrc([PLACE.address, 3, 0, 99, 0, 1]);
    rig.device.receive = (frame) => receive(blocks.has(`${frame[3]}×${frame[5]}`) ? frame : lacked);
    const good = async (id: string) =>
      Object.fromEntries(
        Object.values(await rig.samples(id)).flatMap(({ channel, value, quality }) =>
          quality === 'good' ? [[channel, value]] : [],
        ),
      );
    return { rig, blocks, good };
  }

  test('is added, read without a hole, and read again after a power cut', async () => {
    const { rig, good } = strict();
    const id = await added(rig, MAP);
    await rig.clock.advance(120_000);
    expect(await good(id)).toEqual(VALUES);
    expect(goodTimes(rig, 'e').length).toBeGreaterThanOrEqual(117);
    rig.line.instruments = [];
    await rig.clock.advance(30_000);
    rig.line.instruments = [rig.device];
    await rig.clock.advance(10_000);
    expect(await good(id)).toEqual(VALUES);
  });

  test('is read after a restart', async () => {
    const { rig, good } = strict();
    const id = await rig.mapped(MAP);
    await rig.clock.advance(5000);
    expect(await good(id)).toEqual(VALUES);
  });

  test.each(['0×3', '40×2'])('has its block %s read again after it failed for a while', async (block) => {
    const { rig, blocks, good } = strict();
    const id = await added(rig, MAP);
    await rig.clock.advance(5000);
    blocks.delete(block);
    await rig.clock.advance(20_000);
    blocks.add(block);
    await rig.clock.advance(120_000);
    expect(await good(id)).toEqual(VALUES);
  });
});

describe('a register that is ignored', () => {
  const TWO = 'name,address\nA,0\nB,1\nC,20';
  const ignoring = () => new MapRig({ holding: { 0: 1, 1: 2, 20: 3 }, unknown: 'silence' });

  test.each([0, 1, 20])(
    'from some moment on (%i) fails alone, and is read again when it returns',
    async (at) => {
      const rig = ignoring();
      const id = await rig.mapped(TWO);
      const kept = rig.device.holding[at];
      rig.device.holding[at] = undefined;
      await rig.clock.advance(20_000);
      const failed = async () =>
        Object.values(await rig.samples(id)).filter(({ quality }) => quality !== 'good');
      expect(await failed()).toMatchObject([{ channel: { 0: 'a', 1: 'b', 20: 'c' }[at] }]);
      expect(rig.live(id).gap).toBeUndefined();
      rig.device.holding[at] = kept;
      await rig.clock.advance(90_000);
      expect(await failed()).toEqual([]);
    },
  );

  test('is not taken for a dead instrument, nor a dead instrument for it', async () => {
    const rig = ignoring();
    const id = await rig.mapped(`${TWO}\nSpare,40`);
    await rig.clock.advance(10_000);
    rig.line.instruments = [];
    await rig.clock.advance(30_000);
    expect(rig.live(id).problem).toEqual({ code: 'no-reply' });
    expect(rig.bus.state.line.diagnoses).toEqual([{ code: 'silence' }]);
    rig.line.instruments = [rig.device];
    await rig.clock.advance(5000);
    expect(await rig.samples(id)).toMatchObject({ a: { value: 1 }, b: { value: 2 }, c: { value: 3 } });
  });

  test.each(['silence', 'exception'] as const)(
    'does not let another model pass under the name (%s)',
    async (unknown) => {
      const rig = ignoring();
      const id = await rig.mapped(TWO);
      rig.line.instruments = [];
      await rig.clock.advance(15_000);
      rig.line.instruments = [
        new GenericDevice(rig.clock, { ...PLACE, holding: { 1: 99, 20: 99 }, unknown }),
      ];
      await rig.clock.advance(60_000);
      expect(rig.readings.filter(({ instrument, value }) => instrument === id && value === 99)).toEqual([]);
    },
  );

  test.each([900, 1500, 2800])('never lends its reply, %i ms late, to another channel', async (lateMs) => {
    const rig = new MapRig({ holding: { 0: 1, 40: 40 } });
    spoiled(rig, (reply, request) => {
      rig.device.turnaroundMs = request[3] === 40 ? lateMs : 5;
      return Uint8Array.from(reply);
    });
    await rig.mapped('name,address\nLevel,0\nSpare,40');
    await rig.clock.advance(120_000);
    const good = rig.readings.filter(({ quality }) => quality === 'good');
    expect(good.length).toBeGreaterThan(30);
    expect(good.filter(({ channel, value }) => value !== (channel === 'level' ? 1 : 40))).toEqual([]);
  });

  test('is named if it is a setting, or the one that identifies the model', async () => {
    const rig = ignoring();
    const { id: map } = await rig.save('name,address,identifies\nA,0\nModel,30,5', { name: 'Other' });
    expect(await rig.clock.run(rig.service.use(map, PLACE))).toMatchObject({
      problem: { code: 'register-ignored', name: 'Model' },
    });
    const id = await rig.mapped('name,address,access\nA,0\nDelay,30,RW');
    expect(await rig.read(id, 'register.delay')).toMatchObject({
      problem: { code: 'register-ignored', name: 'Delay' },
    });
  });

  test('a search that it ignores does not call the line silent while it is read', async () => {
    const rig = new MapRig({ holding: { 500: 1 }, unknown: 'silence' });
    await rig.mapped('name,address\nA,500');
    rig.bus.startSearch('quick');
    await rig.clock.advance(5000);
    rig.bus.stopSearch();
    await rig.clock.advance(3000);
    expect(searchDiagnoses(rig.state, rig.bench.view)).toEqual([]);
    rig.line.instruments = [];
    await rig.clock.advance(5000);
    expect(searchDiagnoses(rig.state, rig.bench.view)).toEqual([{ code: 'silence' }]);
  });
});

describe.each(UNKNOWNS)('the value that an instrument is known by, when it meets %s', (unknown) => {
  const MAP = 'name,address\nLevel,0\nSpare,40';
  const start = async () => {
    const rig = new MapRig({ holding: { 0: 251, 40: 7 }, unknown });
    return { rig, id: await rig.mapped(MAP) };
  };
  async function powerCut(rig: MapRig, ms: number) {
    rig.line.instruments = [];
    await rig.clock.advance(ms);
    rig.line.instruments = [rig.device];
  }

  test.each([1, 8, 9, 10])('after %i s fails alone, also through a power cut', async (seconds) => {
    const { rig, id } = await start();
    await rig.clock.advance(seconds * 1000);
    rig.device.holding[0] = undefined;
    await rig.clock.advance(25_000);
    await powerCut(rig, 30_000);
    await rig.clock.advance(10_000);
    rig.readings.length = 0;
    await rig.clock.advance(30_000);
    expect(goodTimes(rig, 'spare').length).toBeGreaterThan(20);
    expect(notes(rig, id)).toEqual([expect.stringMatching(/^Level: /)]);
    expect(rig.gaps.map(({ reason }) => reason)).not.toContain('replaced');
  });

  test('is read again straight after the power cut that mends it', async () => {
    const { rig, id } = await start();
    rig.device.holding[0] = undefined;
    await rig.clock.advance(400_000);
    await powerCut(rig, 15_000);
    rig.device.holding[0] = 251;
    await rig.clock.advance(10_000);
    expect(await rig.samples(id)).toMatchObject({ level: { value: 251 }, spare: { value: 7 } });
  });

  test('during a slow start blames no wiring, and is waited for', async () => {
    const { rig, id } = await start();
    await powerCut(rig, 30_000);
    rig.device.holding[0] = undefined;
    await rig.clock.advance(15_000);
    for (let second = 0; second < 20; second++) {
      await rig.clock.advance(1000);
      expect(rig.live(id).problem?.code).not.toBe('no-reply');
      expect(rig.bus.state.line.diagnoses).toEqual([]);
    }
    rig.device.holding[0] = 251;
    await rig.clock.advance(60_000);
    expect(await rig.samples(id)).toMatchObject({ level: { value: 251 }, spare: { value: 7 } });
  });
});

test.each([6, 8, 10, 12])('a model that is swapped in within %i s lends no value', async (seconds) => {
  const rig = new MapRig({ holding: { 0: 251, 40: 7 } });
  const id = await rig.mapped('name,address\nLevel,0\nSpare,40');
  rig.line.instruments = [];
  await rig.clock.advance(seconds * 1000);
  rig.line.instruments = [new GenericDevice(rig.clock, { ...PLACE, holding: { 40: 99 } })];
  await rig.clock.advance(30_000);
  expect(rig.readings.filter(({ instrument, value }) => instrument === id && value === 99)).toEqual([]);
});

describe('a reply that is intact but not standard', () => {
  const wideCount = (reply: number[]) => withCrc([...reply.slice(0, 2), 0, ...reply.slice(2, -2)]);
  const swapped = (reply: number[]) => Uint8Array.of(...reply.slice(0, -2), reply.at(-1), reply.at(-2));

  test.each([
    [wideCount, 'its byte count takes two bytes'],
    [swapped, 'bytes of its CRC are swapped'],
  ])('gives no value, says what is odd, and blames no wiring (%#)', async (spoil, text) => {
    const rig = new MapRig({ holding: [251], unknown: 'silence' });
    spoiled(rig, spoil);
    const { id: map } = await rig.save(LEVEL_FIRST);
    const refused = await rig.clock.run(rig.service.use(map, PLACE));
    expect(!refused.ok && problemText(refused.problem)).toContain(text);

    const { id } = await rig.bench.roster.add({ model: modelOfMap(map), ...PLACE });
    await rig.clock.advance(10_000);
    for (let second = 0; second < 20; second++) {
      await rig.clock.advance(1000);
      expect(problemText(rig.live(id).problem)).toContain(text);
      expect(rig.bus.state.line.diagnoses).toMatchObject([{ code: 'odd-replies' }]);
    }
    expect(rig.readings).toEqual([]);
  });

  test('shows a search that something is there', async () => {
    const rig = new MapRig({ address: 1, holding: [251, 1, 2] });
    spoiled(rig, swapped);
    rig.bus.startSearch('quick');
    await rig.clock.until(() => rig.state.instruments.length > 0, 60_000);
    rig.bus.stopSearch();
    expect(searchDiagnoses(rig.state, rig.bench.view)).toMatchObject([
      { code: 'odd-replies', place: { address: 1 } },
    ]);
  });

  test('to a search is not held against an instrument that is read', async () => {
    const rig = new MapRig({ address: 1, holding: { 500: 1 }, unknown: 'no-code' });
    rig.bus.startSearch('quick');
    await rig.clock.advance(5000);
    rig.bus.stopSearch();
    await rig.clock.advance(3000);
    expect(searchDiagnoses(rig.state, rig.bench.view)).toMatchObject([{ code: 'odd-replies' }]);
    await rig.add(modelOfMap((await rig.save('name,address\nA,500')).id), { ...PLACE, address: 1 });
    expect(searchDiagnoses(rig.state, rig.bench.view)).toEqual([]);
  });

  test('to a write says which value the instrument took', async () => {
    const rig = new MapRig({ holding: { 0: 251, 3: 500 } });
    spoiled(rig, (reply) => {
      if (reply[1] !== 6) return Uint8Array.from(reply);
      rig.device.holding[3] = 800;
      return withCrc([...reply.slice(0, 4), 800 >> 8, 800 & 0xff]);
    });
    const id = await rig.mapped('name,address,access,scale\nLevel,0,R\nLimit,3,RW,0.1');
    const { record } = unwrap(
      await rig.write(id, 'register.limit', { 'register.limit': 90 }, { sameUnit: true }),
    );
    expect(record).toMatchObject({ outcome: 'mismatch', after: { 'register.limit': 80 } });
    expect(problemText(record.problem)).toContain('took 80,');
  });
});

test('a code for "no value" is a failure, unless the map’s limits reach it', async () => {
  const rig = new MapRig({ holding: [0x8000, 0xffff, 0xffff, 0xffff, 0xffff, 0x8000, 0xffff, 0] });
  const id = await rig.mapped(
    'name,address,type,scale,min\nA,0,int16,0.1\nB,1,uint32\nC,3,,0.1\nFlags,4\nD,5,int16,,-32768\nE,6,int16\nF,7,,0.1',
  );
  const values = Object.values(await rig.samples(id)).map(({ value }) => value);
  expect(values).toEqual([NaN, NaN, NaN, 65535, -32768, -1, 0]);
  expect(notes(rig, id)[0]).toBe('A: the instrument sends its code for “no value”');
});
