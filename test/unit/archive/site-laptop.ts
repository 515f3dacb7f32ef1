/** Laptops with sites, for the tests of imports and backups. */
import { expect } from 'vitest';
import type { RestoreAnswers } from '../../../src/model/archive';
import type { Instrument } from '../../../src/model/instrument';
import { unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import type { Site } from '../../../src/model/site';
import { nameInFiles, nameKey } from '../../../src/rules/names';
import { periodsOf, siteOf } from '../../../src/rules/sites';
import { readSitesHere } from '../../../src/storage/intake/sites-here';
import { rowsOf } from '../../support/csv-rows';
import { instrument, seconds, T0 } from '../storage/fixtures';
import { archiveWith, ignore } from './support';

export const site = (id: string, name: string, changes: Partial<Site> = {}): Site => ({
  ...{ id, time: T0, updatedAt: 1, name, place: '', note: '', buses: [id] },
  ...changes,
});

export const entry = (id: string, name: string, at = 'main', changes: Partial<Instrument> = {}) =>
  instrument(id, { name, bus: at, ...(at !== 'main' && { site: at }), ...changes });

export const logged = (id: string, from: number, to: number) => seconds(from, to, { instrument: id });

export const second = (count: number) => T0 + count * 1000;

export async function laptop(sites: Site[] = [], entries: Instrument[] = [], readings: Reading[] = []) {
  const archive = await archiveWith(readings);
  const { db, registry, service } = archive;
  await registry.saveInstruments(entries);
  for (const each of sites) await db.put('sites', each);

  /** It checks what must hold after every import and restore. */
  async function state() {
    const { sites: all, entries } = await readSitesHere(db);
    const sites = all.filter(({ mergedInto }) => !mergedInto);
    for (const unique of [
      all.flatMap(({ buses }) => buses),
      sites.map(({ name }) => nameKey(name)),
      entries.map((each) => nameKey(nameInFiles(each))),
      entries.map((each) => `${siteOf(each)} ${nameKey(each.name)}`),
    ])
      expect([...new Set(unique)]).toEqual(unique);
    for (const each of entries) {
      expect(sites.find(({ id }) => id === siteOf(each))?.buses).toContain(each.bus);
      for (const period of periodsOf(each)) expect(sites.map(({ id }) => id)).toContain(period.site);
    }
    return { sites, entries };
  }

  return {
    ...archive,
    state,
    backUp: async () => unwrap(await service.backup({}, undefined, ignore)).blob,
    backUpSite: async (id: string) => unwrap(await service.backupSite(id, undefined, ignore)).blob,
    restore: async (blob: Blob, answers: RestoreAnswers = {}) =>
      unwrap(await service.restore(blob, ignore, answers)),
    siteNames: async () => (await state()).sites.map(({ name }) => name).sort(),
    /** Each entry as `site: name, state`. */
    async bench() {
      const { sites, entries } = await state();
      const nameOf = (each: Instrument) => sites.find(({ id }) => id === siteOf(each)).name;
      return entries.map((each) => `${nameOf(each)}: ${each.name}, ${each.state}`).sort();
    },
    /** What the export says: for each instrument, how many rows in a row have which site. */
    async trips() {
      await state();
      const text = (await archive.exported()).toString();
      const trips: Record<string, [string, number][]> = {};
      for (const row of rowsOf(text)) {
        const trip = (trips[row.instrument] ??= []);
        if (trip.at(-1)?.[0] === row.site) trip.at(-1)[1]++;
        else trip.push([row.site, 1]);
      }
      return Object.fromEntries(
        Object.entries(trips).map(([name, trip]) => [name, trip.map((it) => it.join(' × ')).join(', ')]),
      );
    },
  };
}

/** Two plants with one tag, and a probe that went to the second and came back. */
export function technician() {
  const stays = [
    { site: 'main', until: second(10) },
    { site: 'b', until: second(30) },
  ];
  return laptop(
    [
      site('main', 'Plant A', { time: 0, note: 'Gate code 4711' }),
      site('b', 'Plant B', { buses: ['b', 'b2'], place: 'Riverside' }),
    ],
    [
      entry('a1', 'AT-101'),
      entry('b1', 'AT-101', 'b', { fileName: 'AT-101 (Plant B)', bus: 'b2' }),
      entry('p', 'Probe', 'main', { model: 'ph-8002', serial: 'S1', address: 2, stays }),
    ],
    [...logged('a1', 0, 10), ...logged('b1', 10, 30), ...logged('p', 0, 45)],
  );
}

export const TRIPS = {
  'AT-101': 'Plant A × 10',
  'AT-101 (Plant B)': 'Plant B × 20',
  Probe: 'Plant A × 10, Plant B × 20, Plant A × 15',
};
