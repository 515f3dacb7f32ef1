import { describe, expect, test } from 'vitest';
import { identifyAs } from '../../../src/instruments/family';
import { phArcModels } from '../../../src/instruments/hamilton-arc/ph/manifest';
import { withCrc } from '../../../src/modbus/crc';
import { unwrap } from '../../../src/model/problem';
import { PhArc } from '../../../src/simulator/arc/ph/sensor';
import { hex, toHex } from '../../support/hex';
import { VirtualClock } from '../../support/virtual-clock';
import { SettingsRig } from '../settings/rig';
import { arcScript, f, text, u } from './arc-script';
import { CONTACT, scripted, summary } from './script';

const [phArc] = phArcModels;
const reader = await phArc.reader();
const { settings } = await phArc.configuration();

const FIRMWARE = '01 03 04 07 00 08 F4 FD';
const PH = '01 03 08 29 00 0A 16 65';
const PH_REPLY = '01 03 14 10 00 00 00 CD 0C 40 80 00 00 00 00 00 00 00 00 00 00 41 60 77 0D';

/** The manual's examples. */
const poll = (status = 0) => ({
  2048: u(0x0261),
  2090: u(0x1000) + f(4) + u(status) + f(0, 14),
  2410: u(4) + f(24.35834) + u(status) + f(-20, 130),
  2472: u(0x8000) + f(247.56, 0.02),
  2568: u(0x200000) + f(175.9922, 0.02),
});

const measure = (blocks: Record<number, string>) => reader.begin(CONTACT)(scripted(arcScript(blocks)), {});

async function judged(blocks: Record<number, string>) {
  const { samples, conditions } = await measure(blocks);
  return [conditions.map(({ key }) => key).join(), samples.map(({ quality }) => quality).join()];
}

const read = (key: string, blocks: Record<number, string>) =>
  settings.find((each) => each.key === key).read(scripted(arcScript(blocks)));

describe('on literal frames', () => {
  test('is named by its firmware', async () => {
    const device = scripted(arcScript({ 1032: text('EPHUM034'), 1312: text('0001001') }));
    expect(await identifyAs(phArc, device)).toEqual({
      kind: 'match',
      identity: { firmware: 'EPHUM034', serial: '0001001' },
    });
    expect(device.sent[0]).toBe(FIRMWARE);
  });

  test('reads pH 4.02503, and only the secondary channels that are offered', async () => {
    const device = scripted({ ...arcScript(poll()), [PH]: PH_REPLY });
    const { samples, conditions } = await reader.begin(CONTACT)(device, {});
    expect(samples).toEqual(
      [
        ['ph', 4.02503, 'pH'],
        ['temperature', 24.35834, '°C'],
        ['emf', 175.9922, 'mV'],
        ['glass-resistance', 247.56, 'MΩ'],
      ].map(([channel, value, unit]) => ({
        channel,
        value: expect.closeTo(+value, 4),
        unit,
        quality: 'good',
      })),
    );
    expect([device.sent[0], conditions]).toEqual([PH, []]);

    const bare = scripted(arcScript({ ...poll(), 2048: u(0x21) }));
    expect(Object.keys(summary(await reader.begin(CONTACT)(bare, {})))).toEqual(['ph', 'temperature']);
    expect(bare.sent).toHaveLength(3);
  });

  test('the simulator gives the manual’s frame but for its scatter', () => {
    const reply = new PhArc(new VirtualClock(), { process: { ph: 4.02503 } }).receive(hex(PH));
    expect(toHex(withCrc([...reply.subarray(0, -2)].toSpliced(7, 2, 0xcd, 0x0c)))).toBe(PH_REPLY);
  });

  test('millivolts are never given as pH', async () => {
    const measured = await measure({ ...poll(), 2090: u(0x200000) + f(-120) + u(0) + f(0, 954.6541) });
    expect(summary(measured)).toMatchObject({ emf: '-120 mV good' });
    expect(summary(measured).ph).toBeUndefined();
    expect(measured.conditions.map(({ key }) => key)).toEqual(['inMillivolts']);
  });

  test.each([
    [2090, 2410],
    [2410, 2090],
    [2472, 2568],
  ])('a reply to %i that is the one for %i gives no reading', async (asked, answered) => {
    await expect(measure({ ...poll(), [asked]: poll()[answered] })).rejects.toMatchObject({
      problem: { code: 'implausible' },
    });
  });

  // The qualities are those of pH, temperature, EMF and glass resistance.
  test.each([
    [0x01, {}, 'outsideMeasuringRange', 'failure,good,failure,failure'],
    [0x02, {}, 'outsideOperatingRange', 'failure,out-of-spec,failure,failure'],
    [0x04, {}, 'calibrationStatus', 'good,good,good,good'],
    [0x08, { 4736: u(0, 1, 0, 0) }, 'calibrationRecommended', 'maintenance,good,good,good'],
    [0x08, { 4736: u(0, 2, 0, 0) }, 'calibrationFailed', 'maintenance,good,good,good'],
    [0x10, { 4800: u(0, 2, 0, 0) }, 'qualityTooLow', 'failure,good,failure,good'],
    [0x10, { 4800: u(0x2000000, 0, 0, 0) }, 'temperatureFailure', 'failure,failure,failure,failure'],
    [0x10, { 4800: u(0, 0, 0, 0x1000000) }, 'internalLink', 'failure,failure,failure,failure'],
    [0x10, { 4800: u(0, 0, 0, 0) }, 'errorsUnavailable', 'failure,failure,failure,failure'],
  ])('status %i with %o is %s', async (status, more, key, qualities) => {
    expect(await judged({ ...poll(status), ...more })).toEqual([key, qualities]);
  });

  test.each([
    [0x20, 'glassResistanceHigh'],
    [0x40, 'glassResistanceLow'],
    [0x80, 'referenceResistanceHigh'],
    [0x100, 'referenceResistanceLow'],
    [0x8000, 'auxiliaryPotentialHigh'],
    [0x10000, 'auxiliaryPotentialLow'],
    [0x20000, 'auxiliaryResistanceHigh'],
    [0x40000, 'auxiliaryResistanceLow'],
  ])('measurement error %i is %s', async (mask, key) => {
    expect(await judged({ ...poll(0x10), 4800: u(mask | 1, 0, 0, 0) })).toEqual([
      `phFailure,${key}`,
      'failure,good,failure,good',
    ]);
  });

  test.each<[string, Record<number, string>, Record<string, number | string>]>([
    ['sensorQuality', { 4872: f(100) }, { sensorQuality: 100 }],
    ['electrodeLine', { 5448: f(3.607782, -59.47631, 298.15) }, { lineOffset: 3.608, lineSlope: -59.476 }],
    [
      'lineLimits',
      { 5480: f(-20, 20, -70, -40) },
      { offsetFrom: -20, offsetTo: 20, slopeFrom: -70, slopeTo: -40 },
    ],
    ['allowedDrift', { 5128: f(0.1, 0.5) }, { phDrift: 0.1, temperatureDrift: 0.5 }],
    ['movingAverage', { 3370: u(1, 10, 1, 16) }, { movingAverage: 10 }],
    ['resistanceAverage', { 3466: u(1, 7, 1, 16) }, { resistanceAverage: 7 }],
    ['autoclavings', { 4692: u(7) }, { autoclavings: 7 }],
    ['clock', { 8232: u(1334150836) }, { clock: '2012-04-11 13:27 UTC' }],
    ['clock', { 8232: u(3600) }, { clock: 'unset' }],
    ['bufferSet', { 9472: u(0x3f), 9474: u(4) }, { bufferSet: 'DIN 19267' }],
    [
      'secondaryChannels',
      { 2048: u(0x1a1), 2504: u(0x4000) + f(4.2, 0.5), 2536: u(0x4000) + f(1.3, 0.25) },
      { referenceResistance: 4.2, auxiliaryResistance: 1.3, auxiliaryResistanceDeviation: 0.25 },
    ],
    [
      'cp2Stored',
      { 5190: u(0, 0x1000) + f(7), 5196: u(4) + f(24.37691) + u(5) + f(16.45), 5214: u(1333540800) },
      { storedPh: 7, storedTemperature: 24.377, storedCount: 5, storedTime: '2012-04-04 12:00 UTC' },
    ],
    [
      'scaling2',
      { 4488: u(4), 4492: u(0x20), 4504: u(4), 4506: f(-10, 30, 20) },
      { scalingChannel: 'temperature', scalingUnit: '°C', at4mA: -10, at12mA: 20, at20mA: 30 },
    ],
  ])('reads %s', async (key, blocks, values) => {
    const near = Object.entries(values).map(([name, value]) => [
      name,
      typeof value === 'number' ? expect.closeTo(value, 3) : value,
    ]);
    expect((await read(key, blocks)).values).toMatchObject(Object.fromEntries(near));
  });

  test('says why each point was refused', async () => {
    const { conditions } = await read('storedStatus', { 5158: u(0x80000180, 0x1000) + f(4.01) });
    expect(conditions.map(({ key }) => key)).toEqual(['cp1PhUnsteady', 'cp2TooClose', 'cp1WrongUnit']);
  });
});

describe('against its simulator', () => {
  async function setUp() {
    const clock = new VirtualClock();
    const sim = new PhArc(clock);
    const rig = new SettingsRig(clock, [sim]);
    return { sim, rig, id: await rig.add('ph-arc', sim) };
  }

  /** Without the logins and the CRCs. */
  const sent = ({ writes }: SettingsRig) =>
    writes.filter((frame) => !frame.startsWith('01 10 10 BF')).map((frame) => frame.slice(6, -6));

  test.each([
    ['phUnit', { phUnit: 'mV' }, '08 29 00 02 04 00 00 00 20'],
    ['movingAverage', { movingAverage: 12 }, '0D 29 00 04 08 00 01 00 00 00 0C 00 00'],
    ['resistanceAverage', { resistanceAverage: 7 }, '0D 89 00 04 08 00 01 00 00 00 07 00 00'],
    ['outputMode2', { outputMode2: 'bilinear' }, '11 87 00 02 04 00 04 00 00'],
    ['autoclavings', { autoclavings: 14 }, '12 53 00 02 04 00 0E 00 00'],
    ['bufferSet', { bufferSet: 'DIN 19267' }, '25 01 00 02 04 00 04 00 00'],
    [
      'lineLimits',
      { offsetFrom: -40, offsetTo: 40 },
      '15 67 00 08 10 00 00 C2 20 00 00 42 20 00 00 C2 8C 00 00 C2 20',
    ],
    ['factoryRecall', {}, '1F FF 00 02 04 03 8F 00 00'],
  ])('writes %s as the manual does, and ends at level U', async (key, values, frame) => {
    const { sim, rig, id } = await setUp();
    unwrap(await rig.change(id, key, values));
    expect([sent(rig), sim.level]).toEqual([[frame], 0x03]);
  });

  test('enables the manual’s example of buffers, and refuses recognised ones that overlap', async () => {
    const { rig, id } = await setUp();
    const { values } = await rig.state(id, 'enabledBuffers');
    const recognised = Object.keys(values).filter((key) => values[key] === 'both');
    expect(recognised).toEqual(['pH 4.01', 'pH 7.00', 'pH 10.01']);

    const crowded = await rig.change(id, 'enabledBuffers', { ...values, 'pH 8.00': 'both' });
    expect([crowded, rig.writes]).toMatchObject([{ problem: { key: 'buffersTooClose' } }, []]);

    const five = Object.fromEntries(['3.06', '5.00', '9.21', '11.00'].map((ph) => [`pH ${ph}`, 'both']));
    unwrap(
      await rig.change(id, 'enabledBuffers', { ...values, ...five, 'pH 4.01': 'named', 'pH 10.01': 'named' }),
    );
    expect(sent(rig)).toEqual(['25 39 00 02 04 0F FF 05 54']);
  });

  test('a choice of buffers is not applied to another set', async () => {
    const { rig, id } = await setUp();
    const { values } = await rig.state(id, 'enabledBuffers');
    unwrap(await rig.change(id, 'bufferSet', { bufferSet: 'NIST' }));
    expect(Object.keys((await rig.state(id, 'enabledBuffers')).values).join()).toBe(
      'bufferSet,pH 1.68,pH 4.01,pH 6.86,pH 9.18,pH 12.45',
    );
    expect((await rig.change(id, 'enabledBuffers', values)).ok).toBe(false);
    expect(sent(rig)).toHaveLength(1);
  });

  test('cracked glass fails the pH, and its resistance is still logged', async () => {
    const { sim, rig } = await setUp();
    sim.glassMegohms = 2;
    await rig.clock.advance(7000);
    expect(rig.readings.slice(-4)).toMatchObject([
      { channel: 'ph', quality: 'failure' },
      { channel: 'temperature', quality: 'good' },
      { channel: 'emf', quality: 'failure' },
      { channel: 'glass-resistance', value: 2, quality: 'good' },
    ]);
  });
});
