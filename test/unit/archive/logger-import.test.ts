import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeEach, expect, test, vi } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { recordStore } from '../../../src/storage/records/store';
import { recall, remember } from '../../../src/ui/archive/import-memory';
import { instrument } from '../storage/fixtures';
import { RECORDS } from './backup-files';
import { archiveWith } from './support';
import { workbook } from './workbooks';

beforeEach(() => void vi.stubEnv('TZ', 'UTC'));

const LOG = 'Time,P1 (kPa),P2 (kPa)\n2026-03-14 09:00,100,-9999\n2026-03-14 11:00,100,50\n';
const TEN = Date.UTC(2026, 2, 14, 10);
const pressure = (probe, unit?) => ({ channel: 'pressure', probe, unit });

async function withCorrectedProbe() {
  const archive = await archiveWith();
  await archive.registry.saveInstrument({ ...instrument('gauge'), name: 'Gauge' });
  const correction = { channel: 'pressure', unit: 'kPa', gain: 1.01, offset: -2 };
  await recordStore(archive.db, 'calibrations').put({
    ...RECORDS.calibrations,
    id: 'CAL-1',
    instrument: 'gauge',
    time: TEN,
    inForceFrom: TEN,
    correction,
  });
  return archive;
}

test('a column that is assigned to a probe has its calibration and correction from their time on', async () => {
  const archive = await withCorrectedProbe();
  const answers = { seen: true, meanings: { 1: pressure('gauge') } };
  expect(unwrap(await archive.importing(LOG, answers))).toMatchObject({
    added: 3,
    noValues: 1,
    corrected: 1,
  });
  const rows = (await archive.exported()).toString().split('\r\n').slice(1, -1);
  expect(rows.map((row) => [1, 2, 3, 8].map((at) => row.split(',')[at]).join(' ')).sort()).toEqual([
    'Gauge pressure 100 ',
    'Gauge pressure 99 CAL-1',
    'log P2 50 ',
  ]);
  expect(unwrap(await archive.importing(LOG, answers))).toMatchObject({ added: 0, known: 3 });
});

test.each([
  ['import-same-channel', { meanings: { 1: pressure('gauge'), 2: pressure('gauge') } }],
  [
    'import-same-channel',
    { instrument: 'gauge', meanings: { 1: pressure('gauge'), 2: pressure(undefined) } },
  ],
  ['import-other-unit', { meanings: { 1: pressure('gauge', 'bar') } }],
  ['import-probe-gone', { meanings: { 1: pressure('nobody') } }],
])('%s shows in the preview, and nothing is imported', async (code, answers) => {
  const archive = await withCorrectedProbe();
  const preview = unwrap(await archive.service.previewCsv(new File([LOG], 'log.csv'), answers));
  expect(preview.problem.code).toBe(code);
  expect(await archive.importing(LOG, { ...answers, seen: true })).toMatchObject({ problem: { code } });
  expect(await archive.everything()).toEqual([]);
});

test('a code that could be real holds the import until it is answered', async () => {
  const archive = await archiveWith();
  const log = 'Time,ORP (mV)\n2026-03-14 09:00,220\n2026-03-14 09:15,-999\n';
  expect(await archive.importing(log, { seen: true })).toMatchObject({
    problem: { code: 'import-unanswered' },
  });
  const answered = await archive.importing(log, { seen: true, codes: { '1 -999': 'no-value' } });
  expect(unwrap(answered)).toMatchObject({ added: 1, noValues: 1 });
});

test('a workbook gives the sheet that has a table, or the chosen one, and names the others', async () => {
  const archive = await archiveWith();
  const day = new Date('2026-03-14T00:00Z');
  const book = workbook({
    Notes: Array.from({ length: 30 }, () => ['Cleaned the probes and changed the batteries']),
    Inlet: [
      ['Date', 'Time', 'pH'],
      [day, { days: 0.375 }, 7.125],
      [day, { days: 0.5 }, 7.25],
    ],
    Outlet: [
      ['Time', 'pH'],
      [new Date('2026-03-14T09:00Z'), 8],
    ],
  });
  expect(await archive.importing(book)).toMatchObject({ problem: { code: 'import-unanswered' } });
  expect(unwrap(await archive.importing(book, { seen: true })).otherSheets).toEqual(['Notes', 'Outlet']);
  unwrap(await archive.importing(book, { seen: true, sheet: 'Outlet' }));
  expect((await archive.named()).map((it) => [it.instrument, (it.time - TEN) / 3.6e6, it.value])).toEqual([
    ['log Inlet', -1, 7.125],
    ['log Outlet', -1, 8],
    ['log Inlet', 2, 7.25],
  ]);
});

test('answers come back for the same titles, but not where the file says otherwise', async () => {
  const { service } = await withCorrectedProbe();
  const file = (serial, date, unit = '') =>
    `Serial: ${serial}\nTime,Ch1,Ch2\n,${unit},m\n${date} 09:00,1,2\n`;
  const previewOf = (text) => async (answers) =>
    unwrap(await service.previewCsv(new File([text], 'a.csv'), answers));
  const said = {
    dateOrder: 'mdy',
    instrument: 'Well',
    offset: -300,
    meanings: { 1: pressure('gauge', 'kPa') },
  };
  remember(await previewOf(file(1, '03/04/2026'))(said), { ...said, seen: true, skipBad: true });

  expect(await recall(previewOf(file(1, '04/05/2026')))).toEqual({ answers: said, differs: false });
  expect(await recall(previewOf(file(2, '25/05/2026', 'bar')))).toEqual({
    answers: { offset: -300, meanings: { 1: {} } },
    differs: true,
  });
  expect(await recall(previewOf(LOG))).toBeUndefined();
});

test('a remembered answer follows a merge, and gives way to a file that shows otherwise', async () => {
  const { service, registry } = await withCorrectedProbe();
  await registry.saveInstrument({ ...instrument('old'), name: 'Old' });
  const previewOf = (value) => async (answers) => {
    const text = `Time,Level\n2026-03-14 09:00,${value}\n2026-03-14 09:15,999\n`;
    return unwrap(await service.previewCsv(new File([text], 'a.csv'), answers));
  };
  const said = { codes: { '1 999': 'no-value' }, meanings: { 1: { probe: 'old' } } };
  remember(await previewOf(5)(said), said);
  await registry.saveInstrument({ ...instrument('old'), name: 'Old', handovers: [{ to: 'gauge', at: TEN }] });

  const meanings = { 1: { probe: 'gauge' } };
  expect(await recall(previewOf(6))).toEqual({ answers: { ...said, meanings }, differs: false });
  expect(await recall(previewOf(998))).toEqual({ answers: { codes: {}, meanings }, differs: true });
});

test('what the first release imported under a whole title is not doubled', async () => {
  const archive = await archiveWith();
  const released =
    'time,instrument,channel,value,unit,quality\n2026-03-14T09:00:00.000+00:00,log,Temp °C,11,,good\n';
  unwrap(await archive.importing(released));
  const log = 'Time,Temp °C,Air °C\n2026-03-14 09:00,11,11\n2026-03-14 09:15,12,\n';
  expect(unwrap(await archive.importing(log, { seen: true }))).toMatchObject({ added: 2, known: 1 });
  expect(unwrap(await archive.importing(log, { seen: true }))).toMatchObject({ added: 0, known: 3 });
  const relabelled = { seen: true, meanings: { 1: { unit: '°F' } } };
  expect(unwrap(await archive.importing(log, relabelled))).toMatchObject({ added: 2 });
});

test('each table of a zip has its own codes, and files that are not read are named', async () => {
  const archive = await archiveWith();
  const zip = zipSync({
    'a.csv': strToU8('Time,Level\n2026-03-14 09:00,1\n2026-03-14 09:15,999\n'),
    'b.dat': strToU8('Time,Air (hPa)\n2026-03-14 09:00,998\n2026-03-14 09:15,999\n'),
    'c.xlsx': strToU8('x'),
  });
  const { codes } = unwrap(await archive.service.previewCsv(new File([zip], 'all.zip'), {}));
  const outcome = await archive.importing(zip, { seen: true, codes: { [codes[0].key]: 'no-value' } });
  expect(unwrap(outcome)).toMatchObject({ added: 3, noValues: 1, otherFiles: ['c.xlsx'] });
});

test('a workbook with a hidden sheet, the 1904 calendar, a date as text, and formulas', async () => {
  const archive = await archiveWith();
  const text = (at, cell) => `<c r="${at}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  const rows = [
    text('A1', 'Time') + text('B1', 'pH'),
    '<c r="A2" s="1"><v>44633.375</v></c><c r="B2"><f>3+4</f><v>7</v></c>',
    `${text('A3', '2026-03-14 11:00')}<c r="B3"><v>8</v></c>`,
    '<c r="A4" s="1"><v>44633.5</v></c><c r="B4" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
    '<c r="A5" s="1"><v>44633.625</v></c><c r="B5"><f>B2+1</f><v/></c>',
  ];
  const files = unzipSync(
    workbook({
      Work: [['Time', 'pH'], ...Array.from({ length: 20 }, () => ['2026-01-01 00:00', 1])],
      Data: rows.map((cells, at) => `<row r="${at + 1}">${cells}</row>`).join(''),
    }),
  );
  const list = strFromU8(files['xl/workbook.xml']).replace('name="Work"', '$& state="hidden"');
  const book = zipSync({
    ...files,
    'xl/workbook.xml': strToU8(list.replace('<sheets>', '<workbookPr date1904="1"/>$&')),
  });
  expect(await archive.importing(book, { seen: true })).toMatchObject({
    problem: { code: 'import-bad-number', line: 5 },
  });
  expect(unwrap(await archive.importing(book, { seen: true, skipBad: true })).noValues).toBe(1);
  expect((await archive.named()).map((it) => [(it.time - TEN) / 3.6e6, it.value])).toEqual([
    [-1, 7],
    [1, 8],
  ]);
});
