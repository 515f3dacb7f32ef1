import { strToU8, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { ArchiveService } from '../../../src/app/archive/service';
import { DIALECTS } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import { Intake } from '../../../src/storage/intake/intake';
import { fillDisk, instrument, reading, seconds, T0 } from '../storage/fixtures';
import { archiveWith, expectConsistent, ignore } from './support';

const HEADER = 'time,instrument,channel,value,unit,quality\n';
const tidy = (...rows: string[]) => HEADER + rows.join('\n');
const row = (second: number, value: number | string, name = 'Tank a') =>
  `${new Date(T0 + second * 1000).toISOString()},${name},ph,${value},pH,good`;

const AWKWARD = [
  reading(0, { value: 4_294_967_295 }),
  reading(1, { value: NaN, quality: 'failure' }),
  reading(2, { value: Math.PI, quality: 'out-of-spec' }),
  reading(2, { instrument: '"北", x; y: z', channel: 'temperature', unit: '°C', value: -1.25e-7 }),
  reading(3, { instrument: '"北", x; y: z', channel: 'temperature', unit: '-°F', value: 1.234 }),
];

test.each(
  (['tidy', 'wide'] as const).flatMap((layout) =>
    DIALECTS.flatMap((dialect) =>
      [false, true].map((filePerInstrument) => ({ layout, dialect, filePerInstrument })),
    ),
  ),
)('an export comes back exactly, and only once: %o', async (options) => {
  const source = await archiveWith(AWKWARD);
  const file = await source.exported(options);
  const expected = await source.named();
  expect(unwrap(await source.importing(file))).toMatchObject({ added: 0, known: 5, newInstruments: [] });
  const target = await archiveWith();
  expect(unwrap(await target.importing(file)).added).toBe(5);
  expect(await target.named()).toEqual(expected);
  expect(unwrap(await target.importing(file)).added).toBe(0);
  await expectConsistent(target.db);
});

test.each([
  ['tidy', /,site,computed,corrected,flag,grade\r\n.*,ph,.*,no,.*\r\n.*,salinity,.*,yes,.*\r\n$/],
  ['wide', /: ph \[pH],Tank a: salinity \[PSU] \(computed\),.*\(computed\) quality,step_s\r\n/],
] as const)('a %s export marks computed channels, and the mark comes back', async (layout, marked) => {
  const source = await archiveWith([reading(0), reading(1, { channel: 'salinity', unit: 'PSU' })]);
  expect(String(await source.exported({ layout }))).not.toContain('computed');
  await source.registry.saveInstrument({ ...instrument('a'), computedChannels: ['salinity'] });
  const file = await source.exported({ layout });
  expect(String(file)).toMatch(marked);
  expect(unwrap(await source.importing(file))).toMatchObject({ added: 0, known: 2 });

  const target = await archiveWith();
  expect(unwrap(await target.importing(file)).leftOut).toEqual(
    layout === 'tidy' ? ['corrected', 'flag'] : [],
  );
  expect(await target.named()).toEqual(await source.named());
  expect(await target.registry.instruments()).toMatchObject([{ computedChannels: ['salinity'] }]);
});

const jittered = () =>
  Array.from({ length: 400 }, (_, i) =>
    reading(0, { time: T0 + i * 700 + 13, value: 7 + ((i * 37) % 50) / 1000 }),
  );
const local = (time: number) => new Date(time + 3_600_000).toISOString();

test.each<[string, (time: number) => string]>([
  ['cut to seconds', (time) => local(time).slice(0, 19)],
  ['rounded to seconds', (time) => local(time + 500).slice(0, 19)],
  ['shown as minutes', (time) => `1/15/2026 ${local(time + 500).slice(11, 16)}`],
])('our export adds nothing with its values rounded and its times %s', async (_, spell) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const file = tidy(
    ...jittered().map(({ time, value }) => `${spell(time)},Tank a,ph,${+value.toFixed(2)},pH,good`),
  );
  const { importing } = await archiveWith(jittered());
  expect(unwrap(await importing(file))).toMatchObject({ added: 0, localTime: true });
  // Elsewhere, rows that have come to look the same are still separate readings.
  const elsewhere = await archiveWith();
  expect(unwrap(await elsewhere.importing(file)).added).toBe(400);
  expect(unwrap(await elsewhere.importing(file)).added).toBe(0);
});

test('a wide export on a coarse grid adds nothing to the archive it came from', async () => {
  const { exported, importing } = await archiveWith(jittered());
  expect(unwrap(await importing(await exported({ layout: 'wide', stepMs: 60_000 })))).toMatchObject({
    added: 0,
    alike: 5,
  });
});

test('readings that differ are kept and counted, and rounded ones can be forced in', async () => {
  const { importing } = await archiveWith([
    reading(0, { value: 7.43 }),
    reading(1, { value: 7.431 }),
    reading(2, { value: 7 }),
  ]);
  const file = tidy(row(0, 7), row(1, 7.43), row(2, 7), row(2, 7));
  expect(unwrap(await importing(file))).toMatchObject({ added: 2, known: 1, alike: 1, conflicting: 1 });
  expect(unwrap(await importing(file, { exactOnly: true }))).toMatchObject({ added: 1, known: 3 });
});

test('an instrument is known by its serial number before its name', async () => {
  const { registry, importing } = await archiveWith([reading(0)]);
  await registry.saveInstrument(instrument('a', { name: 'River', serial: '00123' }));
  const file = (name: string, serial: string) =>
    `${HEADER.trim()},model,serial\n${row(0, 7, name)},it21,${serial}`;
  expect(unwrap(await importing(file('Old name', '00123'))).known).toBe(1);
  expect(unwrap(await importing(file('river', '123'))).known).toBe(1);
  expect(unwrap(await importing(file('River', '999'))).newInstruments).toEqual(['River (2)']);
  expect(unwrap(await importing(file('River', '999'))).added).toBe(0);
  expect((await registry.instruments()).at(-1)).toMatchObject({ model: 'imported', state: 'removed' });
});

test('a failure, a full disk or a cancel after the first writes leaves nothing behind', async () => {
  const { db, service, importing, everything, registry } = await archiveWith(seconds(0, 100));
  const first = strToU8(tidy(row(50.5, 1), row(9e5, 2), row(1, 3, 'New')));
  const zip = (last: string) => zipSync({ 'a.csv': first, 'b.csv': strToU8(tidy(row(7e5, last))) });
  expect(await importing(zip('oops'))).toMatchObject({
    problem: { code: 'import-bad-number', file: 'b.csv', line: 2 },
  });
  const stop = new AbortController();
  const cancel = (fraction: number) => fraction > 0.6 && stop.abort();
  expect(await service.importCsv(new File([zip('4')], 'z'), {}, cancel, stop.signal)).toMatchObject({
    problem: { code: 'cancelled' },
  });
  let freeDisk = ignore as () => void;
  const fill = (fraction: number) =>
    fraction > 0.6 && freeDisk === ignore && (freeDisk = fillDisk('pending'));
  expect(await service.importCsv(new File([zip('4')], 'z'), {}, fill)).toMatchObject({
    problem: { code: 'storage-failed' },
  });
  freeDisk();
  expect(await everything()).toEqual(seconds(0, 100));
  expect(await registry.instruments()).toHaveLength(1);
  await expectConsistent(db);
});

test('what a killed import had written is gone at the next start, and what was logged meanwhile stays', async () => {
  const { db, logAndFold, everything } = await archiveWith(seconds(0, 10));
  await new Promise<void>((killed) => {
    void Intake.run(db, new AbortController().signal, async (intake) => {
      intake.inlet(reading(0)).points.push(reading(9.5));
      await intake.flush();
      killed();
      return new Promise(ignore);
    });
  });
  await logAndFold(seconds(10, 20));
  await new ArchiveService().open(false);
  expect(await everything()).toEqual(seconds(0, 20));
  await expectConsistent(db);
});

test('an ambiguous file is not imported until the question is answered', async () => {
  const { service, importing, everything } = await archiveWith();
  const file = tidy('01/02/2026 12:00Z,Tank,ph,7,pH,good');
  expect(await importing(file)).toMatchObject({ problem: { code: 'import-unanswered' } });
  expect(unwrap(await service.previewCsv(new File([file], 'x'), {}))).toMatchObject({
    questions: { dateOrder: '01/02/2026 12:00Z' },
    dateOrders: ['dmy', 'mdy'],
  });
  await importing(file, { dateOrder: 'mdy' });
  expect(await everything()).toMatchObject([{ time: Date.UTC(2026, 0, 2, 12) }]);
});

const zipped = (level: 0 | 6) => zipSync({ 'a.csv': strToU8(tidy(row(0, 7), row(1, 8))) }, { level });
const spoilt = (bytes: Uint8Array) => bytes.map((byte, i) => (i === 106 ? byte ^ 1 : byte));
const claiming = (size: number, entries = 1) => {
  const zip = Buffer.from(
    zipSync(
      Object.fromEntries(Array.from({ length: entries }, (_, i) => [`${i}.csv`, strToU8(tidy(row(0, 7)))])),
    ),
  );
  for (let at = 0; (at = zip.indexOf('PK\x01\x02', at + 1)) > 0;) zip.writeUint32LE(size, at + 24);
  return zip;
};

test.each<[string, BlobPart]>([
  ['import-empty', ''],
  ['import-empty', HEADER],
  ['import-not-text', Uint8Array.of(0x7f, 0x45, 0x4c, 0x46, 0, 0, 1, 2, 3, 4, 5, 6)],
  ['import-workbook', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0, 1, 2, 3, 4, 5, 6)],
  ['import-is-backup', 'Probebook backup 1\n'],
  ['import-workbook', zipSync({ '[Content_Types].xml': strToU8('x') })],
  ['import-bad-zip', zipped(6).subarray(0, 60)],
  ['import-bad-zip', spoilt(zipped(0))],
  ['import-bad-zip', claiming(10)],
  ['file-too-large', claiming(4e9, 6)],
  ['import-long-line', 'x'.repeat(3e6)],
  [
    'import-too-many-channels',
    tidy(...Array.from({ length: 5001 }, (_, i) => row(0, 7).replace('ph', `c${i}`))),
  ],
])('refuses with %s', async (code, content) => {
  expect(await (await archiveWith()).importing(content)).toMatchObject({ problem: { code } });
});

test('reads a zip without compression', async () => {
  expect(unwrap(await (await archiveWith()).importing(zipped(0))).added).toBe(2);
});

test('a name is the same however its accents are encoded', async () => {
  const archive = await archiveWith();
  const file = tidy(row(0, 7, 'Rivière'), row(1, 7, 'Rivière'.normalize('NFD')));
  expect(unwrap(await archive.importing(file)).newInstruments).toEqual(['Rivière']);
});

test('a small file with over a thousand channels is refused, and nothing is stored', async () => {
  const archive = await archiveWith();
  const file = tidy(...Array.from({ length: 1001 }, (_, i) => row(0, 7).replace('ph', `c${i}`)));
  expect(await archive.importing(file)).toMatchObject({
    problem: { code: 'import-too-many-channels', max: 1000 },
  });
  expect(await archive.everything()).toEqual([]);
});
