import { expect } from 'vitest';
import { ArchiveService } from '../../../src/app/archive/service';
import { DEFAULT_EXPORT, type ExportOptions, type ImportAnswers } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import type { Reading } from '../../../src/model/reading';
import { SelectedReadings } from '../../../src/series/selected-readings';
import type { Database } from '../../../src/storage/database';
import { foldJournal } from '../../../src/storage/readings/fold';
import {
  BUCKET_WIDTHS_MS,
  pageBuckets,
  pageNumber,
  pointBuckets,
} from '../../../src/storage/summaries/pages';
import { collect, emptyArchive, instrument } from '../storage/fixtures';

export const ignore = () => undefined;

/** A database of its own with these readings, and the service over it. */
export async function archiveWith(readings: Reading[] = []) {
  const archive = await emptyArchive();
  for (const id of new Set(readings.map((it) => it.instrument)))
    await archive.registry.saveInstrument(instrument(id));
  await archive.logAndFold(readings);
  const service = new ArchiveService();
  await service.open(false);
  return {
    ...archive,
    service,
    async exported(changes: Partial<ExportOptions> = {}) {
      const options = { ...DEFAULT_EXPORT, ...changes };
      const zip = unwrap(await service.needsZip(options));
      const { blob } = unwrap(await service.exportCsv(options, zip, undefined, ignore));
      return Buffer.from(await blob.arrayBuffer());
    },
    importing: (content: BlobPart, answers: ImportAnswers = {}) =>
      service.importCsv(new File([content], 'log.csv'), answers, ignore),
    /** Readings with names for ids, which differ between databases. */
    async named() {
      const names = new Map((await archive.registry.instruments()).map(({ id, name }) => [id, name]));
      const all = (await archive.everything()).map((it) => ({ ...it, instrument: names.get(it.instrument) }));
      return all.sort(
        (a, b) =>
          a.time - b.time || `${a.instrument}${a.channel}`.localeCompare(`${b.instrument}${b.channel}`),
      );
    },
  };
}

/** Totals and every stored page of summaries agree with the chunks, and nothing is left over. */
export async function expectConsistent(db: Database) {
  await foldJournal(db);
  const all = await collect(await SelectedReadings.take(db, {}));
  const keys = await db.getAllKeys('summaries');
  const series = await db.getAll('series');
  expect(keys.filter(([id]) => !series.some((it) => it.id === id))).toEqual([]);
  expect(await db.getAllKeys('chunks')).toEqual(await db.getAllKeys('headers'));
  expect(await db.count('pending')).toBe(0);
  for (const { id, instrument, channel, unit, count, first, last } of series) {
    const points = all.filter(
      (it) => it.instrument === instrument && it.channel === channel && it.unit === unit,
    );
    expect([count, first, last]).toEqual([points.length, points[0].time, points.at(-1).time]);
    for (const width of BUCKET_WIDTHS_MS) {
      const pages = await db.getAll(
        'summaries',
        IDBKeyRange.bound([id, width, -Infinity], [id, width, Infinity]),
      );
      const stored = keys.filter((key) => key[0] === id && key[1] === width).map((key) => key[2]);
      expect(pages.flatMap(pageBuckets)).toEqual(
        pointBuckets(points, width)
          .filter(({ start }) => stored.includes(pageNumber(start, width)))
          .map((it) => ({
            ...it,
            mean: expect.closeTo(it.mean, 6),
            squares: expect.closeTo(it.squares, 4),
          })),
      );
    }
  }
}
