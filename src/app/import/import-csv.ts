import type { ByteSource } from '../../csv/read/encoding';
import { RowReader } from '../../csv/read/row-reader';
import { openTable, timeText, type Table } from '../../csv/read/table';
import type { ImportAnswers, ImportOutcome, ImportPreview, ImportQuestion } from '../../model/archive';
import { isDemoName } from '../../rules/names';
import { ProblemError, type Problem } from '../../model/problem';
import { databaseName } from '../../storage/database';
import { Intake } from '../../storage/intake';
import { readSitesHere } from '../../storage/sites-here';
import { CsvFeed } from './csv-feed';
import { CsvSites } from './csv-sites';
import type { Job } from '../archive/jobs';
import { sourcesOf } from './sources';

const PREVIEW_READINGS = 6;
/** So far, at least, the preview looks for a line that cannot be read. */
const PREVIEW_LINES = 1000;

/** The demo's exports have the columns of real ones. They show in the file's name and in calibration ids. */
const DEMO_EXPORT_NAME = 'probebook-demo-';
const REAL_EXPORT_NAME = 'probebook-readings-';
const DEMO_RECORD_ID = 'DEMO-';

async function openTables(
  sources: readonly ByteSource[],
  answers: ImportAnswers,
  signal: AbortSignal,
): Promise<[Table, ...Table[]]> {
  const tables: Table[] = [];
  for (const source of sources) tables.push(await openTable(source, answers, signal));
  const [first, ...rest] = tables;
  if (!first) throw new ProblemError({ code: 'import-empty' });
  return [first, ...rest];
}

/** In a zip of several tables, each has its own columns and name, and is answered only where it is in doubt. */
function readerFor(table: Table, answers: ImportAnswers, alone: boolean): RowReader {
  if (alone) return new RowReader(table, answers);
  const { dateOrder, decimal, offset, skipBad } = answers;
  return new RowReader(table, {
    offset,
    skipBad,
    ...(table.questions.dateOrder && { dateOrder }),
    ...(table.questions.decimal && { decimal }),
  });
}

/** Another logger's table is never imported unseen. */
const isForeign = ({ plan }: Table): boolean =>
  plan.layout === 'foreign' || plan.values.some(({ instrument }) => instrument === undefined);

function isOpen(table: Table, answers: ImportAnswers): boolean {
  const unseen = isForeign(table) && !answers.seen;
  return (
    unseen ||
    Object.keys(table.questions).some((question) => answers[question as ImportQuestion] === undefined)
  );
}

export async function previewCsv(
  file: File,
  answers: ImportAnswers,
  signal: AbortSignal,
): Promise<ImportPreview> {
  const tables = await openTables(await sourcesOf(file), answers, signal);
  const alone = tables.length === 1;
  const table = tables.find((each) => isOpen(each, {})) ?? tables[0];
  const { plan, encoding } = table;
  const reader = readerFor(table, answers, alone);
  const rows: ImportPreview['rows'][number][] = [];
  let problem: Problem | undefined;
  try {
    for await (const block of table.blocks()) {
      signal.throwIfAborted();
      for (const row of block.rows) {
        reader.read(row, ({ name, channel, unit }, { time, value, quality }) => {
          if (rows.length === PREVIEW_READINGS) return;
          rows.push({
            line: row.line,
            timeText: timeText(plan, row),
            instrument: name,
            channel,
            unit,
            time,
            value,
            quality,
          });
        });
      }
      if ((block.rows.at(-1)?.line ?? 0) > PREVIEW_LINES) break;
    }
  } catch (error) {
    if (!(error instanceof ProblemError) || signal.aborted) throw error;
    ({ problem } = error);
  }
  const choosable = alone && plan.layout === 'foreign' ? plan.values : [];
  return {
    questions: tables.reduce((all, { questions }) => ({ ...questions, ...all }), {}),
    encoding,
    dateOrders: (tables.find(({ questions }) => questions.dateOrder) ?? table).dateOrders,
    zoneless: reader.zoneless,
    ...(alone &&
      plan.values.some(({ instrument }) => instrument === undefined) && { instrument: reader.instrument }),
    columns: choosable.map((column) => ({
      index: column.index,
      title: column.title,
      used: reader.columns.includes(column),
    })),
    rows,
    problem,
  };
}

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
  if (tables.some((table) => isOpen(table, answers))) throw new ProblemError({ code: 'import-unanswered' });
  const readers: RowReader[] = [];
  const sites = new CsvSites(await readSitesHere(db), answers.sameSites === false);
  const arrival = await Intake.run(db, signal, async (intake) => {
    intake.limitSeriesTo(sources.reduce((sum, { size }) => sum + size, 0));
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
            feed.add(origin, point);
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
    localTime: answers.offset === undefined && readers.some(({ zoneless }) => zoneless),
    leftOut: [...new Set(readers.flatMap(({ leftOut }) => [...leftOut]))],
    repeatedHour: readers.reduce((sum, { clock }) => sum + clock.repeated, 0),
  };
}
