import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Days } from '../../../src/app/folder/days';
import { OwnFiles } from '../../../src/app/folder/own-files';
import { FolderService } from '../../../src/app/folder/service';
import { updateBackup, updateDays } from '../../../src/app/folder/update';
import { attempt, unwrap } from '../../../src/model/problem';
import { readFolder, replaceFolder } from '../../../src/storage/folder-marks';
import { recordStore } from '../../../src/storage/records/store';
import { flag, review, reviewsOf, SIGNATURE } from '../series/reviewed';
import { instrument } from '../storage/fixtures';
import { RECORDS } from './backup-files';
import { MemoryFolder } from './memory-folder';
import { archiveWith, ignore } from './support';

const HOUR = 3_600_000;
/** Midnight in Berlin. */
const T0 = Date.UTC(2026, 2, 13, 23);
const [FIRST, SECOND] = ['probebook-Site-1-2026-03-14.csv', 'probebook-Site-1-2026-03-15.csv'];

/** Its value is its hour. */
const at = (hour: number) => ({
  instrument: 'a',
  channel: 'ph',
  unit: 'pH',
  quality: 'good',
  time: T0 + hour * HOUR,
  value: hour,
});

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: T0 + 30 * HOUR }));
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

async function folderWith(hours: number[], partReadings = 100, folder = new MemoryFolder()) {
  const archive = await archiveWith(hours.map(at));
  const { db } = archive;
  await replaceFolder(db, {
    handle: undefined,
    id: 'x',
    zone: 'Europe/Berlin',
    dialect: 'plain',
    backups: [],
  });
  const files = new OwnFiles(folder, 'x');
  const job = async () => ({
    ...{ db, files, partReadings, folder: await readFolder(db), days: new Days('Europe/Berlin') },
    ...{ signal: new AbortController().signal, onProgress: ignore, wrote: async () => undefined },
  });
  let settled: string | undefined;
  return {
    ...archive,
    folder,
    backUp: async () => updateBackup(await job(), {}),
    /** Gives the files that it wrote. */
    async update() {
      const last = settled;
      [settled, folder.writes] = [undefined, []];
      settled = await updateDays(await job(), await files.names(), last);
      return folder.writes;
    },
  };
}

test('each day gets a file, which appears whole, and only what has changed is written again', async () => {
  const { folder, update, logAndFold } = await folderWith([0, 23, 24]);
  await update();
  expect(await folder.values()).toEqual({ [FIRST]: [0, 23], [SECOND]: [24] });
  expect([[...folder.seenEmpty], folder.files.size]).toEqual([['probebook-x.tmp'], 2]);
  expect(await update()).toEqual([]);
  await logAndFold([at(25)]);
  expect(await update()).toEqual([SECOND]);
  await logAndFold([at(-100)]);
  expect(await update()).toEqual(['probebook-Site-1-2026-03-09.csv']);
});

test('a day is written again when its readings are flagged, and when that is withdrawn', async () => {
  const { db, update } = await folderWith([-30, 0, 24]);
  await update();
  await update();
  const [made] = await review(db, flag(0, 0, { time: T0 - 31 * HOUR, until: T0 - 29 * HOUR }));
  expect(await update()).toEqual(['probebook-Site-1-2026-03-12.csv']);
  unwrap(await reviewsOf(db).withdraw([made.id], SIGNATURE));
  expect(await update()).toEqual(['probebook-Site-1-2026-03-12.csv']);
});

test('a large day is in parts, and an update writes only the last', async () => {
  const { folder, update, logAndFold } = await folderWith([0, 1, 2, 3, 4], 2);
  await update();
  await logAndFold([at(5)]);
  expect(await update()).toEqual(['probebook-Site-1-2026-03-14_040000.csv']);
  expect(Object.values(await folder.values())).toEqual([
    [0, 1],
    [2, 3],
    [4, 5],
  ]);
});

test('a file that is held open holds up no other, and is caught up', async () => {
  const { folder, update, logAndFold } = await folderWith([0, 24]);
  await update();
  folder.held.add(SECOND);
  await logAndFold([at(1), at(25)]);
  await expect(update()).rejects.toMatchObject({ problem: { code: 'folder-failed', file: SECOND } });
  expect(await folder.values()).toEqual({ [FIRST]: [0, 1], [SECOND]: [24] });
  folder.held.clear();
  expect(await update()).toEqual([SECOND]);
});

test('a file of someone else’s, or one that they have changed, is never touched', async () => {
  const { folder, update, logAndFold, db } = await folderWith([0, 24]);
  const theirs = new Blob(['mine']);
  folder.files.set(FIRST, theirs);
  await update();
  folder.files.set(SECOND, theirs);
  await logAndFold([at(25)]);
  await update();
  expect([folder.files.get(FIRST), folder.files.get(SECOND)]).toEqual([theirs, theirs]);
  expect((await readFolder(db)).diverted).toMatchObject({ from: SECOND, to: SECOND.replace('.', ' (2).') });
  expect(await folder.values()).toMatchObject({
    [FIRST.replace('.', ' (2).')]: [0],
    [SECOND.replace('.', ' (2).')]: [24, 25],
  });
});

test('what a killed browser left of its own files is removed', async () => {
  const { folder, update } = await folderWith([0]);
  await update();
  const left = [`${FIRST}.crswap`, `${FIRST}.1.crswap`, 'probebook-x.tmp', 'probebook-x.tmp.crswap'];
  const theirs = [`${SECOND}.crswap`, 'probebook-y.tmp'];
  for (const name of [...left, ...theirs]) folder.files.set(name, new Blob(['half']));
  await update();
  expect([...folder.files.keys()]).toEqual([FIRST, ...theirs]);
});

test('times are in the zone of the folder’s days, wherever the computer is', async () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  const { folder, update } = await folderWith([23]);
  await update();
  expect(await folder.files.get(FIRST).text()).toContain('2026-03-14T23:00:00.000+01:00');
});

test('a full drive is named as such', async () => {
  const { folder, update, backUp } = await folderWith([0]);
  folder.isFull = true;
  await expect(update()).rejects.toMatchObject({ problem: { code: 'folder-full', file: FIRST } });
  await expect(backUp()).rejects.toMatchObject({ problem: { code: 'folder-full' } });
});

test('an old file that is removed is written again in the next round, each time', async () => {
  const { folder, update } = await folderWith([-100]);
  const [name] = await update();
  for (let time = 0; time < 2; time++) {
    folder.files.delete(name);
    expect(await update()).toEqual([name]);
  }
});

test('a drive whose mount point stood empty catches up, each time it returns', async () => {
  const { folder, update, logAndFold } = await folderWith([-100, 25]);
  await update();
  const hours = [-100, 25];
  let other = new Map<string, Blob>();
  for (let swap = 1; swap <= 4; swap++) {
    [folder.files, other] = [other, folder.files];
    if (swap % 2 === 1) {
      hours.push(-100 - swap, 25 - swap / 10);
      await logAndFold(hours.slice(-2).map(at));
    }
    await update();
    expect(
      Object.values(await folder.values())
        .flat()
        .sort(),
    ).toEqual(hours.toSorted());
  }
  expect([await update(), folder.folders.size]).toEqual([[], 0]);
});

test('a folder that is chosen again, after a stop or under another path, carries on in its files', async () => {
  const { folder, db, update, logAndFold } = await folderWith([1, 2]);
  vi.stubGlobal('navigator', {
    locks: { request: (...args: unknown[]) => (args.at(-1) as (lock: object) => unknown)({}) },
  });
  const service = new FolderService((work) => attempt(() => work(db)));
  await update();
  unwrap(await service.choose(undefined, 'plain'));
  expect(unwrap(await service.folder())).toBeUndefined();
  await logAndFold([at(0)]);
  unwrap(await service.choose(folder, 'excel'));
  await update();
  expect([await folder.values(), folder.folders.size]).toEqual([{ [FIRST]: [0, 1, 2] }, 0]);
  expect(await folder.files.get(FIRST).text()).toContain('time_iso');
});

test('deleted readings are kept although more were logged meanwhile', async () => {
  const { folder, update, service, logAndFold } = await folderWith([24, 25]);
  await update();
  unwrap(await service.deleteReadings({ to: T0 + 25 * HOUR }, ignore));
  await logAndFold([at(26), at(27)]);
  await update();
  expect(await folder.folders.get('replaced').values()).toEqual({ [SECOND]: [24, 25] });
});

test('a backup’s name that another laptop has taken over is not removed', async () => {
  const { folder, backUp } = await folderWith([0]);
  await backUp();
  const [name] = folder.files.keys();
  folder.files.set(name, new Blob(['theirs']));
  for (let day = 2; day < 8; day++) {
    vi.setSystemTime(T0 + day * 24 * HOUR);
    await backUp();
  }
  expect([folder.files.has(name), folder.files.size]).toEqual([true, 6]);
});

test('a site called demo does not get the names of the demo’s files', async () => {
  const { update, db, registry } = await folderWith([0]);
  await recordStore(db, 'sites').put({
    id: 'b',
    time: 1,
    updatedAt: 1,
    name: 'demo',
    place: '',
    note: '',
    buses: ['b'],
  });
  await registry.saveInstrument({ ...instrument('a'), site: 'b' });
  expect(await update()).toEqual(['probebook-Demo-2026-03-14.csv']);
});

test('a laptop that has forgotten the folder carries on in its own files', async () => {
  const before = await folderWith([0, 24]);
  await before.update();
  const { folder, update } = await folderWith([0, 24, 25], 100, before.folder);
  await update();
  expect(await folder.values()).toEqual({ [FIRST]: [0], [SECOND]: [24, 25] });
});

test('readings that are deleted from the archive stay in the folder', async () => {
  const { folder, update, service } = await folderWith([0, 24, 25]);
  await update();
  unwrap(await service.deleteReadings({ to: T0 + 25 * HOUR }, ignore));
  await update();
  expect(await folder.values()).toEqual({ [FIRST]: [0], [SECOND]: [25] });
  expect(await folder.folders.get('replaced').values()).toEqual({ [SECOND]: [24, 25] });
});

test('readings that change site or name are not doubled, however old', async () => {
  const { folder, update, db, registry } = await folderWith([-100]);
  await update();
  const site = { id: 'b', time: 1, updatedAt: 1, name: '../Weir: 2', place: '', note: '', buses: ['b'] };
  await recordStore(db, 'sites').put(site);
  await registry.saveInstrument({ ...instrument('a'), site: 'b' });
  await update();
  await recordStore(db, 'sites').put({ ...site, name: 'Dam' });
  await update();
  expect(await folder.values()).toEqual({ 'probebook-Weir-2-2026-03-09.csv': [-100] });
  expect(await folder.files.get('probebook-Weir-2-2026-03-09.csv').text()).toContain(',Dam');
});

test('a flag reaches the file of its day, and no other', async () => {
  const { folder, update, db } = await folderWith([-100, -70, 24]);
  await update();
  const { instrument, channel, unit, time } = at(-100);
  const flag = {
    ...RECORDS.reviews,
    instrument,
    channel,
    unit,
    time,
    until: time + 1,
    kind: 'flag',
    level: 'bad',
  };
  await recordStore(db, 'reviews').put(flag);
  const [name, ...others] = await update();
  const [titles, cells] = (await folder.files.get(name).text()).split('\r\n').map((row) => row.split(','));
  expect([cells[titles.indexOf('flag')], others]).toEqual(['4', []]);
});

test('there is a backup for each of the last five days, and it restores', async () => {
  const { folder, backUp } = await folderWith([0, 24]);
  folder.files.set('probebook-backup-2026-01-01.probebook', new Blob(['theirs']));
  for (let hour = 24; hour < 8 * 24; hour += 12) {
    vi.setSystemTime(T0 + hour * HOUR);
    await backUp();
  }
  expect([...folder.files.keys()].map((name) => name.slice(22, 27))).toEqual([
    '01-01',
    '03-17',
    '03-18',
    '03-19',
    '03-20',
    '03-21',
  ]);
  const { service } = await archiveWith();
  expect(unwrap(await service.restore([...folder.files.values()].at(-1), ignore)).added).toBe(2);
});

test('after any readings and failures, the folder holds each reading once', async () => {
  const step = fc.record({
    hours: fc.array(fc.integer({ min: -50, max: 30 }), { maxLength: 12 }),
    isHeld: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 6 }), async (steps) => {
      const { folder, update, logAndFold } = await folderWith([0], 3);
      for (const { hours, isHeld } of steps) {
        await logAndFold(hours.map(at));
        folder.held = new Set([...folder.files.keys()].filter((_, index) => isHeld && index % 2 === 0));
        await update().catch(ignore);
      }
      folder.held.clear();
      await update();
      const all = [0, ...steps.flatMap(({ hours }) => hours)];
      expect(
        Object.values(await folder.values())
          .flat()
          .sort(),
      ).toEqual(all.sort());
    }),
    { seed: 19, numRuns: Number(process.env.PROBEBOOK_RUNS ?? 15) },
  );
});
