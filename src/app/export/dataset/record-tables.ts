/** The tables that explain a dataset's readings. Add columns at the end only. */
import { mapValues } from 'es-toolkit';
import type { Instrument } from '../../../model/instrument';
import type { Note } from '../../../model/record';
import {
  CORRECTION_CAUSES,
  GRADES,
  type Criteria,
  type LogCorrection,
  type RangeFlag,
  type Review,
} from '../../../model/review';
import type { Checked } from '../../../model/seal-check';
import type { SiteVisit, VisitedChannel, WaterStage } from '../../../model/site-visit';
import { modelInFiles } from '../../../rules/imported-entries';
import { errorsOf } from '../../../rules/visit-errors';
import { CALIBRATION_COLUMNS, type CalibrationRow } from '../../calibration/export';
import type { FoundGap } from './gap-finder';
import {
  CHANNEL,
  INSTRUMENT,
  table,
  UNIT,
  type DatasetColumns,
  type DatasetField,
  type DatasetTable,
} from './table';

/** From an instrument's id to its name in the dataset. */
export type Namer = (id: string) => string;

const SEAL: DatasetField = ['string', 'Whether the record matched its seal when it was exported.'];

/** Without the noise of binary arithmetic. */
const short = (value: number | undefined): number | undefined => value && Number(value.toPrecision(9));

export function instrumentTable(
  ids: readonly string[],
  entries: ReadonlyMap<string, Instrument>,
  nameOf: Namer,
): DatasetTable {
  const rows = ids.map((id) => ({ id, entry: entries.get(id) }));
  const columns: DatasetColumns<(typeof rows)[number]> = {
    instrument: ['string', 'Its name, which the other tables use.', ({ id }) => nameOf(id)],
    model: ['string', 'Its model.', ({ entry }) => entry && modelInFiles(entry)],
    serial: ['string', 'Its serial number, if it has one.', ({ entry }) => entry?.serial],
    firmware: ['string', 'Its firmware, as last read.', ({ entry }) => entry?.firmware],
    nameplate: ['string', 'What the user has copied from its label.', ({ entry }) => entry?.nameplate],
  };
  return table('instruments', 'The instruments that the readings are from.', columns, rows);
}

const CALIBRATION_FIELDS = {
  record: ['string', 'The record’s id. An amendment is a record of its own.'],
  started: ['datetime', 'When the calibration began.'],
  ended: ['datetime', 'When it ended.'],
  operator: ['string', 'Who did it.'],
  procedure: ['string', 'Which of the model’s procedures it was.'],
  check_only: ['boolean', 'Whether it was a check, which adjusts nothing.'],
  ending: ['string', 'How it ended.'],
  verdict: ['string', 'pass or fail; withdrawn, altered or unknown where the verdict does not stand.'],
  channel: CHANNEL,
  unit: UNIT,
  standard: ['string', 'The kind of standard.'],
  nominal: ['number', 'The value on the standard’s label.'],
  lot: ['string', 'The standard’s lot.'],
  expired: ['boolean', 'Whether the standard had expired.'],
  phase: ['string', 'Whether this reading was taken as found, for the adjustment, or as left.'],
  time: ['datetime', 'When this reading was taken.'],
  reference: ['number', 'The standard’s value at its temperature.'],
  reading: ['number', 'What the probe read.'],
  error: ['number', 'The reading less the reference.'],
  limit: ['number', 'The largest error allowed.'],
  within_limit: ['boolean', 'Whether the error was within it.'],
  stable: ['boolean', 'Whether the reading had settled.'],
  temperature_c: ['number', 'The standard’s temperature, in °C.'],
  before: ['string', 'The probe’s coefficients before.'],
  after: ['string', 'Its coefficients after.'],
  remark: ['string', 'The operator’s remark.'],
  amends: ['string', 'The record that this one amends.'],
  amendment_reason: ['string', 'Why it was amended.'],
  superseded_by: ['string', 'The amendment that has taken this record’s place.'],
  approved_by: ['string', 'Who approved it.'],
  seal: SEAL,
} as const satisfies Partial<Record<keyof typeof CALIBRATION_COLUMNS, DatasetField>>;

export function calibrationTable(rows: readonly CalibrationRow[], nameOf: Namer): DatasetTable {
  const columns: DatasetColumns<CalibrationRow> = {
    instrument: [...INSTRUMENT, ({ record }) => nameOf(record.instrument)],
    ...mapValues(
      CALIBRATION_FIELDS,
      (field: DatasetField, name) => [...field, CALIBRATION_COLUMNS[name]] as const,
    ),
  };
  return table(
    'calibrations',
    'A row for each reading in a standard, in every calibration and check.',
    columns,
    rows,
  );
}

interface VisitRow {
  readonly visit: Checked<SiteVisit>;
  readonly visited: VisitedChannel;
}

function waterColumns(stage: WaterStage, what: string): DatasetColumns<VisitRow> {
  return {
    [`${stage}_time`]: [
      'datetime',
      `When the probe was read ${what}.`,
      ({ visited }) => ({ time: visited[stage]?.time }),
    ],
    [stage]: ['number', 'What it read then.', ({ visited }) => visited[stage]?.value],
    [`${stage}_meter`]: [
      'number',
      'What a field meter read beside it.',
      ({ visited }) => visited[stage]?.meter,
    ],
  };
}

function errorColumns(
  error: 'fouling' | 'drift' | 'total',
  what: string,
  base: string,
): DatasetColumns<VisitRow> {
  return {
    [error]: ['number', what, ({ visited }) => short(errorsOf(visited)[error]?.amount)],
    [`${error}_percent`]: [
      'number',
      `The same in per cent${base}.`,
      ({ visited }) => short(errorsOf(visited)[error]?.percent),
    ],
  };
}

function visitStatus({ withdrawn, endedAt, cutShort }: SiteVisit): string {
  if (withdrawn) return 'withdrawn';
  return endedAt === undefined ? 'open' : cutShort ? 'cut-short' : 'ended';
}

export function visitTable(rows: readonly VisitRow[], nameOf: Namer): DatasetTable {
  const columns: DatasetColumns<VisitRow> = {
    visit: ['string', 'The visit’s id.', ({ visit }) => visit.id],
    started: ['datetime', 'When it began.', ({ visit }) => ({ time: visit.time })],
    ended: ['datetime', 'When it ended.', ({ visit }) => ({ time: visit.endedAt })],
    status: [
      ['ended', 'cut-short', 'open', 'withdrawn'],
      'An open or withdrawn visit is not to be relied on.',
      ({ visit }) => visitStatus(visit),
    ],
    site: ['string', 'The site’s name at the time.', ({ visit }) => visit.site],
    operator: ['string', 'Who made it.', ({ visit }) => visit.operator],
    instrument: [...INSTRUMENT, ({ visited }) => nameOf(visited.instrument)],
    channel: [...CHANNEL, ({ visited }) => visited.channel],
    unit: [...UNIT, ({ visited }) => visited.unit],
    ...waterColumns('dirty', 'in the water, before cleaning'),
    ...waterColumns('clean', 'in the water, after cleaning'),
    standards: [
      'array',
      'Pairs of a standard’s value and what the clean probe read in it, before any adjustment.',
      ({ visited }) => JSON.stringify(visited.asFound.map(({ standard, value }) => [standard, value])),
    ],
    adjusted: [
      'datetime',
      'When it was recalibrated, if it was.',
      ({ visited }) => ({ time: visited.adjustedAt }),
    ],
    ...waterColumns('last', 'back in the water'),
    ...errorColumns('fouling', 'Clean less dirty, less the field meter’s change.', ' of the dirty reading'),
    ...errorColumns('drift', 'Reading less standard, as a mean of the standards.', ' of the standard'),
    ...errorColumns('total', 'The size of the fouling plus the size of the drift.', ''),
    grade: [GRADES, 'Of the total, by the criteria at the time.', ({ visited }) => errorsOf(visited).grade],
    from_paper: ['boolean', 'Whether it was typed in afterwards.', ({ visit }) => visit.fromPaper ?? false],
    remark: ['string', 'The operator’s remark.', ({ visit }) => visit.remark],
    seal: [...SEAL, ({ visit }) => visit.check.state],
  };
  return table('visits', 'A row for each channel in each site visit.', columns, rows);
}

function reviewStatus(review: Review): string {
  if (review.withdrawn) return 'withdrawn';
  return review.kind === 'correction' && review.declined ? 'declined' : 'in-force';
}

function reviewColumns<Row extends Review>(nameOf: Namer, own: DatasetColumns<Row>): DatasetColumns<Row> {
  return {
    id: ['string', 'Its id.', ({ id }) => id],
    instrument: [...INSTRUMENT, ({ instrument }) => nameOf(instrument)],
    channel: [...CHANNEL, ({ channel }) => channel],
    unit: ['string', 'It bears on the readings in this unit.', ({ unit }) => unit],
    from: ['datetime', 'The start of its period.', ({ time }) => ({ time })],
    until: ['datetime', 'The first moment after its period.', ({ until }) => ({ time: until })],
    ...own,
    status: [
      ['in-force', 'declined', 'withdrawn'],
      'Only one that is in force bears on the readings.',
      reviewStatus,
    ],
    made: ['datetime', 'When it was made.', ({ made }) => ({ time: made.at })],
    made_by: ['string', 'Who made it.', ({ made }) => made.by],
    reason: ['string', 'Why.', ({ made }) => made.reason],
    withdrawn: ['datetime', 'When it was withdrawn.', ({ withdrawn }) => ({ time: withdrawn?.at })],
    withdrawn_by: ['string', 'Who withdrew it.', ({ withdrawn }) => withdrawn?.by],
    withdrawal_reason: ['string', 'Why it was withdrawn.', ({ withdrawn }) => withdrawn?.reason],
  };
}

export function correctionTable(rows: readonly LogCorrection[], nameOf: Namer): DatasetTable {
  const columns = reviewColumns<LogCorrection>(nameOf, {
    cause: [
      CORRECTION_CAUSES,
      'They are applied in this order, each to the result of the last. Where two for fouling, or two for drift, overlap, only the one made later applies.',
      ({ cause }) => cause,
    ],
    start_offsets: [
      'array',
      'Pairs of a value and what is added to it at the period’s start. The offset is interpolated between pairs, and constant beyond them. No pair means 0.',
      ({ start }) => JSON.stringify(start),
    ],
    end_offsets: [
      'array',
      'The same at the period’s end. In between, the offset changes evenly with time.',
      ({ end }) => JSON.stringify(end),
    ],
    visit: ['string', 'The visit that proposed it, in visits.csv.', ({ visit }) => visit],
  });
  return table('corrections', 'What has been added to the logged values, by whom and why.', columns, rows);
}

export function flagTable(rows: readonly RangeFlag[], nameOf: Namer): DatasetTable {
  const columns = reviewColumns<RangeFlag>(nameOf, {
    level: [
      ['suspect', 'bad'],
      'It gives its readings, and those computed from them, the flag 3 or 4.',
      ({ level }) => level,
    ],
    check: ['string', 'The automatic check that proposed it.', ({ check }) => check],
  });
  return table('flags', 'The periods that a review has flagged, by whom and why.', columns, rows);
}

export function criteriaTable(
  used: readonly { channel: string; unit: string; criteria: Criteria }[],
): DatasetTable {
  const rows = used.flatMap(({ criteria, ...name }) =>
    criteria.grades.map((limit, place) => ({ ...name, ...limit, grade: GRADES[place] })),
  );
  const columns: DatasetColumns<(typeof rows)[number]> = {
    channel: [...CHANNEL, ({ channel }) => channel],
    unit: [...UNIT, ({ unit }) => unit],
    grade: [
      GRADES,
      'A reading has the best grade whose amount or percent it is within. Beyond poor it is unusable.',
      ({ grade }) => grade,
    ],
    amount: ['number', 'The largest sum of the sizes of a reading’s corrections.', ({ amount }) => amount],
    percent: [
      'number',
      'The same, each in per cent of the value that it is added to.',
      ({ percent }) => percent,
    ],
  };
  return table('criteria', 'The limits by which the readings are graded.', columns, rows);
}

export function noteTable(notes: readonly Note[]): DatasetTable {
  const columns: DatasetColumns<Note> = {
    time: ['datetime', 'The moment that it is about.', ({ time }) => ({ time })],
    text: ['string', 'What the user wrote.', ({ text }) => text],
  };
  return table('notes', 'The notes on the chart. They belong to no instrument and no site.', columns, notes);
}

export function gapTable(gaps: readonly FoundGap[], nameOf: Namer): DatasetTable {
  const columns: DatasetColumns<FoundGap> = {
    instrument: [...INSTRUMENT, ({ instrument }) => nameOf(instrument)],
    after: [
      'datetime',
      'The last reading before the gap. Empty if the range has none.',
      ({ after }) => ({ time: after }),
    ],
    before: [
      'datetime',
      'The first reading after the gap. Empty if the range has none.',
      ({ before }) => ({ time: before }),
    ],
    reasons: [
      'string',
      'Why, such as no-reply or paused, with spaces between several. Empty if nothing says why.',
      ({ reasons }) => reasons.join(' '),
    ],
  };
  return table(
    'gaps',
    'Where an instrument logged nothing. Readings that the export leaves out make no gap.',
    columns,
    gaps,
  );
}
