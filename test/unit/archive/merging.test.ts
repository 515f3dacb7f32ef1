/** The same readings, brought by different files in any order, stand once and as exactly as any file had them. */
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { instrument, reading, T0 } from '../storage/fixtures';
import { asFirstRelease } from './backup-files';
import { archiveWith, expectConsistent, ignore } from './support';

type Archive = Awaited<ReturnType<typeof archiveWith>>;

const polled = (count = 40, id = 'a', level = 7) =>
  Array.from({ length: count }, (_, i) =>
    reading(0, {
      instrument: id,
      time: T0 + i * 700 + ((i * i) % 23) + 3,
      value: level + ((i * 37) % 11) / 100,
    }),
  );

async function backUp({ service }: Archive): Promise<Buffer<ArrayBuffer>> {
  return Buffer.from(await unwrap(await service.backup({}, undefined, ignore)).blob.arrayBuffer());
}

async function bring(archive: Archive, file: Buffer<ArrayBuffer>) {
  const isBackup = file.toString('utf8', 0, 9) === 'Probebook';
  return unwrap(
    await (isBackup
      ? archive.service.restore(new Blob([file]), ignore)
      : archive.importing(file, { sameSites: true })),
  );
}

function orders<T>(items: readonly T[]): T[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((first) => orders(items.filter((it) => it !== first)).map((rest) => [first, ...rest]));
}

test('wide, coarser wide, tidy and backup give the originals once, in every order', async () => {
  const source = await archiveWith([...polled(), ...polled(40, 'b', 4)]);
  await source.registry.saveInstrument(instrument('a', { serial: 'S1' }));
  const files = {
    wide: await source.exported({ layout: 'wide' }),
    coarse: await source.exported({ layout: 'wide', stepMs: 10_000, dialect: 'excel-comma' }),
    tidy: await source.exported(),
    backup: await backUp(source),
  };
  const originals = await source.named();
  for (const order of orders(Object.keys(files))) {
    const target = await archiveWith();
    for (const [at, name] of order.entries()) {
      expect(await bring(target, files[name]), order.join()).toMatchObject({ unmatched: 0, conflicting: 0 });
      if (order.slice(0, at + 1).some((it) => it === 'tidy' || it === 'backup'))
        expect(await target.named(), order.join()).toEqual(originals);
    }
    await expectConsistent(target.db);
  }
});

test('originals replace only their own rounded readings, say so, and bring the model and serial number', async () => {
  const source = await archiveWith(polled());
  await source.registry.saveInstrument(instrument('a', { serial: 'S1' }));
  const target = await archiveWith();
  expect((await bring(target, await source.exported({ layout: 'wide' }))).added).toBe(28);
  expect(await bring(target, await source.exported({ to: T0 + 7000 }))).toMatchObject({
    added: 10,
    replaced: 7,
  });
  expect(await target.everything()).toHaveLength(31);
  expect(await bring(target, await source.exported())).toMatchObject({ added: 30, known: 10, replaced: 21 });
  expect(await target.exported()).toEqual(await source.exported());
});

test('rounded readings stay replaceable over a deletion and a backup, and add nothing to their originals', async () => {
  const source = await archiveWith(polled());
  const other = await archiveWith();
  await bring(other, await source.exported({ layout: 'wide', stepMs: 10_000 }));
  unwrap(await other.service.deleteReadings({ to: T0 + 1000 }, ignore));
  const [rounded, tidy] = [await backUp(other), await source.exported()];
  const third = await archiveWith();
  await bring(third, rounded);
  expect(await bring(third, tidy)).toMatchObject({ added: 40, replaced: 2 });
  expect(await bring(source, rounded)).toMatchObject({ added: 0, alike: 2, newInstruments: [] });
});

test('a wide export that the first release imported is replaced too', async () => {
  const source = await archiveWith(polled());
  const other = await archiveWith();
  await bring(other, await source.exported({ layout: 'wide' }));
  for (const header of await other.db.getAll('headers'))
    await other.db.put('headers', { ...header, timeStep: undefined });
  const rounded = asFirstRelease(await backUp(other));
  expect(await bring(other, await backUp(source))).toMatchObject({ added: 40, replaced: 28 });
  expect(await bring(source, rounded)).toMatchObject({ added: 0, alike: 28 });
});

test('what the first release imported stays replaceable after a file has completed its entry', async () => {
  const source = await archiveWith(polled());
  const target = await archiveWith();
  await bring(target, await source.exported({ layout: 'wide', from: T0 + 7000 }));
  for (const header of await target.db.getAll('headers'))
    await target.db.put('headers', { ...header, timeStep: undefined });
  await bring(target, await source.exported({ to: T0 + 7000 }));
  await bring(target, await source.exported());
  expect(await target.named()).toEqual(await source.named());
});

test('a failed import leaves the rounded readings as they were', async () => {
  const source = await archiveWith(polled());
  const target = await archiveWith();
  await bring(target, await source.exported({ layout: 'wide' }));
  const before = await target.everything();
  const tidy = await source.exported();
  const zip = zipSync({ 'a.csv': tidy, 'b.csv': Buffer.from(String(tidy).replace('good', 'oops')) });
  expect(await target.importing(zip)).toMatchObject({ problem: { code: 'import-bad-quality' } });
  expect(await target.everything()).toEqual(before);
  await expectConsistent(target.db);
});

test('the files of one zip do not double each other', async () => {
  const source = await archiveWith(polled());
  const [wide, tidy] = [await source.exported({ layout: 'wide' }), await source.exported()];
  const target = await archiveWith();
  unwrap(await target.importing(zipSync({ 'a.csv': wide, 'b.csv': tidy, 'c.csv': tidy, 'd.csv': wide })));
  expect(await target.named()).toEqual(await source.named());
  await expectConsistent(target.db);
});

test('a reading that only looks rounded is never replaced, and a doubtful one is counted', async () => {
  const { importing, everything } = await archiveWith();
  const tidy = (time: string, value: number, name = 'Tank') =>
    `time,instrument,channel,value,unit\n2026-01-15T12:${time}Z,${name},ph,${value},pH\n`;
  unwrap(await importing(tidy('00:00.000', 7)));
  unwrap(await importing('time,pH\n2026-01-15T12:00Z,8\n', { seen: true, instrument: 'Tank' }));
  for (const value of [7, 8]) expect(unwrap(await importing(tidy('00:00.500', value))).replaced).toBe(0);
  expect(await everything()).toHaveLength(4);
  unwrap(await importing('time,Tank: ph [pH],step_s\n2026-01-15T12:05:00.000Z,6,1\n'));
  const around = tidy('04:59.500', 5) + tidy('05:00.500', 5);
  expect(unwrap(await importing(around))).toMatchObject({ added: 2, replaced: 0, unmatched: 1 });
});

test('an instrument with no serial number that was renamed between two files is known by its readings', async () => {
  const source = await archiveWith([...polled(), ...polled(40, 'b', 4)]);
  const all = async () => [
    await source.exported(),
    await source.exported({ layout: 'wide' }),
    await backUp(source),
  ];
  const before = await all();
  await source.registry.saveInstrument(instrument('a', { name: 'River' }));
  const after = await all();
  for (const [one, other] of [
    [0, 2],
    [2, 0],
    [1, 2],
    [2, 1],
    [0, 0],
    [1, 0],
  ]) {
    const target = await archiveWith();
    await bring(target, before[one]);
    expect(await bring(target, after[other]), `${one}, ${other}`).toMatchObject({
      newInstruments: [],
      renamed: [['River', 'Tank a']],
    });
    expect(await target.everything()).toHaveLength(80);
  }
});

test('one that was found here, and took a CSV file by its name, takes the backup too', async () => {
  const source = await archiveWith(polled());
  const here = await archiveWith([reading(900, { instrument: 'found' })]);
  await here.registry.saveInstrument(instrument('found', { name: 'Tank a' }));
  await bring(here, await source.exported());
  expect(await bring(here, await backUp(source))).toMatchObject({ added: 0, newInstruments: [] });
});

test('another probe of the same name is not merged with rounded readings that differ from its own', async () => {
  const wide = await (await archiveWith(polled())).exported({ layout: 'wide' });
  const backup = await backUp(await archiveWith(polled(40, 'a', 4)));
  const target = await archiveWith();
  await bring(target, wide);
  expect(await bring(target, backup)).toMatchObject({ replaced: 0, newInstruments: ['Tank a (2)'] });
});

test('a wide export counts the readings that it leaves out', async () => {
  const { service } = await archiveWith(polled());
  const options = { dialect: 'plain', stepMs: 10_000, filePerInstrument: false } as const;
  const outcome = async (layout: 'wide' | 'tidy') =>
    unwrap(await service.exportCsv({ ...options, layout }, false, undefined, ignore));
  expect(await outcome('wide')).toMatchObject({ readings: 3, thinned: 37 });
  expect(await outcome('tidy')).not.toHaveProperty('thinned');
});

const HOUR = T0 - (T0 % 3_600_000);
const everyMinute = (values: number[]) =>
  values.map((value, minute) => reading(0, { time: HOUR + minute * 60_000 + 250, value }));

test('a later reading of the same value does not replace one from before the file begins', async () => {
  const source = await archiveWith(everyMinute([7.1, 7.2, 7.3, 7.1]));
  const target = await archiveWith();
  await bring(target, await source.exported({ layout: 'wide', stepMs: 3_600_000 }));
  const later = await source.exported({ from: HOUR + 60_000 });
  expect(await bring(target, later)).toMatchObject({ added: 3, replaced: 0, unmatched: 1 });
  expect(await bring(target, await source.exported())).toMatchObject({ added: 1, replaced: 1 });
  expect(await target.named()).toEqual(await source.named());
});

test('another probe of the same name replaces nothing by passing through the same values', async () => {
  const swinging = (phase: number) =>
    everyMinute(Array.from({ length: 60 }, (_, i) => 7 + ((i + phase) % 5)));
  const wide = await (await archiveWith(swinging(0))).exported({ layout: 'wide', stepMs: 600_000 });
  const tidy = await (await archiveWith(swinging(1))).exported();
  const target = await archiveWith();
  await bring(target, wide);
  expect(await bring(target, tidy)).toMatchObject({ added: 60, replaced: 0, unmatched: 6 });
});

test('a wide export that began in mid-step is replaced whole', async () => {
  const source = await archiveWith(everyMinute(Array.from({ length: 30 }, (_, i) => i)));
  const wide = await source.exported({ layout: 'wide', stepMs: 600_000, from: HOUR + 900_000 });
  const tidy = await source.exported();
  const target = await archiveWith();
  await bring(target, wide);
  expect(await bring(target, tidy)).toMatchObject({ added: 30, replaced: 2, unmatched: 0 });
});
