import { describe, expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import { RECORD_KINDS } from '../../../src/storage/formats/kinds';
import { instrument, reading, seconds, T0 } from '../storage/fixtures';
import { RECORDS } from './backup-files';
import { archiveWith, expectConsistent, ignore } from './support';

async function laptop() {
  const archive = await archiveWith([
    ...seconds(0, 4200),
    reading(1, { value: Math.PI }),
    reading(2, { value: NaN, quality: 'failure' }),
  ]);
  const { db, registry, writer, log, service } = archive;
  await registry.saveInstrument(instrument('a', { serial: 'S1' }));
  await registry.saveInstrument(instrument('b'));
  await registry.saveSettings({ intervalMs: 5000, adapter: { hasTwin: false } });
  await log([reading(0, { instrument: 'b' })]);
  writer.addGap({ instrument: 'a', time: T0, reason: 'paused' });
  await writer.flush();
  for (const kind of RECORD_KINDS)
    await db.put(kind, { ...RECORDS[kind], updatedAt: 5, later: [NaN, -Infinity] });
  const { blob } = unwrap(await service.backup({ 'probebook-theme': 'dark' }, undefined, ignore));
  return { ...archive, blob };
}

test('a backup moves everything to an empty laptop, and a second restore adds nothing', async () => {
  const source = await laptop();
  expect(unwrap(await source.service.lastBackup())).toBeGreaterThan(0);
  expect(unwrap(await source.service.restore(source.blob, ignore))).toMatchObject({ added: 0, records: 0 });
  const { db, service, registry, everything } = await archiveWith();
  expect(unwrap(await service.restore(source.blob, ignore))).toMatchObject({
    added: 4203,
    // A seal and the end of a chain are no records to the user.
    records: RECORD_KINDS.length - 2,
    preferences: { 'probebook-theme': 'dark' },
  });
  expect(unwrap(await service.restore(source.blob, ignore))).toMatchObject({
    added: 0,
    known: 4203,
    records: 0,
  });
  expect(await everything()).toEqual(await source.everything());
  for (const store of ['instruments', ...RECORD_KINDS] as const)
    expect(await db.getAll(store)).toEqual(await source.db.getAll(store));
  expect(await registry.settings()).toEqual({ intervalMs: 5000 });
  expect(await db.getAll('gaps')).toMatchObject([
    { instrument: 'a', reason: 'paused' },
    { instrument: 'b', reason: 'app-closed' },
  ]);
  await expectConsistent(db);
});

test('on a laptop in use, the same probe is one entry, names stay unique and the later record wins', async () => {
  const { blob } = await laptop();
  const { db, service, registry } = await archiveWith(seconds(4190, 4300, { instrument: 'mine' }));
  await registry.saveInstrument(instrument('mine', { name: 'tank B', serial: 'S1' }));
  await db.put('notes', { id: 'r', time: T0, updatedAt: 6, text: 'newer' });
  await db.put('calibrations', { ...RECORDS.calibrations, updatedAt: 4, instrument: 'mine' });
  expect(unwrap(await service.restore(blob, ignore))).toMatchObject({
    known: 10,
    newInstruments: ['Tank b'],
    newSites: ['Weir', 'Site 2'],
  });
  expect(unwrap(await service.overview())).toMatchObject([
    { instrument: { id: 'b', state: 'active', fileName: 'Tank b (Site 2)' }, readings: 1 },
    { instrument: { id: 'mine', state: 'active' }, readings: 4302 },
  ]);
  expect(await db.get('notes', 'r')).toMatchObject({ text: 'newer' });
  expect(await db.get('calibrations', 'r')).toMatchObject({ updatedAt: 5, instrument: 'mine' });
});

test('a backup and a CSV file of the same readings merge, in any order and both ways', async () => {
  const names = async ({ registry }) =>
    (await registry.instruments()).map(({ name, model, state }) => `${name} ${model} ${state}`).sort();
  const backUp = async ({ service }) => unwrap(await service.backup({}, undefined, ignore)).blob as Blob;
  const source = await laptop();
  const [csv, readings, entries] = [await source.exported(), await source.named(), await names(source)];

  const other = await archiveWith();
  unwrap(await other.importing(csv));
  const onlyImported = await backUp(other);
  for (let times = 0; times < 2; times++) {
    expect(unwrap(await other.service.restore(source.blob, ignore))).toMatchObject({
      added: 0,
      newInstruments: [],
    });
    expect([await names(other), await other.named()]).toEqual([entries, readings]);
  }
  const { id } = (await other.registry.instruments()).find(({ serial }) => serial === 'S1');
  expect(await other.db.get('calibrations', 'r')).toMatchObject({ instrument: id });
  await expectConsistent(other.db);

  for (const blob of [onlyImported, await backUp(other)]) {
    expect(unwrap(await source.service.restore(blob, ignore))).toMatchObject({
      added: 0,
      newInstruments: [],
    });
    expect(await names(source)).toEqual(entries);
  }
});

describe('a correction that was made on another laptop', () => {
  const correction = { channel: 'pressure', unit: 'kPa', gain: 1, offset: -5 };

  async function restoredOnto(mine: Reading[], meanwhile: Reading[] = []) {
    const there = await archiveWith([reading(0), reading(11)]);
    await there.registry.saveInstrument(instrument('a', { correction, options: { high: 100 } }));
    const inForceFrom = T0 + 10_000;
    const record = {
      ...RECORDS.calibrations,
      id: 'c',
      time: T0,
      updatedAt: 1,
      instrument: 'a',
      inForceFrom,
      correction,
      verdict: 'pass',
    };
    await there.db.put('calibrations', record);
    const { blob } = unwrap(await there.service.backup({}, undefined, ignore));
    const here = await archiveWith(mine);
    let logged: Promise<unknown> | undefined;
    const log = () => void (logged ??= here.log(meanwhile));
    for (let times = 0; times < 2; times++) unwrap(await here.service.restore(blob, log));
    await logged;
    const rows = String(await here.exported())
      .trim()
      .split('\n')
      .slice(1);
    return { entry: await here.db.get('instruments', 'a'), named: rows.map((row) => row.includes('pass')) };
  }

  test('comes with its record and its range', async () => {
    const { entry, named } = await restoredOnto([reading(0)]);
    expect(entry).toMatchObject({ correction, options: { high: 100 } });
    expect(named).toEqual([false, true]);
  });

  test('is not claimed for readings that were since taken here without it', async () => {
    const { entry, named } = await restoredOnto([reading(0), reading(20), reading(21)]);
    expect(entry.correction).toBeUndefined();
    expect(named).toEqual([false, true, false, false]);
  });

  test('is not claimed for readings that began here during the restore', async () => {
    const { entry, named } = await restoredOnto([reading(0)], [reading(20)]);
    expect(entry.correction).toBeUndefined();
    expect(named).toEqual([false, true, false]);
  });
});

test('a damaged, cut, foreign or newer file is refused whole', async () => {
  const bytes = new Uint8Array(await (await laptop()).blob.arrayBuffer());
  const { db, service } = await archiveWith();
  const refusal = async (content: BlobPart) => {
    const result = await service.restore(new Blob([content]), ignore);
    return result.ok || result.problem.code;
  };
  for (const at of [40, 400, bytes.length >> 1, bytes.length - 30, bytes.length - 6, bytes.length - 1]) {
    expect(await refusal(bytes.with(at, bytes[at] ^ 4))).toBe('backup-damaged');
    expect(await refusal(bytes.slice(0, at))).toBe('backup-damaged');
  }
  expect(await refusal(bytes.with('Probebook backup '.length, 0x32))).toBe('backup-newer');
  expect(await refusal('time,value')).toBe('backup-foreign');
  for (const store of db.objectStoreNames) expect(await db.count(store)).toBe(0);
});
