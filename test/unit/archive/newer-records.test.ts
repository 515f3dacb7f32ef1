import { describe, expect, test } from 'vitest';
import { DEFAULT_EXPORT } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import { RECORD_KINDS } from '../../../src/storage/formats/kinds';
import { recordStore } from '../../../src/storage/records/store';
import { rowsOf } from '../../support/csv-rows';
import { Laptop } from '../../support/laptop';
import { readDraft } from '../../support/map-files';
import { instrument, reading, T0 } from '../storage/fixtures';
import { backupOf, RECORDS, unpacked } from './backup-files';
import { archiveWith, ignore } from './support';

const record = (store: string, value: object) => ({ kind: 'record', store, value });
const entry = (id: string) => ({ kind: 'instrument', value: instrument(id, { serial: 'S1' }) });
const file = (...items: object[]) => new Blob([backupOf(items)]);

/** Its fields are in no usual order, and none but the outline means anything to this version. */
const newer = (kind: string, fields: object = {}) => ({
  later: { instrumentList: ['a'], b: null },
  [kind === 'maps' ? 'version' : 'format']: kind === 'maps' ? 3 : 2,
  updatedAt: 5,
  instrument: 'a',
  time: T0,
  id: 'r',
  ...fields,
});

const PASSED = {
  ...RECORDS.calibrations,
  id: 'old',
  inForceFrom: T0,
  ending: 'completed',
  verdict: 'pass',
  returnedAt: T0,
};

/** It knows the backup's probe `a` under another id. */
async function laptop(id = 'mine') {
  const archive = await archiveWith([10, 30].map((second) => reading(second, { instrument: id })));
  await archive.registry.saveInstrument(instrument(id, { serial: 'S1' }));
  return {
    ...archive,
    restore: async (blob: Blob) => unwrap(await archive.service.restore(blob, ignore)),
    backUp: async () => unwrap(await archive.service.backup({}, undefined, ignore)).blob,
    async calibrations() {
      const outcome = unwrap(await archive.service.exportCsv(DEFAULT_EXPORT, false, undefined, ignore));
      const cells = rowsOf(await outcome.blob.text()).map(
        (row) => `${row.calibration} ${row.calibration_outcome}`,
      );
      return [...cells, outcome.unknownCalibration ?? false];
    },
  };
}

test('records of every kind pass through two laptops byte for byte, and are counted', async () => {
  const records = RECORD_KINDS.map((kind) => record(kind, newer(kind)));
  let blob = file(entry('a'), ...records);
  for (const id of ['mine', 'theirs']) {
    const { restore, backUp, service } = await laptop(id);
    const first = await restore(blob);
    const kinds = RECORD_KINDS.length;
    // A seal and the end of a chain are no records to the user.
    expect(first).toMatchObject({ records: kinds - 2 + first.newSites.length, newer: kinds, damaged: 0 });
    expect(await restore(blob)).toMatchObject({ records: 0, newer: kinds });
    expect(unwrap(await service.newerRecords(RECORD_KINDS))).toEqual(
      Object.fromEntries(RECORD_KINDS.map((kind) => [kind, 1])),
    );
    expect(unwrap(await service.newerRecords(['changes'], id))).toEqual({ changes: 1 });
    expect(unwrap(await service.newerRecords(['changes'], 'another'))).toEqual({});
    expect(unwrap(await service.runs(9)).total).toBe(0);
    blob = await backUp();
    const text = unpacked(Buffer.from(await blob.arrayBuffer())).toString();
    for (const each of records) expect(text).toContain(JSON.stringify(each));
  }
});

test.each(RECORD_KINDS)('one of %s cannot be replaced or deleted', async (kind) => {
  const { db, restore } = await laptop();
  await restore(file(record(kind, newer(kind))));
  const store = recordStore(db, kind);
  const refusal = { problem: { code: 'record-newer' } };
  await expect(
    store.putAll([{ ...RECORDS[kind], id: 'other' }, RECORDS[kind]] as never),
  ).rejects.toMatchObject(refusal);
  await expect(store.delete('r')).rejects.toMatchObject(refusal);
  await expect(store.get('r')).rejects.toMatchObject(refusal);
  expect(await restore(file(record(kind, { ...RECORDS[kind], updatedAt: 9 })))).toMatchObject({
    records: 0,
    heldBack: 1,
  });
  expect([await store.between(), await db.getAll(kind)]).toEqual([[], [newer(kind)]]);
});

test('of two copies the later wins, and the readable one if it was only upgraded', async () => {
  const { db, restore } = await laptop();
  await db.put('notes', { ...RECORDS.notes, updatedAt: 5 });
  expect(await restore(file(record('notes', newer('notes'))))).toMatchObject({ records: 0, newer: 0 });
  for (const updatedAt of [6, 7]) {
    await restore(file(record('notes', newer('notes', { updatedAt }))));
    expect(await db.get('notes', 'r')).toEqual(newer('notes', { updatedAt }));
  }
});

describe('an export of readings', () => {
  const time = T0 + 20_000;

  test.each([
    [
      'a later calibration',
      'calibrations',
      { time: T0 + 5000, inForceFrom: time },
      ['old pass', ' unknown', true],
    ],
    ['one that does not say from when', 'calibrations', { time }, ['old pass', ' unknown', true]],
    ['one that names no instrument', 'calibrations', { time, instrument: 7 }, ['old pass', ' unknown', true]],
    ['an amendment', 'calibrations', { amendment: { of: 'old' } }, ['old unknown', 'old unknown', true]],
    ['a change', 'changes', { time }, ['old pass', ' unknown', true]],
    ['a harmless change', 'changes', { time, endsCalibration: false }, ['old pass', 'old pass', false]],
    ['an earlier calibration', 'calibrations', { time: T0 - 1 }, ['old pass', 'old pass', false]],
    ['another probe’s', 'calibrations', { time, instrument: 'b' }, ['old pass', 'old pass', false]],
  ])('heeds %s in a newer format', async (_, kind, fields, expected) => {
    const { restore, calibrations } = await laptop();
    await restore(file(entry('a'), record('calibrations', PASSED), record(kind, newer(kind, fields))));
    expect(await calibrations()).toEqual(expected);
  });
});

test('a calibration that a newer version has amended is not due, amended or exported as passed', async () => {
  const tab = await new Laptop().openTab();
  const restore = async (...items: object[]) => {
    unwrap(await tab.archive.restore(file(entry('a'), ...items), ignore));
    await tab.session.refresh();
    return unwrap(await tab.calibration.dues()).a.state;
  };
  expect(await restore(record('calibrations', PASSED))).toBe('passed');
  expect(await restore(record('calibrations', newer('calibrations', { amendment: { of: 'old' } })))).toBe(
    'newer',
  );
  const request = { by: 'QA', reason: 'Typo', withdrawn: false, operator: 'Wu', location: '', remark: '' };
  expect(await tab.calibration.amend('old', { ...request, intervalDays: 30, labels: [] })).toMatchObject({
    problem: { code: 'record-newer' },
  });
  expect(unwrap(await tab.calibration.dossier('old')).newer).toBe('r');
  expect(rowsOf(unwrap(await tab.calibration.exportCsv(['old'])))).toMatchObject([
    { verdict: 'unknown', superseded_by: 'r', recorded_verdict: 'pass' },
  ]);
  expect(await restore(record('calibrations', { ...PASSED, id: 'new', time: T0 + 1 }))).toBe('passed');
});

test('a newer map is not overwritten by a file with its id, nor marked as deleted', async () => {
  const tab = await new Laptop().openTab();
  unwrap(await tab.archive.restore(file(record('maps', newer('maps', { name: 'Weir' }))), ignore));
  const json = JSON.stringify({
    id: 'r',
    name: 'Weir',
    numbering: '0-based',
    registers: [{ name: 'Level', address: 0, function: 3, type: 'uint16' }],
  });
  const draft = await readDraft(new File([json], 'weir.json'));
  for (const result of [await tab.maps.save(draft), await tab.maps.setDeleted('r', true)])
    expect(result).toMatchObject({ problem: { code: 'record-newer' } });
});
