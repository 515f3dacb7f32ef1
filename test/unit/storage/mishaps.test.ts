import { deleteDB } from 'idb';
import { afterEach, expect, test, vi } from 'vitest';
import { ReliefService } from '../../../src/app/archive/relief-service';
import '../../../src/app/relief';
import { DEFAULT_EXPORT } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import { It21 } from '../../../src/simulator/it21';
import { filledForm } from '../../support/calibrating';
import { Laptop, type Tab } from '../../support/laptop';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const ignore = () => undefined;

async function logging() {
  const laptop = new Laptop();
  const probe = new It21(laptop.clock);
  laptop.line.instruments.push(probe);
  const tab = await laptop.openTab();
  const { id } = await tab.session.bench.roster.add({
    model: 'it21',
    address: probe.address,
    line: probe.line,
  });
  unwrap(await tab.connect());
  const pass = (seconds: number) => laptop.clock.advance(seconds * 1000);
  await pass(5);
  const gaps = async ({ archive }: Tab) => unwrap(await archive.gaps(id, 9)).reverse();
  return { laptop, tab, id, pass, gaps };
}

/** The times of the exported pH readings. */
async function exported({ archive, session }: Tab, held = session.held) {
  const { blob } = unwrap(await archive.exportCsv({ ...DEFAULT_EXPORT, held }, false, undefined, ignore));
  const rows = (await blob.text()).split('\r\n').map((row) => row.split(','));
  return rows.filter((cells) => cells[2] === 'ph').map(([time]) => Date.parse(time));
}

function expectEverySecond(times: number[], least: number) {
  expect(times.length).toBeGreaterThanOrEqual(least);
  const steps = times.slice(2).map((time, index) => Math.round((time - times[index + 1]) / 1000));
  expect(new Set(steps)).toEqual(new Set([1]));
}

test('after the browser has closed the connections, both workers carry on and nothing is missing', async () => {
  const { laptop, tab, pass } = await logging();
  laptop.disk.closeConnections();
  const open = vi.spyOn(indexedDB, 'open').mockImplementation(() => {
    throw new DOMException('Encountered full disk.', 'QuotaExceededError');
  });
  await pass(5);
  expect(tab.state.log).toMatchObject({
    problem: { detail: /full disk/ },
    unstored: { readings: tab.state.log.backlog },
  });
  expect((await tab.archive.overview()).ok).toBe(false);
  const rescued = unwrap(await tab.archive.exportHeld({ ...DEFAULT_EXPORT, held: tab.session.held }));
  expect(rescued.readings).toBeGreaterThanOrEqual(12);
  expect((await rescued.blob.text()).match(/,IT21 #1,/g)).toHaveLength(rescued.readings);

  open.mockRestore();
  await pass(3);
  expect(tab.state.log).toMatchObject({
    problem: undefined,
    backlog: 0,
    erasedAt: undefined,
    unstored: undefined,
  });
  expectEverySecond(await exported(tab), 11);
  expect(laptop.errors).toEqual([]);
});

test('an erased archive is reported, and logging goes on under the same names', async () => {
  const { tab, pass } = await logging();
  await tab.session.runs.start('Night', '');
  await deleteDB('probebook');
  await pass(4);
  await tab.session.refresh();
  expect(tab.state).toMatchObject({
    log: { erasedAt: expect.any(Number), problem: undefined },
    run: { name: 'Night' },
  });
  const [{ instrument, readings }] = unwrap(await tab.archive.overview());
  expect([instrument.name, readings > 0]).toEqual(['IT21 #1', true]);
});

test('an export has the readings held in memory, once, even if they are stored meanwhile', async () => {
  const { laptop, tab, pass } = await logging();
  laptop.disk.refuses = () => true;
  await pass(5);
  const { held } = tab.session;
  const times = await exported(tab);
  expectEverySecond(times, 9);
  laptop.disk.refuses = () => false;
  await tab.session.flush();
  expect(await exported(tab, held)).toEqual(times);
});

test('readings that a reload loses are reported, and their gap says so', async () => {
  const { laptop, tab, id, pass, gaps } = await logging();
  laptop.disk.refuses = () => true;
  await pass(5);
  const { unstored } = tab.state.log;
  tab.kill();
  laptop.lastStop = { crashed: false, unstored };
  laptop.disk.refuses = () => false;
  const next = await laptop.openTab();
  expect(next.state.log.lost).toEqual(unstored);
  expect(await gaps(next)).toEqual([{ instrument: id, time: unstored.since[id], reason: 'not-stored' }]);
});

test('a note of readings that were stored after all reports no loss', async () => {
  const { laptop, tab, pass, gaps } = await logging();
  laptop.disk.refuses = () => true;
  await pass(3);
  laptop.lastStop = { crashed: true, unstored: tab.state.log.unstored };
  laptop.disk.refuses = () => false;
  await pass(1);
  tab.kill();
  const next = await laptop.openTab();
  expect(next.state.log.lost).toBeUndefined();
  expect(await gaps(next)).toMatchObject([{ reason: 'crashed' }]);
});

test('a tab keeps the bus after Disconnect until what it holds is stored', async () => {
  const { laptop, tab, pass } = await logging();
  laptop.disk.refuses = () => true;
  await pass(2);
  await laptop.clock.run(tab.session.connector.disconnect());
  await pass(2);
  expect([tab.state.connection.phase, tab.lock.held]).toEqual(['disconnected', true]);
  laptop.disk.refuses = () => false;
  await pass(2);
  expect([tab.state.log.problem, tab.lock.held]).toEqual([undefined, false]);
});

test('an open archive period does not refill a deleted range', async () => {
  const { laptop, tab, id, pass, gaps } = await logging();
  await tab.session.bench.edit(id, { logging: { archivePeriodMs: 3_600_000 } });
  await pass(5);
  const selection = { to: laptop.clock.wallTime() };
  await tab.session.endPeriods(selection);
  const counted = unwrap(await tab.archive.count(selection));
  expect(unwrap(await tab.archive.deleteReadings(selection, ignore))).toBe(counted);
  await pass(3);
  await laptop.clock.run(tab.session.connector.disconnect());
  expect(unwrap(await tab.archive.count(selection))).toBe(0);
  expect(unwrap(await tab.archive.count({}))).toBe(9);
  expect((await gaps(tab)).map(({ reason }) => reason)).toEqual(['deleted', 'disconnected']);
});

test('a second tab may not edit, from its first moment', async () => {
  const { laptop } = await logging();
  const second = await laptop.openTab();
  expect(second.state.connection.phase).toBe('connecting');
  expect(await second.edit(ignore)).toMatchObject({ problem: { code: 'other-tab' } });
});

/** The archive worker connects anew, and the bus worker never can. */
async function shutOut(laptop: Laptop, tab: Tab) {
  laptop.disk.closeConnections();
  unwrap(await tab.archive.overview());
  const refusal = vi.spyOn(indexedDB, 'open').mockImplementation(() => {
    throw new DOMException('Internal error.', 'UnknownError');
  });
  const relief = new ReliefService((work) => tab.archive.use(work));
  return {
    relieve: () => laptop.clock.run(tab.session.relieve(relief)),
    async replace() {
      tab.kill();
      refusal.mockRestore();
      laptop.lastStop = { crashed: true };
      return laptop.openTab();
    },
  };
}

test('a worker that is shut out has its readings stored once each, however often that fails first', async () => {
  const { laptop, tab, pass, gaps } = await logging();
  const { relieve, replace } = await shutOut(laptop, tab);
  await pass(5);
  laptop.disk.refuses = () => true;
  await expect(relieve()).rejects.toMatchObject({ problem: { code: 'storage-failed' } });
  await pass(5);
  laptop.disk.refuses = () => false;
  const before = [...(await exported(tab))];
  expect(await relieve()).toEqual({ dropped: 0, erasedAt: undefined });

  const next = await replace();
  const stored = await exported(next);
  expect(stored.slice(0, before.length)).toEqual(before);
  expectEverySecond(before, 14);
  expect(new Set(stored).size).toBe(stored.length);
  expect(await gaps(next)).toMatchObject([{ reason: 'crashed', time: before.at(-1) }]);
  expect(laptop.errors).toEqual([]);
});

test('it hands on its entries, settings, alarms, open period and calibration record', async () => {
  const { laptop, tab, id, pass } = await logging();
  const { session } = tab;
  const calibration = await session.calibration();
  const situation = unwrap(await laptop.clock.run(calibration.situation(id)));
  const form = await filledForm(situation, { operator: 'Li' }, session.bench.catalogue);
  await session.bench.edit(id, { logging: { archivePeriodMs: 3_600_000 } });
  unwrap(await laptop.clock.run(calibration.start(id, form)));
  await pass(3);

  const { relieve, replace } = await shutOut(laptop, tab);
  expect((await laptop.clock.run(calibration.finish(id))).ok).toBe(false);
  const limits = [{ channel: 'ph', unit: 'pH', high: 1, hysteresis: 0, delayMs: 0 }];
  await session.bench.edit(id, { name: 'Tank', logging: { archivePeriodMs: 3_600_000, limits } });
  await session.setInterval(2000);
  await pass(9);
  const [alarm] = tab.state.alarms;
  await relieve();

  const next = await replace();
  expect(next.state).toMatchObject({
    instruments: [{ instrument: { name: 'Tank' } }],
    alarms: [{ id: alarm.id, kind: 'high' }],
    intervalMs: 2000,
  });
  const records = unwrap(await next.calibration.history({}, 9));
  expect(records).toMatchObject([{ ending: 'cancelled', operator: 'Li' }]);
  expect(records[0].altered).toBeUndefined();
  const times = await exported(next);
  expect(times.at(-1)).toBeGreaterThan(records[0].time);
  expect(new Set(times).size).toBe(times.length);
});

test('a worker that can reach storage is not replaced', async () => {
  const { tab } = await logging();
  expect(await tab.session.relieve(new ReliefService((work) => tab.archive.use(work)))).toBeUndefined();
});
