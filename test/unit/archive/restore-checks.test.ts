import { describe, expect, test } from 'vitest';
import { ArchiveService } from '../../../src/app/archive/service';
import type { RestoreAnswers } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import { RECORD_KINDS } from '../../../src/storage/formats/kinds';
import { damagedField } from '../../../src/storage/formats/upgrade';
import { instrument, reading, T0 } from '../storage/fixtures';
import { asFirstRelease, backupOf, frameOf, packed, RECORDS } from './backup-files';
import { archiveWith, ignore } from './support';

const record = (store: string, value: object) => ({ kind: 'record', store, value });
const entry = (value: object) => ({ kind: 'instrument', value });

async function laptop(demo = false) {
  const archive = await archiveWith();
  const service = new ArchiveService();
  await service.open(demo);
  const restore = (bytes: BlobPart, answers?: RestoreAnswers) =>
    service.restore(new Blob([bytes]), ignore, answers);
  return { ...archive, service, restore };
}

describe('the shape of what a backup holds', () => {
  test.each(RECORD_KINDS)(
    'one of %s is damaged without any one of its fields, or with null for it',
    (kind) => {
      expect(damagedField(kind, { ...RECORDS[kind], later: { field: 1 } })).toBeUndefined();
      for (const field of Object.keys(RECORDS[kind])) {
        for (const value of [undefined, null])
          expect(damagedField(kind, { ...RECORDS[kind], [field]: value })).toBe(field);
      }
    },
  );

  test('a damaged record stops the restore by name, until the user has it left out', async () => {
    const { db, restore } = await laptop();
    const bad = { ...RECORDS.calibrations, id: 'CAL-1', points: [{}] };
    const file = backupOf([record('notes', RECORDS.notes), record('calibrations', bad)]);
    expect(await restore(file)).toMatchObject({
      problem: { code: 'backup-bad-record', record: 'CAL-1', detail: 'calibrations: points.0.standard' },
    });
    expect(await db.count('notes')).toBe(0);
    expect(unwrap(await restore(file, { skipDamaged: true }))).toMatchObject({ records: 1, damaged: 1 });
    expect(await db.count('calibrations')).toBe(0);
  });

  test('a newer format is kept, and a whole copy mends a damaged one', async () => {
    const { db, restore } = await laptop();
    await db.put('calibrations', { ...RECORDS.calibrations, points: undefined, updatedAt: 9 });
    const newer = { id: 's', time: T0, updatedAt: T0, format: 2 };
    unwrap(
      await restore(backupOf([record('calibrations', RECORDS.calibrations), record('calibrations', newer)])),
    );
    expect(await db.getAll('calibrations')).toEqual([RECORDS.calibrations, newer]);
  });

  test.each([
    entry({ ...instrument('a'), correction: { channel: 'ph', unit: 'pH', gain: '2' } }),
    entry({ ...instrument('a'), logging: { limits: [null] } }),
    { kind: 'setting', key: 'bus', value: { intervalMs: 'fast' } },
    { kind: 'gaps', values: [{ instrument: 'a', time: 1e17, reason: 'paused' }] },
  ])('a damaged $kind is refused', async (item) => {
    expect(await (await laptop()).restore(backupOf([item]))).toMatchObject({
      problem: { code: 'backup-damaged' },
    });
  });

  test.each<[string, () => Buffer]>([
    ['a frame over the limit', () => Buffer.from(Uint32Array.of(2e9, 0).buffer)],
    ['a frame of countless values', () => frameOf(`[${'[],'.repeat(200_000)}0]`)],
    ['deep nesting', () => frameOf('['.repeat(1000))],
    [
      'countless frames',
      () => Buffer.concat(Array<Buffer>(50_000).fill(frameOf({ kind: 'gaps', values: [] }))),
    ],
  ])('%s is refused', async (_, frames) => {
    expect(await (await laptop()).restore(packed(frames()))).toMatchObject({
      problem: { code: 'backup-swollen' },
    });
  });
});

describe('the demo and the real bench', () => {
  const correction = { channel: 'pressure', unit: 'Pa', gain: 1.01, offset: 6 };
  const five = (apartMs: number, firmware = '2.01') =>
    ['ph-8002', 'visiferm-do', 'it21', 'turbidity', 'ccy30'].map((model, index) =>
      entry({
        ...instrument(model, { model, addedAt: T0 + index * apartMs }),
        ...(model === 'turbidity' && { serial: 'YL1014010022', firmware }),
        ...(model === 'ccy30' && { correction }),
      }),
    );
  const backUp = async (service: ArchiveService) =>
    Buffer.from(await unwrap(await service.backup({}, undefined, ignore)).blob.arrayBuffer());

  test('the demo’s backup comes onto the real bench only when asked for, and marked', async () => {
    const demo = await laptop(true);
    unwrap(await demo.restore(backupOf([...five(8), record('standards', RECORDS.standards)])));
    const file = await backUp(demo.service);
    for (const bytes of [file, asFirstRelease(file)]) {
      const { restore, registry, db } = await laptop();
      expect(await restore(bytes)).toMatchObject({ problem: { code: 'backup-demo' } });
      expect(await registry.instruments()).toEqual([]);
      expect(unwrap(await restore(bytes, { markDemo: true })).newInstruments).toHaveLength(5);
      for (const { name, model, state, correction } of await registry.instruments())
        expect([name.slice(-6), model, state, correction]).toEqual([
          '(demo)',
          'imported',
          'removed',
          undefined,
        ]);
      expect(await db.count('standards')).toBe(0);
    }
  });

  test('a real backup stays apart from the demo’s instruments of the same name', async () => {
    const file = await backUp((await archiveWith([reading(0)])).service);
    const [{ value: first }, ...others] = five(8);
    for (const bytes of [file, asFirstRelease(file)]) {
      const { restore, service } = await laptop(true);
      unwrap(await restore(backupOf([entry({ ...first, name: 'Tank a' }), ...others])));
      for (let times = 0; times < 2; times++) unwrap(await restore(bytes));
      expect(unwrap(await service.overview()).filter(({ readings }) => readings > 0)).toMatchObject([
        { instrument: { name: 'Tank a (2)', model: 'imported', state: 'removed' }, readings: 1 },
      ]);
    }
  });

  test('five real instruments of the same makes are not taken for the demo', async () => {
    for (const items of [five(8, '1.07'), five(60_000), five(-8)])
      expect(unwrap(await (await laptop()).restore(backupOf(items))).newInstruments).toHaveLength(5);
  });

  test('where the first release has mixed them, the simulated ones come in marked, off the bench', async () => {
    const { restore, registry } = await laptop();
    const file = backupOf([...five(8), entry(instrument('a', { addedAt: T0 + 9e6 }))]);
    expect(await restore(file)).toMatchObject({ problem: { code: 'backup-part-demo' } });
    unwrap(await restore(file, { markDemo: true }));
    const [ccy30, real] = (await registry.instruments()).slice(-2);
    expect(ccy30).toMatchObject({ name: 'Tank ccy30 (demo)', model: 'imported', state: 'removed' });
    expect(ccy30.correction).toBeUndefined();
    expect(real).toMatchObject({ name: 'Tank a', state: 'active' });
    expect(unwrap(await restore(file)).newInstruments).toEqual([]);
  });

  test.each([
    ['probebook-demo-readings-20260115-1200.csv', ''],
    ['renamed.csv', 'DEMO-20260115-F6A48DEB'],
  ])('the demo’s export %s never joins a real instrument', async (name, calibration) => {
    const text = `time,instrument,channel,value,unit,calibration\n2026-01-15T13:00Z,Tank a,ph,7,pH,${calibration}\n`;
    const file = new File([text], name);
    const { service } = await archiveWith([reading(0)]);
    expect(await service.importCsv(file, {}, ignore)).toMatchObject({ problem: { code: 'import-demo' } });
    expect(unwrap(await service.importCsv(file, { markDemo: true }, ignore)).newInstruments).toEqual([
      'Tank a (demo)',
    ]);
    expect(unwrap(await (await laptop(true)).service.importCsv(file, {}, ignore)).newInstruments).toEqual([
      'Tank a',
    ]);
  });
});
