/** What makes a zip of readings a dataset. See docs/export.md. */
import { pick, uniqBy } from 'es-toolkit';
import { plainDialect } from '../../../csv/dialect';
import { utf8 } from '../../../csv/line-buffer';
import { PERIOD_COLUMNS } from '../../../csv/period-writer';
import { tidyColumns } from '../../../csv/tidy-writer';
import { exclusionsOf, type ExportOptions, type ExportOutcome } from '../../../model/archive';
import { isAnyComputed, withoutExtreme } from '../../../model/computed';
import type { ReadingBatch } from '../../../model/reading-batch';
import type { TimeRange } from '../../../model/trend';
import { nameInFiles } from '../../../rules/names';
import { criteriaFor, rulesId } from '../../../rules/review-criteria';
import { clipped, isInRanges, selectedRanges } from '../../../rules/site-ranges';
import type { SelectedReadings } from '../../../series/selected-readings';
import { databaseName, type Database } from '../../../storage/database';
import { gapsOf } from '../../../storage/readings/gaps';
import { recordStore } from '../../../storage/records/store';
import { wholeRecords } from '../../../storage/records/whole';
import { read } from '../../../storage/transactions';
import type { Job } from '../../archive/jobs';
import { calibrationRows } from '../../calibration/export';
import { approvalsOf } from '../../seals/dossier';
import { exportCsv, type Companion } from '../export-csv';
import type { ZipWriter } from '../zip-writer';
import { GapFinder } from './gap-finder';
import { PERIOD_FIELDS, READING_FIELDS } from './reading-fields';
import * as tables from './record-tables';
import { resourceOf, type DatasetTable } from './table';

const LEFT_OUT = {
  doubtful: 'those whose quality is not good',
  suspect: 'those that a review has made suspect',
  bad: 'those that are bad, failed or missing',
};

/** The readings are in the plain dialect and in one table: reduced to periods, or else tidy. */
export function exportDataset(
  job: Job,
  chosen: ExportOptions,
  file: FileSystemFileHandle | undefined,
): Promise<ExportOutcome> {
  const layout = chosen.layout === 'periods' ? 'periods' : 'tidy';
  const options: ExportOptions = { ...chosen, layout, dialect: 'plain', filePerInstrument: false };
  return exportCsv(job, options, true, file, (selected) => Dataset.begin(job.db, options, selected));
}

class Dataset implements Companion {
  private constructor(
    private readonly options: ExportOptions,
    private readonly selected: SelectedReadings,
    private readonly isDemo: boolean,
    private readonly nameOf: tables.Namer,
    private readonly records: readonly DatasetTable[],
    private readonly gaps: GapFinder,
  ) {}

  /** It reads the records now, so that they are those that the readings were corrected by. */
  static async begin(db: Database, options: ExportOptions, selected: SelectedReadings): Promise<Dataset> {
    const { series, sites } = selected;
    const entries = new Map(selected.instruments.map((entry) => [entry.id, entry]));
    const ranges = new Map(
      series.map(({ instrument }) => [instrument, selectedRanges(options, entries.get(instrument), sites)]),
    );
    const nameOf = (id: string): string => {
      const entry = entries.get(id);
      return entry ? nameInFiles(entry) : id;
    };
    const ids = [...ranges.keys()];
    const gaps = await Promise.all(ids.map((id) => gapsOf(db, id)));
    // The gap of a departure has the very time at which the stay ends.
    const there = gaps
      .flat()
      .filter(({ instrument, time }) =>
        ranges.get(instrument)?.some(({ from, to }) => time >= from && time <= to),
      );
    const records = [
      tables.instrumentTable(ids, entries, nameOf),
      ...(await recordTables(db, options, selected, ranges, nameOf)),
    ];
    return new Dataset(
      options,
      selected,
      db.name === databaseName(true),
      nameOf,
      records,
      new GapFinder(series, there),
    );
  }

  see(batch: ReadingBatch): void {
    this.gaps.add(batch);
  }

  async end(zip: ZipWriter, readingFiles: readonly string[]): Promise<void> {
    const all = [...this.records, tables.gapTable(this.gaps.end(), this.nameOf)];
    for (const { name, text } of all) {
      zip.begin(name);
      await zip.write(utf8(text));
    }
    const { series, instruments } = this.selected;
    const readings =
      this.options.layout === 'periods'
        ? { description: 'A row for each channel and period.', fields: pick(PERIOD_FIELDS, PERIOD_COLUMNS) }
        : {
            description: 'A row for each reading, in time order.',
            fields: pick(READING_FIELDS, tidyColumns(isAnyComputed(series, instruments))),
          };
    const descriptor = {
      profile: 'tabular-data-package',
      name: this.isDemo ? 'probebook-demo-dataset' : 'probebook-dataset',
      title: this.isDemo ? 'Simulated readings from Probebook’s demo' : 'Readings from Probebook',
      description: this.description(),
      created: new Date().toISOString(),
      resources: [...readingFiles.map((name) => ({ name, ...readings })), ...all].map(resourceOf),
    };
    zip.begin('datapackage', 'json');
    await zip.write(utf8(`${JSON.stringify(descriptor, undefined, 2)}\n`));
  }

  private description(): string {
    const { options, selected } = this;
    const { from, to, channels } = options;
    const [site, leaveOut] = [selected.sites.find(({ id }) => id === options.site), exclusionsOf(options)];
    const dialect = plainDialect();
    return [
      site && `Site: ${site.name}.`,
      from !== undefined && `From ${dialect.time(from)}.`,
      to !== undefined && `Before ${dialect.time(to)}.`,
      channels && `Channels: ${channels.join(', ')}.`,
      leaveOut.length > 0
        ? `Readings left out: ${leaveOut.map((each) => LEFT_OUT[each]).join('; ')}.`
        : 'No reading is left out for its quality or its flag.',
      selected.unreadable > 0 &&
        `${selected.unreadable} readings are missing, because they were damaged in storage.`,
      'Text that a spreadsheet would run as a formula has an apostrophe in front.',
    ]
      .filter(Boolean)
      .join(' ');
  }
}

/** `ranges` has what is selected of each instrument's time. */
async function recordTables(
  db: Database,
  { from = -Infinity, to = Infinity }: ExportOptions,
  { series, reviews: book }: SelectedReadings,
  ranges: ReadonlyMap<string, readonly TimeRange[]>,
  nameOf: tables.Namer,
): Promise<DatasetTable[]> {
  const ids = [...ranges.keys()];
  const [calibrations, allVisits, notes] = await read(db, ['calibrations', 'visits', 'notes'], (tx) =>
    Promise.all([
      wholeRecords(tx, 'calibrations', ids),
      wholeRecords(tx, 'visits'),
      wholeRecords(tx, 'notes'),
    ]),
  );
  const reviews = (book?.stored ?? [])
    .filter(
      ({ instrument, time, until }) =>
        clipped(ranges.get(instrument) ?? [], { from: time, to: until }).length > 0,
    )
    .sort((a, b) => a.time - b.time);
  const corrections = reviews.filter((review) => review.kind === 'correction');
  const cited = new Set(corrections.map(({ visit }) => visit));
  const bears = ({ id, time }: { id: string; time: number }, instrument: string): boolean =>
    ranges.has(instrument) && (cited.has(id) || isInRanges(time, ranges.get(instrument) ?? []));
  const visits = await recordStore(db, 'visits').checked(
    allVisits.filter((visit) => visit.channels.some(({ instrument }) => bears(visit, instrument))),
  );
  const store = recordStore(db, 'calibrations');
  const checked = { readable: await store.checked(calibrations), newer: await store.newer() };
  const approvals = await approvalsOf({ records: (kind) => recordStore(db, kind) }, calibrations);
  const criteria = uniqBy(series, ({ channel, unit }) => rulesId(channel, unit)).flatMap(
    ({ channel, unit }) => {
      const criteria = criteriaFor(book?.rules ?? [], channel, unit);
      return criteria ? { channel: withoutExtreme(channel), unit, criteria } : [];
    },
  );
  return [
    tables.calibrationTable(
      calibrationRows(checked, () => '', approvals),
      nameOf,
    ),
    tables.visitTable(
      visits.flatMap((visit) =>
        visit.channels
          .filter(({ instrument }) => bears(visit, instrument))
          .map((visited) => ({ visit, visited })),
      ),
      nameOf,
    ),
    tables.correctionTable(corrections, nameOf),
    tables.flagTable(
      reviews.filter((review) => review.kind === 'flag'),
      nameOf,
    ),
    tables.criteriaTable(criteria),
    tables.noteTable(notes.filter(({ time }) => time >= from && time < to)),
  ];
}
