import type { RowReader } from '../../csv/read/row-reader';
import type { ImportAnswers, ImportOutcome } from '../../model/archive';
import { ProblemError } from '../../model/problem';
import { isDemoName } from '../../rules/names';
import { databaseName } from '../../storage/database';
import { Intake } from '../../storage/intake/intake';
import { readSitesHere } from '../../storage/intake/sites-here';
import type { Job } from '../archive/jobs';
import { CsvFeed } from './csv-feed';
import { CsvSites } from './csv-sites';
import { isForeign, isOpen, openTables, otherSheets, readerFor } from './open-file';
import { AssignedProbes } from './probes';
import { sourcesOf } from './sources';

/** The demo's exports have the columns of real ones. They show in the file's name and in calibration ids. */
const DEMO_EXPORT_NAME = 'probebook-demo-';
const REAL_EXPORT_NAME = 'probebook-readings-';
const DEMO_RECORD_ID = 'DEMO-';

export async function importCsv(
  { db, signal, onProgress }: Job,
  file: File,
  answers: ImportAnswers,
): Promise<ImportOutcome> {
  const inDemo = db.name === databaseName(true);
  const unmarked = !inDemo && !answers.markDemo;
  if (unmarked && file.name.includes(DEMO_EXPORT_NAME)) throw new ProblemError({ code: 'import-demo' });
  // An export of real readings may name the demo's records, if the first release restored a demo backup.
  const watchRows = unmarked && !file.name.includes(REAL_EXPORT_NAME);
  const sources = await sourcesOf(file);
  const tables = await openTables(sources, answers, signal);
  const sheets = otherSheets(sources, tables);
  const otherFiles = sources[0]?.otherFiles ?? [];
  if ((sheets.length > 0 && !answers.seen) || tables.some((table) => isOpen(table, answers)))
    throw new ProblemError({ code: 'import-unanswered' });
  const probes = await AssignedProbes.read(db, answers);
  const readers: RowReader[] = [];
  const sites = new CsvSites(await readSitesHere(db), answers.sameSites === false);
  const arrival = await Intake.run(db, signal, async (intake) => {
    intake.limitSeriesTo(tables.reduce((sum, { source }) => sum + source.size, 0));
    let readings = 0;
    for (const [index, table] of tables.entries()) {
      const reader = readerFor(table, answers, tables.length === 1);
      const feed = new CsvFeed(db, intake, sites, isForeign(table), answers);
      const calibration = watchRows ? table.plan.titles.indexOf('calibration') : -1;
      readers.push(reader);
      for await (const { rows, fraction } of table.blocks()) {
        for (const row of rows) {
          reader.read(row, (origin, point) => {
            if (
              calibration >= 0 &&
              row.cells[calibration]?.startsWith(DEMO_RECORD_ID) &&
              !isDemoName(origin.name)
            )
              throw new ProblemError({ code: 'import-demo' });
            readings++;
            feed.add(origin, probes.asLogged(origin, point));
          });
        }
        await feed.endBlock();
        onProgress((index + fraction) / tables.length);
      }
      await intake.endFile();
    }
    if (readings === 0) throw new ProblemError(readers[0]?.firstSkipped ?? { code: 'import-empty' });
    return sites.finish(db, intake, signal);
  });
  return {
    ...arrival,
    newSites: sites.created,
    skipped: readers.reduce((sum, { skipped }) => sum + skipped, 0),
    firstSkipped: readers.find(({ firstSkipped }) => firstSkipped)?.firstSkipped,
    localTime: answers.offset === undefined && !answers.zone && readers.some(({ zoneless }) => zoneless),
    noValues: readers.reduce((sum, { noValues }) => sum + noValues, 0),
    corrected: probes.corrected,
    nextTableAt: tables.find(({ nextTableAt }) => nextTableAt)?.nextTableAt,
    otherSheets: sheets,
    ...(otherFiles.length > 0 && { otherFiles }),
    leftOut: [...new Set(readers.flatMap(({ leftOut }) => [...leftOut]))],
    repeatedHour: readers.reduce((sum, { clock }) => sum + clock.repeated, 0),
  };
}
