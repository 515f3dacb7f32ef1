/** All that a release stored and exported, against today's code. docs/dev/storage.md says how a release is frozen. */
import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { DIALECTS } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import { Ccy30 } from '../../../src/simulator/ccy30';
import { lastReadings } from '../../../src/series/last-readings';
import { openDatabase } from '../../../src/storage/database';
import { BusLock } from '../../../src/app/connect/bus-lock';
import { Laptop, type Tab } from '../../support/laptop';
import { CORRECTIONS, type Row } from './released-corrections';
import { parseDump, rebuild } from './released-dump';
import { exportsOf, FIXTURES, PREFERENCES, RELEASES, weirMeter, ZONE } from './released-files';
import { expectConsistent, ignore } from './support';
import { readDraft } from '../../support/map-files';

const RECORD_STORES = [
  'alarms',
  'calibrations',
  'changes',
  'maps',
  'notes',
  'runs',
  'snapshots',
  'standards',
] as const;

function table(name: string, bytes: Buffer): { titles: string[]; rows: Row[] } {
  const delimiter = name.includes('excel-comma') ? ';' : ',';
  const { data, errors, meta } = Papa.parse<Row>(bytes.toString(), {
    delimiter,
    header: true,
    skipEmptyLines: true,
  });
  expect(errors, name).toEqual([]);
  return { titles: meta.fields, rows: data };
}

/** Without the fields that hold `undefined`, which a backup leaves out. */
const defined = <T>(value: T): T => JSON.parse(JSON.stringify(value));

beforeEach(() => void vi.stubEnv('TZ', ZONE));

describe.each(RELEASES)('%s', (release) => {
  const read = (name: string): Buffer<ArrayBuffer> => readFileSync(new URL(`${release}/${name}`, FIXTURES));
  const file = (name: string): File => new File([read(name)], name);
  const dumpName = readdirSync(new URL(release, FIXTURES)).find((name) => name.endsWith('.dump'));
  const stores = parseDump(read(dumpName).toString());
  const stored = (store: string) => stores.find(({ name }) => name === store).values;

  /** A day later. */
  async function open(withDatabase: boolean): Promise<{ laptop: Laptop; tab: Tab }> {
    const laptop = new Laptop();
    laptop.clock.wallOffset = Number(stored('marks')[0]) + 86_400_000;
    if (withDatabase) {
      await rebuild(stores, Number(/\d+/.exec(dumpName)));
      // So that nothing is logged or recovered until the test lets go of the bus.
      laptop.holder = new BusLock('another tab');
    }
    return { laptop, tab: await laptop.openTab() };
  }

  async function expectRecords(tab: Tab): Promise<void> {
    const db = unwrap(await openDatabase('probebook'));
    for (const store of [...RECORD_STORES, 'instruments'] as const)
      expect(await db.getAll(store), store).toMatchObject(defined(stored(store)));
    expect(await db.getAll('gaps')).toEqual(
      expect.arrayContaining(stored('gaps').map((gap) => expect.objectContaining(gap))),
    );
    expect(tab.state).toMatchObject({ intervalMs: 10_000, run: { name: 'Round 2' } });
    expect(unwrap(await tab.calibration.records())).toHaveLength(stored('calibrations').length);
    expect(unwrap(await tab.calibration.standards())).toHaveLength(
      stored('standards').filter(({ retired }) => !retired).length,
    );
    expect(unwrap(await tab.settings.listSnapshots('visiferm-do'))).toHaveLength(1);
    const dues = unwrap(await tab.calibration.dues());
    expect(
      Object.fromEntries(stored('instruments').map(({ id, name }) => [name, dues[String(id)].state])),
    ).toMatchObject({
      'Tank 1, "east"': 'passed',
      '=Outfall 出水': 'unchecked',
      'Фильтр; ΔP': 'passed',
      Boiler: 'failed',
      Weir: 'never',
    });
  }

  async function expectExports(tab: Tab): Promise<void> {
    for (const [name, bytes] of Object.entries(await exportsOf(tab))) {
      const [then, now] = [table(name, read(name)), table(name, bytes)];
      const corrections = CORRECTIONS.filter(
        (each) => each.release === release && name.startsWith(each.files),
      );
      const expected = then.rows.map((row) =>
        Object.assign({ ...row }, ...corrections.map(({ cells }) => cells(row, then.rows))),
      );
      // The byte order mark and the line end are the dialect's too.
      expect([bytes.subarray(0, 3), bytes.subarray(-2)], name).toEqual([
        read(name).subarray(0, 3),
        read(name).subarray(-2),
      ]);
      expect(now.titles.slice(0, then.titles.length), name).toEqual(then.titles);
      expect(now.rows, name).toMatchObject(expected);
    }
  }

  test('its database opens whole, and gives the released exports', async () => {
    const { tab } = await open(true);
    await expectRecords(tab);
    await expectExports(tab);
    await expectConsistent(unwrap(await openDatabase('probebook')));
  });

  test('its backup restores whole, gives the released exports, and adds nothing a second time', async () => {
    const { tab } = await open(false);
    const added = table('tidy-plain.csv', read('tidy-plain.csv')).rows.length;
    const records = RECORD_STORES.flatMap(stored).length;
    expect(unwrap(await tab.archive.restore(file('backup.probebook'), ignore))).toMatchObject({
      added,
      records,
      preferences: PREFERENCES,
    });
    await tab.session.refresh();
    await expectRecords(tab);
    await expectExports(tab);
    expect(unwrap(await tab.archive.restore(file('backup.probebook'), ignore))).toMatchObject({
      added: 0,
      known: added,
      records: 0,
      newInstruments: [],
    });
    await expectConsistent(unwrap(await openDatabase('probebook')));
  });

  test('its bench logs on, with the correction and the map, and what was open is closed', async () => {
    const { laptop, tab } = await open(true);
    const { clock, line } = laptop;
    line.instruments = [
      new Ccy30(clock, { address: 5, error: { slope: 0.98, offset: 10 }, process: { pressure: 500 } }),
      weirMeter(clock),
    ];
    laptop.holder = undefined;
    await clock.advance(30_000);
    const values = tab.state.instruments.flatMap(({ latest, gap }) => (gap ? [] : (latest?.samples ?? [])));
    expect(Object.fromEntries(values.map(({ channel, value }) => [channel, value]))).toEqual({
      pressure: 500,
      level: 1.25,
      flow: 12.5,
      total: 4_294_967_294,
      pump: 1,
    });
    const period = Object.values(stored('periods')[0]) as { instrument: string }[];
    const db = unwrap(await openDatabase('probebook'));
    expect(await lastReadings(db, period[0].instrument, 2)).toEqual(expect.arrayContaining(period));
    expect(unwrap(await tab.calibration.records()).at(-1)).toMatchObject({
      name: 'Boiler',
      ending: 'app-closed',
    });
    const unseen = stored('alarms').filter(({ acknowledgedAt }) => !acknowledgedAt);
    expect(tab.state.alarms.map(({ id }) => id)).toEqual(expect.arrayContaining(unseen.map(({ id }) => id)));
    expect([tab.state.log.problem, laptop.errors]).toEqual([undefined, []]);
  });

  test('its map and snapshot files are read as they were', async () => {
    const tab = await new Laptop().openTab();
    const { id } = unwrap(await tab.maps.save(await readDraft(file('map.json'))));
    expect(await tab.session.records('maps').get(id)).toMatchObject(JSON.parse(read('map.json').toString()));
    const snapshot = unwrap(await tab.settings.importSnapshot('visiferm-do', read('snapshot.json')));
    const { name, time, source, settings } = stored('snapshots')[0];
    expect(snapshot).toMatchObject(defined({ name, time, source, settings }));
    expect(JSON.parse(unwrap(await tab.settings.exportSnapshot(snapshot.id)))).toMatchObject(
      JSON.parse(read('snapshot.json').toString()),
    );
  });

  describe.each(DIALECTS)('its %s exports', (dialect) => {
    const sorted = (rows: readonly Row[], titles: readonly string[]): string[] =>
      rows.map((row) => titles.map((title) => row[title]).join()).sort();

    test.each(['tidy', 'wide'])('import whole in the %s layout', async (layout) => {
      const { tab } = await open(false);
      const name = `${layout}-${dialect}.csv`;
      expect(unwrap(await tab.archive.importCsv(file(name), {}, ignore))).toMatchObject({ skipped: 0 });
      const [then, now] = [table(name, read(name)), table(name, (await exportsOf(tab))[name])];
      // A CSV file names calibration records, and does not hold them.
      const titles = then.titles.filter((title) => !title.startsWith('calibration'));
      expect(sorted(now.rows, titles)).toEqual(sorted(then.rows, titles));
    });

    test('add nothing to the database that they came from', async () => {
      const { tab } = await open(true);
      for (const layout of ['tidy', 'wide']) {
        const outcome = unwrap(await tab.archive.importCsv(file(`${layout}-${dialect}.csv`), {}, ignore));
        expect(outcome, layout).toMatchObject({ added: 0, newInstruments: [] });
      }
    });
  });
});
