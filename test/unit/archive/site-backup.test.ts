import { expect, test } from 'vitest';
import { KeptSettings } from '../../../src/app/kept-settings';
import { unwrap } from '../../../src/model/problem';
import { RECORD_KINDS } from '../../../src/storage/formats/kinds';
import { fillDisk } from '../storage/fixtures';
import { backupOf, frameOf, packed, RECORDS, unpacked } from './backup-files';
import { entry, laptop, logged, second, site, technician, TRIPS } from './site-laptop';
import { ignore } from './support';

const NOTHING = { added: 0, newInstruments: [], newSites: [] };
const PROBE = { model: 'ph-8002', serial: 'S1' };

const colleague = () => laptop([], [entry('c1', 'AT-101')], logged('c1', 100, 105));
const items = (...entries: object[]) => entries.map((value) => ({ kind: 'instrument', value }));

test('a blank laptop becomes a copy, and no later restore either way adds anything', async () => {
  const source = await technician();
  const lineUses = { b2: { sending: 'never' } } as const;
  await source.registry.saveSettings({
    intervalMs: 5000,
    site: 'b',
    adapters: { b: { hasTwin: false } },
    lineUses: { ...lineUses, b: { sending: 'always' } },
  });
  const blob = await source.backUp();
  const blank = await laptop();
  await blank.restore(blob);
  expect(await blank.state()).toEqual(await source.state());
  expect(await blank.registry.settings()).toEqual({ intervalMs: 5000, lineUses });
  for (const [to, file] of [
    [blank, blob],
    [source, blob],
    [source, await blank.backUp()],
  ] as const)
    expect(await to.restore(file)).toMatchObject({ ...NOTHING, records: 0 });
  expect(await blank.trips()).toEqual(TRIPS);
});

test('a colleague’s first site stays apart from mine, ready to connect, and both find their way back', async () => {
  const [mine, theirs] = [await technician(), await colleague()];
  await theirs.registry.saveSettings({ intervalMs: 1000, lineUses: { main: { sending: 'never' } } });
  await mine.registry.saveSettings({ intervalMs: 2000 });
  expect(await mine.restore(await theirs.backUp())).toMatchObject({ newSites: ['Site 1'] });
  const { bus } = await mine.db.get('instruments', 'c1');
  expect(await mine.registry.settings()).toEqual({
    intervalMs: 2000,
    lineUses: { [bus]: { sending: 'never' } },
  });
  expect(await mine.bench()).toContain('Site 1: AT-101, active');

  expect((await theirs.restore(await mine.backUp())).newSites.toSorted()).toEqual(['Plant A', 'Plant B']);
  expect(await theirs.bench()).toEqual(await mine.bench());
  const before = await mine.state();
  expect(await mine.restore(await theirs.backUp())).toMatchObject({ ...NOTHING, records: 0 });
  expect(await mine.state()).toEqual(before);
  expect(await mine.trips()).toEqual({ ...TRIPS, 'AT-101 (Site 1)': 'Site 1 × 5' });
});

test('a colleague’s listen-only line stays so, though the tab that has the bus stores its settings again', async () => {
  const [mine, theirs] = [await technician(), await colleague()];
  await theirs.registry.saveSettings({ intervalMs: 1000, lineUses: { main: { sending: 'never' } } });
  const settings = new KeptSettings(mine.registry);
  await mine.restore(await theirs.backUp());
  await settings.load(true);
  await settings.save({ intervalMs: 2000 });
  const { bus } = await mine.db.get('instruments', 'c1');
  expect((await mine.registry.settings()).lineUses).toEqual({ [bus]: { sending: 'never' } });
});

test('a site whose name is taken is numbered, once', async () => {
  const mine = await laptop([site('x', 'Plant B')], [entry('m', 'Mine')]);
  const blobs = [await (await technician()).backUp(), await (await colleague()).backUp()];
  for (const blob of [...blobs, ...blobs]) await mine.restore(blob);
  expect(await mine.siteNames()).toEqual(['Plant A', 'Plant B', 'Plant B (2)', 'Site 1', 'Site 2']);
});

test('a probe that is known here stays at its site, and the added readings keep theirs', async () => {
  const mine = await laptop(
    [],
    [entry('own', 'Mine', 'main', PROBE)],
    [...logged('own', -5, 0), ...logged('own', 60, 63)],
  );
  const blob = await (await technician()).backUp();
  for (let times = 0; times < 2; times++) {
    await mine.restore(blob);
    expect((await mine.trips()).Mine).toBe(`Site 1 × 5, ${TRIPS.Probe}, Site 1 × 3`);
    expect(await mine.bench()).toContain('Site 1: Mine, active');
  }
});

test('a backup of the first release goes into the first site, or into what that has become', async () => {
  const old = new Blob([backupOf(items(entry('old', 'AT-101')))]);
  const mine = await technician();
  expect(await mine.restore(old)).toMatchObject({ newSites: [] });
  expect(await mine.bench()).toContain('Plant A: AT-101 (2), removed');
  const merged = await laptop([site('main', 'Gone', { buses: [], mergedInto: 'b' }), site('b', 'Plant B')]);
  await merged.restore(old);
  expect(await merged.bench()).toEqual(['Plant B: AT-101, active']);
});

test('two laptops with one bench have one first site, also if a full disk kept its id from being stored', async () => {
  const [one, other] = [await colleague(), await colleague()];
  await other.backUp();
  const free = fillDisk('marks');
  const blob = await one.backUp();
  free();
  for (const each of [one, other]) expect(await each.restore(blob)).toMatchObject(NOTHING);
});

test('a CSV file and a backup bring each site once, in either order and both ways', async () => {
  const source = await technician();
  const [csv, blob] = [await source.exported(), await source.backUp()];
  const other = await colleague();
  unwrap(await other.importing(csv));
  const onlyImported = await other.backUp();
  expect(await other.restore(blob)).toMatchObject(NOTHING);
  expect(await other.bench()).toEqual([...(await source.bench()), 'Site 1: AT-101, active']);
  expect((await other.state()).sites.find(({ name }) => name === 'Plant B')).toMatchObject({
    place: 'Riverside',
    buses: [expect.anything(), 'b2'],
  });
  expect(unwrap(await other.importing(csv))).toMatchObject(NOTHING);
  expect(await source.restore(onlyImported)).toMatchObject({ added: 5, newSites: ['Site 1'] });
  expect(await source.restore(await other.backUp())).toMatchObject(NOTHING);
});

test('an imported instrument is not taken for another site’s of its name', async () => {
  const mine = await laptop([], [entry('m', 'Mine')]);
  unwrap(await mine.importing(await (await technician()).exported()));
  await mine.restore(await (await colleague()).backUp());
  expect(await mine.trips()).toEqual({ ...TRIPS, 'AT-101 (Site 2)': 'Site 2 × 5' });
});

test('a rename travels, but a merge takes away no site that has entries, and is not undone', async () => {
  const mine = await technician();
  await mine.db.put('sites', site('c', 'Empty'));
  const [unmerged, theirs] = [await mine.backUp(), await laptop()];
  await theirs.restore(unmerged);
  const later = { updatedAt: 9, buses: [], mergedInto: 'main' };
  for (const each of [
    site('main', 'Works', { updatedAt: 9, buses: ['main', 'b', 'b2', 'c'] }),
    site('b', 'Plant B', later),
    site('c', 'Empty', later),
  ])
    await theirs.db.put('sites', each);
  await theirs.registry.saveInstruments([
    entry('b1', 'AT-101 (2)', 'main', { bus: 'b2' }),
    entry('p', 'Probe', 'main', PROBE),
    entry('new', 'New', 'main', { bus: 'b' }),
  ]);
  await mine.restore(await theirs.backUp());
  expect(await mine.siteNames()).toEqual(['Plant B', 'Works']);
  expect(await mine.bench()).toContain('Plant B: AT-101, active');

  await mine.db.put('sites', site('b', 'Plant B, renamed', { updatedAt: 20, buses: ['b', 'b2'] }));
  await mine.registry.saveInstrument(entry('b3', 'Sump', 'b'));
  await theirs.restore(await mine.backUp());
  expect(await theirs.siteNames()).toEqual(['Works']);
  expect(await theirs.db.get('instruments', 'b3')).toMatchObject({ bus: 'b' });
});

test('doubts and handovers follow their entries’ ids, and a merged entry is not revived', async () => {
  const gone = {
    model: 'imported',
    options: { name: 'Old' },
    state: 'removed',
    handovers: [{ to: 'own' }],
  } as const;
  const mine = await laptop(
    [],
    [entry('own', 'Mine', 'main', { ...PROBE, state: 'removed' }), entry('gone', 'Old', 'main', gone)],
  );
  const arriving = items(
    entry('p', 'Probe', 'main', PROBE),
    entry('d', 'Doubted', 'main', { doubt: { reason: 'removed', of: ['p'] } }),
    entry('h', 'Merged', 'main', { state: 'removed', handovers: [{ to: 'p' }] }),
    entry('gone', 'Old'),
  );
  await mine.restore(new Blob([backupOf(arriving)]));
  expect(await mine.db.getAll('instruments')).toMatchObject([
    { id: 'd', doubt: { of: ['own'] } },
    { id: 'gone', ...gone },
    { id: 'h', handovers: [{ to: 'own' }] },
    { id: 'own' },
  ]);
});

test('the demo’s backup brings no site', async () => {
  const frames = [
    ...items(entry('a', 'IT21 #1'), entry('b', 'IT21 #1', 'b', { fileName: 'IT21 #1 (Rack)' })),
    ...[site('main', 'Simulated'), site('b', 'Rack')].map((value) => ({
      kind: 'record',
      store: 'sites',
      value,
    })),
    { kind: 'end', readings: 0, demo: true, siteAliases: [['x', 'main']] },
  ];
  const mine = await laptop();
  await mine.restore(new Blob([packed(Buffer.concat(frames.map((it) => frameOf(it))))]), { markDemo: true });
  expect(await mine.siteNames()).toEqual(['Site 1']);
  expect(await mine.bench()).toEqual([
    'Site 1: IT21 #1 (Rack) (demo), removed',
    'Site 1: IT21 #1 (demo), removed',
  ]);
});

test('a restore stores nothing if a site is merged while it runs', async () => {
  const mine = await laptop([site('b', 'Plant B')]);
  const merge = () => void mine.db.put('sites', site('b', 'Plant B', { buses: [], mergedInto: 'main' }));
  expect(await mine.service.restore(await (await technician()).backUp(), merge)).toMatchObject({
    problem: { code: 'sites-changed' },
  });
  expect([await mine.bench(), await mine.everything()]).toEqual([[], []]);
});

test('the backup of one site holds what belongs there, and nothing of the others', async () => {
  const mine = await technician();
  const { db, writer, registry } = mine;
  await registry.saveSettings({
    intervalMs: 1000,
    lineUses: { main: { sending: 'always' }, b2: { sending: 'never' } },
  });
  await registry.saveInstrument(entry('w', 'Weir', 'b', { model: 'map-kept', address: 3 }));
  for (const at of [5, 15]) writer.addGap({ instrument: 'p', time: second(at), reason: 'paused' });
  await writer.flush();
  const standard = { ...RECORDS.calibrations.points[0].standard, lot: 'L7' };
  // What must stay behind has the id `r`.
  for (const kind of RECORD_KINDS) await db.put(kind, { ...RECORDS[kind], instrument: 'a1' } as never);
  for (const [kind, fields] of [
    ['calibrations', { instrument: 'p', points: [{ standard }] }],
    ['changes', { instrument: 'p', endsCalibration: true }],
    ['alarms', { instrument: 'p', time: second(15) }],
    ['alarms', { instrument: 'p', id: 'elsewhere' }],
    ['standards', { lot: 'L7' }],
    ['maps', {}],
  ] as const)
    await db.put(kind, { ...RECORDS[kind], id: 'kept', ...fields });

  const blob = await mine.backUpSite('b');
  expect(unpacked(Buffer.from(await blob.arrayBuffer())).toString()).not.toMatch(
    /Plant A|4711|"main"|"a1"|"r"|elsewhere/,
  );
  expect(unwrap(await mine.service.lastBackup())).toBeUndefined();

  const blank = await laptop();
  await blank.restore(blob);
  expect(await blank.siteNames()).toEqual(['Plant B']);
  expect(await blank.bench()).toEqual([
    'Plant B: AT-101, active',
    'Plant B: Probe, removed',
    'Plant B: Weir, active',
  ]);
  expect(await blank.trips()).toEqual({ 'AT-101 (Plant B)': 'Plant B × 20', Probe: 'Plant B × 20' });
  expect((await blank.db.getAll('gaps')).filter(({ reason }) => reason === 'paused')).toMatchObject([
    { time: second(15) },
  ]);
  for (const kind of ['calibrations', 'changes', 'alarms', 'standards', 'maps'] as const)
    expect(await blank.db.getAllKeys(kind)).toEqual(['kept']);
  expect((await blank.registry.settings()).lineUses).toEqual({ b2: { sending: 'never' } });

  // The colleague logs there and sends everything back.
  await blank.log(logged('b1', 200, 203));
  expect(await mine.restore(await blank.backUp())).toMatchObject({ ...NOTHING, added: 3 });
  expect(await mine.trips()).toEqual({ ...TRIPS, 'AT-101 (Plant B)': 'Plant B × 23' });
  await blank.restore(await mine.backUp());
  expect(await blank.trips()).toEqual(await mine.trips());
});

test('a first site that is backed up alone is not taken for the colleague’s, whose probe it shares', async () => {
  const mine = await technician();
  const theirs = await laptop([], [entry('p', 'Probe', 'main', PROBE)]);
  expect(await theirs.restore(await mine.backUpSite('main'))).toMatchObject({ newSites: ['Plant A'] });
  expect(await theirs.trips()).toEqual({ 'AT-101': 'Plant A × 10', Probe: 'Plant A × 25' });
  expect(await mine.service.backupSite('unknown', undefined, ignore)).toMatchObject({ ok: false });
});
