import { describe, expect, test } from 'vitest';
import { channelLabel, modelName } from '../../../src/i18n/describe';
import { useLanguage } from '../../../src/i18n/language';
import { planBlocks } from '../../../src/instruments/map/blocks';
import { line } from '../../../src/model/line';
import { unwrap } from '../../../src/model/problem';
import { modelOfMap } from '../../../src/model/register-map';
import { It21 } from '../../../src/simulator/it21';
import { MapRig, PLACE, registersOf } from './map-rig';

await useLanguage('en');

const PH = 'name,address,type,scale,unit\npH,1,,0.01,pH\nTemperature,0,int16,0.1,°C';
const WITH_ID = 'name,address,identifies\nLevel,0x50,\nModel,0x51,0xBEEF';
const models = (rig: MapRig) => rig.state.instruments.map(({ instrument }) => instrument.model);

describe('reading', () => {
  const plan = (rows: string[], longestRead?: number) =>
    planBlocks({
      registers: registersOf(`name,address,function,type,access\n${rows.join('\n')}`),
      longestRead,
    }).map((block) => `${block.function}:${block.start}+${block.count}`);

  test('joins neighbours, over listed registers only', () => {
    expect(plan(['C,3', 'A,0,3,float', 'B,2', 'D,5', 'E,6,4'])).toEqual(['3:0+4', '3:5+1', '4:6+1']);
    expect(plan(['A,0', 'Mode,1,3,,rw', 'B,2', 'Wipe,3,3,,w', 'C,4'])).toEqual(['3:0+3', '3:4+1']);
  });

  test('keeps within one frame and the map’s own limit, and never cuts a value', () => {
    const floats = Array.from({ length: 70 }, (_, index) => `V${index},${2 * index},3,float`);
    expect(plan(floats)).toEqual(['3:0+124', '3:124+16']);
    expect(plan(floats.slice(0, 3), 5)).toEqual(['3:0+4', '3:4+2']);
  });

  test('gives exact values, and marks those outside the limits or not numbers', async () => {
    const rig = new MapRig({ holding: [743, 2732, 0x7fc0, 0, 0xfff6] });
    const id = await rig.mapped(
      'name,address,type,scale,offset,min\npH,0,,0.01\nTemp,1,,0.1,-273.15\nFlow,2,float\nLevel,4,int16,,,0',
    );
    expect(await rig.samples(id)).toMatchObject({
      ph: { value: 7.43, quality: 'good' },
      temperature: { value: 0.05, quality: 'good' },
      flow: { value: NaN, quality: 'failure' },
      level: { value: -10, quality: 'out-of-spec' },
    });
  });

  test('one refused register fails its own channel only', async () => {
    const rig = new MapRig({ holding: [5, 6] });
    const id = await rig.mapped('name,address\nA,0\nB,1\nC,2');
    expect(await rig.samples(id)).toMatchObject({
      a: { value: 5 },
      b: { quality: 'good' },
      c: { quality: 'failure' },
    });
    expect(rig.live(id).latest.conditions).toEqual([{ key: 'refused.c', quality: 'failure' }]);
  });

  test('names cannot take the place of the app’s own words', async () => {
    const rig = new MapRig({ holding: [1, 2, 3] });
    const id = await rig.mapped('name,address\nmodel,0\n__proto__,1\nconstructor,2');
    const { model } = rig.live(id).instrument;
    expect(Object.keys(await rig.samples(id)).map((channel) => channelLabel(model, channel))).toEqual([
      'model',
      '__proto__',
      'constructor',
    ]);
    expect(modelName(model)).toBe('Meter');
  });
});

describe('finding', () => {
  test('a map with no identifying register is never guessed, and replaces the unknown device when told to', async () => {
    const rig = new MapRig({ holding: [251, 743] });
    const { id } = await rig.save(PH);
    await rig.search();
    expect(models(rig)).toEqual(['unknown']);
    expect(await rig.clock.run(rig.service.use(id, PLACE))).toEqual({ ok: true, value: 'Meter #7' });
    await rig.clock.until(() => rig.readings.length > 0);
    await rig.search();
    expect(models(rig)).toEqual([modelOfMap(id)]);
  });

  test('a search finds a silent device by its identifying register', async () => {
    const rig = new MapRig({ holding: { 0x50: 12, 0x51: 0xbeef }, unknown: 'silence' });
    const { id } = await rig.save(WITH_ID);
    await rig.search();
    expect(models(rig)).toEqual([modelOfMap(id)]);
    expect(rig.readings[0]).toMatchObject({ channel: 'level', value: 12 });
  });

  test('a built-in model wins over a map that fits it too', async () => {
    const rig = new MapRig({ address: 200 }, (clock) => [new It21(clock, { address: 3 })]);
    const place = { bus: 'main', address: 3, line: line(19200, '8N1') };
    const first = await rig.clock.run(rig.service.readWords(place, { function: 3, start: 1, count: 1 }));
    await rig.save(`name,address,identifies\nLevel,2,\nModel,1,${unwrap(first)[0]}`, {
      lines: ['19200 8N1'],
    });
    await rig.search();
    expect(models(rig)).toEqual(['it21', 'unknown']);
  });

  test('a map is not put to use on a device that contradicts it', async () => {
    const rig = new MapRig({ holding: { 0x50: 12, 0x51: 1 } });
    const use = async (text: string) => rig.clock.run(rig.service.use((await rig.save(text)).id, PLACE));
    expect(await use(WITH_ID)).toMatchObject({ problem: { code: 'map-other-model' } });
    expect(await use(PH)).toMatchObject({ problem: { code: 'map-refused' } });
    expect(models(rig)).toEqual([]);
  });

  test('using a map at other line settings adds them to it', async () => {
    const place = { ...PLACE, line: line(19200, '8E1') };
    const rig = new MapRig({ ...place, holding: { 0x50: 12, 0x51: 0xbeef } });
    const { id } = await rig.save(WITH_ID);
    await rig.clock.run(rig.service.use(id, place));
    await rig.clock.until(() => rig.readings.length > 0);
    expect((await rig.maps.get(id)).lines).toEqual(['9600 8N1', '19200 8E1']);
  });
});

describe('writing', () => {
  const SETTINGS = `name,address,function,type,order,scale,access,max
    Level,0
    Pump,1,3,bit 4,,,rw
    Tag,2,3,text(3),,,rw
    Limit,4,3,float,CDAB,0.1,rw
    Delay,6,3/16,int16,,0.5,rw,60
    Valve,0,1,,,,rw
    Slave address,7,3,,,,rw
    Baud rate,8,3,,,,rw
    Slope,9,3,,,,rw
    Wipe,10,3,,,,w`;

  async function writing() {
    const rig = new MapRig({ holding: [1, 0xa5a5, 0x4142, 0x4377, 0, 0, 0, 7, 3, 100, 0], coils: [false] });
    const id = await rig.mapped(SETTINGS);
    const write = async (name: string, value: number | string) => {
      const key = `register.${name}`;
      const result = await rig.write(id, key, { [key]: value }, { sameUnit: true });
      return result.ok ? result.value.record.outcome : result.problem;
    };
    return { rig, id, write };
  }

  test('leaves the rest of a register as it is', async () => {
    const { rig, write } = await writing();
    expect([await write('pump', '1'), await write('tag', 'xy')]).toEqual(['verified', 'verified']);
    expect(rig.device.holding).toMatchObject({ 1: 0xa5b5, 2: 0x7879, 3: 0x0077 });
    await write('pump', '0');
    expect(rig.device.holding[1]).toBe(0xa5a5);
  });

  test('codes each type, with the function that the map gives', async () => {
    const { rig, write } = await writing();
    const outcomes = [
      await write('limit', 1.23),
      await write('delay', -1.5),
      await write('valve', '1'),
      await write('wipe', 1),
    ];
    expect(outcomes).toEqual(['verified', 'verified', 'verified', 'unverified']);
    expect(rig.writes.map((frame) => frame.slice(3, -6))).toEqual([
      '10 00 04 00 02 04 CC CD 41 44',
      '10 00 06 00 01 02 FF FD',
      '05 00 00 FF 00',
      '06 00 0A 00 01',
    ]);
  });

  test('sends nothing that the register cannot hold', async () => {
    const { rig, write } = await writing();
    expect(await write('delay', 1.2)).toEqual({ code: 'map-step', below: '1', above: '1.5' });
    expect(await write('delay', 60.5)).toMatchObject({ code: 'out-of-range', min: -16384, max: 60 });
    expect(rig.writes).toEqual([]);
  });

  test('a snapshot copies no address, line setting or calibration value', async () => {
    const { rig, id } = await writing();
    const { settings } = await rig.bus.catalogue.driverFor(rig.live(id).instrument.model).configuration();
    expect(settings.filter(({ copied }) => !copied).map(({ key }) => key)).toEqual([
      'address',
      'register.baud-rate',
      'register.slope',
      'register.wipe',
    ]);
  });

  test('follows the instrument to a new address', async () => {
    const { rig, id } = await writing();
    Object.defineProperty(rig.device, 'address', { get: () => rig.device.holding[7] });
    await rig.write(id, 'address', { address: 12 }, { sameUnit: true });
    expect(rig.live(id).instrument.address).toBe(12);
  });
});

describe('editing', () => {
  test('changes no reading, and keeps channel ids through renaming, moving and removal', async () => {
    const rig = new MapRig({ holding: [251, 743, 9] });
    const id = await rig.mapped(PH);
    const logged = structuredClone(rig.readings);
    await rig.save('name,address,scale,unit\nAcidity,1,0.1,pH\nTemp,2,,K');
    expect(await rig.samples(id)).toMatchObject({ ph: { value: 74.3 }, 'temperature-2': { value: 9 } });
    expect(rig.readings.slice(0, logged.length)).toEqual(logged);
    expect(channelLabel(rig.live(id).instrument.model, 'temperature')).toBe('Temperature');
    await rig.save(PH);
    expect(Object.keys(await rig.samples(id))).toEqual(['ph', 'temperature']);
    expect(rig.maps.records.size).toBe(1);
  });

  test('judges a corrected value by the limits, and gives a corrected zero as zero', async () => {
    const rig = new MapRig({ holding: [50] });
    const id = await rig.mapped('name,address,scale,unit,min\nLevel,0,0.1,cm,0');
    await rig.bench.roster.correct(id, {
      channel: 'level',
      unit: 'cm',
      gain: 10 / 9,
      offset: -5.555555555555555,
    });
    expect((await rig.samples(id)).level).toMatchObject({ value: 0, quality: 'good' });
    await rig.bench.roster.correct(id, { channel: 'level', unit: 'cm', gain: 1, offset: -5.95 });
    expect((await rig.samples(id)).level).toMatchObject({ value: -0.95, quality: 'out-of-spec' });
    expect(rig.live(id).latest.conditions).toEqual([{ key: 'below.level', quality: 'out-of-spec' }]);
  });

  test('ends a correction only if its channel is now read differently', async () => {
    const rig = new MapRig({ holding: [251, 743] });
    const id = await rig.mapped(PH);
    await rig.bench.roster.correct(id, { channel: 'ph', unit: 'pH', gain: 1, offset: 0.1 });
    expect((await rig.save(PH.replace('0.1,°C', '0.2,°C'))).uncorrected).toEqual([]);
    expect((await rig.samples(id)).ph.value).toBe(7.53);
    expect((await rig.save(PH.replace('0.01', '0.001'))).uncorrected).toEqual(['Meter #7']);
    expect((await rig.samples(id)).ph.value).toBe(0.743);
  });

  test('a map in use is not deleted, and a deleted one still names its readings', async () => {
    const rig = new MapRig({ holding: [251, 743] });
    const instrument = await rig.mapped(PH);
    const [id] = rig.maps.records.keys();
    expect(await rig.service.setDeleted(id, true)).toMatchObject({
      problem: { code: 'map-in-use', names: 'Meter #7' },
    });
    await rig.bench.roster.edit(instrument, { state: 'removed' });
    await rig.service.setDeleted(id, true);
    expect(rig.bus.catalogue.offered.map(({ model }) => model)).not.toContain(modelOfMap(id));
    expect(modelName(modelOfMap(id))).toBe('Meter');
  });

  test('a damaged map from a backup is left out, and the others keep their drivers', async () => {
    const rig = new MapRig({});
    const { id } = await rig.save(PH);
    const driver = rig.bus.catalogue.driverFor(modelOfMap(id));
    const good = await rig.maps.get(id);
    for (const [index, damage] of [
      { registers: 5 },
      { registers: [null] },
      { name: null },
      { version: 9 },
      { lines: [] },
    ].entries())
      await rig.maps.put({ ...good, id: `bad${index}`, ...damage } as never);
    await rig.refresh();
    expect(rig.bus.catalogue.offered.filter(({ model }) => model.startsWith('map-'))).toEqual([driver]);
    expect(rig.bus.catalogue.driverFor(modelOfMap(id))).toBe(driver);
  });

  test('a built-in model’s name is taken', async () => {
    await expect(new MapRig({}).save(PH, { name: 'it21' })).rejects.toThrow('map-has-mistakes');
  });
});
