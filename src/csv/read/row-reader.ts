import type { ImportAnswers } from '../../model/archive';
import type { CellProblemCode } from '../../model/file-problem';
import { ProblemError, type Problem } from '../../model/problem';
import { QUALITIES, type Quality } from '../../model/reading';
import { DAY_MS, MINUTE_MS } from '../../model/time';
import { unitOfCell } from '../../rules/quantity-spellings';
import { unguarded } from '../cells';
import { COMPUTED_CELL } from '../tidy-writer';
import { mayHaveCodes } from './evidence';
import { noValueTest } from './no-value';
import { isMissing, readNumber } from './numbers';
import { chosenColumns, unreadColumns, type CellSource, type ValueColumn } from './plan';
import { stampOf, timeText } from './row-time';
import type { Row } from './rows';
import { isExactStamp, wallTime } from './stamps';
import { isMostlyTimeless, MAX_TIMELESS_ROWS, type Table } from './table';
import { channelId, folded } from './titles';
import { WallClock } from './wall-clock';
import { zoneNamed } from './zones';

const MAX_QUOTED = 60;
const MAX_TEXT = 200;
const MAX_GRID_STEP_MS = DAY_MS;

/** Whose readings a cell holds, in the file's own words. A field that the file lacks is empty. */
export interface CellOwner {
  readonly name: string;
  readonly model: string;
  readonly serial: string;
  readonly channel: string;
  readonly unit: string;
  readonly site: string;
  readonly computed?: true;
  /** The id of the instrument that the user has assigned its column to. */
  readonly probe?: string;
  /** In another logger's table, where each column is a series of its own. */
  readonly column?: Pick<ValueColumn, 'index' | 'title' | 'former'>;
}

export interface CellPoint {
  readonly time: number;
  readonly value: number;
  readonly quality: Quality;
  /** The worth of the last digit of each. */
  readonly timeStep: number;
  readonly valueStep: number;
}

/** Reads the rows of one table, in order. Throws `ProblemError` for the first that it cannot read. */
export class RowReader {
  skipped = 0;
  /** Cells with a no-value code. */
  noValues = 0;
  firstSkipped: Problem | undefined;
  /** Whether some time had no offset. */
  zoneless = false;
  readonly clock: WallClock;
  readonly columns: readonly ValueColumn[];
  /** For a table that names none. */
  readonly instrument: string;
  /** The titles of the columns that hold something and are not read. */
  readonly leftOut = new Set<string>();
  private readonly isNoValue: ReturnType<typeof noValueTest> | undefined;
  private readonly unread: readonly number[];
  private readonly origins = new Map<string, CellOwner>();
  private readonly siteCells = new Set<string>();
  /** Of the rows with a time so far: their number, the fewest cells in one, the shortest exact time, and the last step. */
  private timed = 0;
  private fewestCells = Infinity;
  private shortestExactTime = Infinity;
  private gridStep = 1;
  private timeless = 0;
  private last: { text: string; time: number; step: number } | undefined;

  constructor(
    private readonly table: Table,
    private readonly answers: ImportAnswers,
  ) {
    const { layout, elapsed } = table.plan;
    this.clock = new WallClock(
      layout !== 'tidy' && !elapsed,
      answers.zone ? zoneNamed(answers.zone) : undefined,
    );
    this.isNoValue = mayHaveCodes(table.plan) ? noValueTest(table.codes, answers) : undefined;
    this.columns = chosenColumns(table.plan, answers);
    this.unread = unreadColumns(table.plan, this.columns);
    const typed = answers.instrument?.trim();
    this.instrument = typed?.length ? typed : table.source.name.replace(/^.*\/|(?<=.)\.\w+$/g, '');
  }

  /** Equal origins are one object, so that a caller can look them up quickly. */
  read(row: Row, emit: (origin: CellOwner, point: CellPoint) => void): void {
    const { plan, decimal } = this.table;
    const fault = this.faultOf(row);
    const when = fault ? this.refuse(fault[0], row, fault[1]) : this.time(row);
    if (!when) {
      if (!isMostlyTimeless(++this.timeless, this.timed)) return;
      throw new ProblemError({
        code: 'import-timeless-lines',
        file: this.table.source.name,
        max: MAX_TIMELESS_ROWS,
      });
    }
    const { length } = row.cells;
    this.timed++;
    this.fewestCells = Math.min(this.fewestCells, length);
    this.shortestExactTime = Math.min(this.shortestExactTime, this.exactTimeOf(row).length);
    this.gridStep = this.gridStepOf(row);
    for (const index of this.unread) {
      if (index >= length) break;
      if (row.cells[index]) this.leftOut.add(plan.titles[index] ?? '');
    }
    const timeStep = Math.max(when.step, this.gridStep);
    for (const column of this.columns) {
      if (Math.min(column.index, column.quality ?? Infinity) >= length) break;
      const cell = row.cells[column.index] ?? '';
      const said = column.quality === undefined ? 'good' : (row.cells[column.quality] ?? '');
      const quality =
        QUALITIES.find((it) => it === said) ?? QUALITIES.find((it) => folded(it) === folded(said));
      const number = readNumber(cell, this.answers.decimal ?? decimal);
      if (this.isNoValue?.(column.index, cell, number?.value)) this.noValues++;
      else if (!number && !isMissing(cell)) this.refuse('import-bad-number', row, cell);
      else if (!number && quality !== 'failure') continue;
      else if (!quality) this.refuse(said ? 'import-bad-quality' : 'import-no-quality', row, said);
      else {
        const origin = this.origin(row, column);
        const { value = NaN, step: valueStep = 1 } = number ?? {};
        if (origin) emit(origin, { time: when.time, value, quality, timeStep, valueStep });
      }
    }
  }

  /** What is wrong with the row's shape, and the text that shows it. */
  private faultOf(row: Row): [CellProblemCode, string] | undefined {
    const { plan } = this.table;
    const { cells } = row;
    const extra = cells.length > plan.titles.length && cells.slice(plan.titles.length).find(Boolean);
    const isShort = cells.length < plan.titles.length;
    if (plan.isAligned && !stampOf(plan, row)) return undefined;
    if (extra) return ['import-extra-cell', extra];
    if (this.isCut(row)) return ['import-cut-line', cells.join(' ')];
    return plan.isAligned && isShort ? ['import-missing-cell', cells.join(' ')] : undefined;
  }

  /** Whether the file stops inside this row. A last row that was typed by hand may lack only its line end. */
  private isCut(row: Row): boolean {
    if (!row.unended || this.isNoData(row)) return false;
    const { layout, titles, exactTime, step, site } = this.table.plan;
    const { length } = row.cells;
    // Some loggers leave empty cells off the end of a row, which one earlier row cannot rule out.
    const expected = layout === 'foreign' && this.timed < 2 ? 0 : Math.min(titles.length, this.fewestCells);
    if (row.unended === 'in-quotes' || length < expected) return true;
    // Another program may have respelt or emptied these columns, so the rows above say what is whole.
    const exact = this.exactTimeOf(row);
    if (exactTime === length - 1) return !isExactStamp(exact) && exact.length < this.shortestExactTime;
    if (site === length - 1) {
      const name = row.cells[site] ?? '';
      return !this.siteCells.has(name) && [...this.siteCells].some((whole) => whole.startsWith(name));
    }
    return step === length - 1 && this.gridStepOf(row) < this.gridStep;
  }

  private exactTimeOf({ cells }: Row): string {
    const { exactTime } = this.table.plan;
    return exactTime === undefined ? '' : (cells[exactTime] ?? '');
  }

  private gridStepOf({ cells }: Row): number {
    const { step } = this.table.plan;
    const seconds = step === undefined ? 0 : (readNumber(cells[step] ?? '', '.')?.value ?? 0);
    return Math.min(seconds * 1000, MAX_GRID_STEP_MS);
  }

  private time(row: Row): { time: number; step: number } | null {
    const { plan, dateOrders } = this.table;
    const text = timeText(plan, row);
    if (text === this.last?.text && plan.layout === 'tidy') return this.last;
    const stamp = stampOf(plan, row);
    const wall =
      stamp && wallTime(stamp, this.answers.dateOrder ?? dateOrders[0] ?? stamp.orders[0] ?? 'dmy');
    if (!stamp || wall === undefined)
      return this.isNoData(row) ? null : this.refuse('import-bad-time', row, text);
    const stated = stamp.offset ?? plan.offset;
    this.zoneless ||= stated === undefined;
    const offset = stated ?? this.answers.offset;
    const instant = offset === undefined ? this.clock.instant(wall) : wall - offset * MINUTE_MS;
    if (instant === undefined) return this.refuse('import-skipped-time', row, text);
    const time = instant + (stamp.laterMs ?? 0);
    // A date alone is how some programs write midnight, so it does not stand for the whole day.
    this.last = { text, time, step: Math.min(stamp.step, 60_000) };
    return this.last;
  }

  /** The header again, as where files were joined; units below it; or a remark with no value beside it. */
  private isNoData({ cells, line }: Row): boolean {
    const { titles, firstLine, isAligned } = this.table.plan;
    const units = line === firstLine && !/\d/.test(cells.join(''));
    const header = cells.every((cell, index) => folded(unguarded(cell)) === folded(titles[index] ?? ''));
    const [only = '', ...others] = isAligned ? [cells.join(' ')] : cells.filter(Boolean);
    const isRemark = others.length === 0 && !/^\d/.test(only) && !readNumber(only, 'both');
    return header || units || isRemark;
  }

  private origin(row: Row, column: ValueColumn): CellOwner | null {
    const { plan } = this.table;
    const cell = (field: CellSource = ''): string =>
      typeof field === 'string' ? field : (row.cells[field] ?? '');
    const named = cell(column.instrument ?? this.instrument);
    const probe = this.answers.meanings?.[column.index]?.probe;
    const cells = [
      this.table.hasStations ? `${named} ${cell(plan.station)}` : named,
      cell(plan.model),
      cell(plan.serial),
      cell(column.channel),
      cell(column.unit),
      cell(plan.site),
      cell(column.computed),
    ];
    const isForeign = plan.layout === 'foreign';
    const key = cells.join('\0') + (isForeign ? `\0${column.index}` : '');
    const known = this.origins.get(key);
    if (known) return known;
    const [name = '', model = '', serial = '', channel = '', unit = '', site = '', mark] = cells.map((it) =>
      unguarded(it)
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim(),
    );
    if (name === '' || channel === '' || cells.some(({ length }) => length > MAX_TEXT)) {
      return this.refuse('import-no-name', row, row.cells.join(' '));
    }
    const origin: CellOwner = {
      name,
      model,
      serial,
      channel: channelId(channel),
      unit: unitOfCell(unit),
      site,
      ...(mark === COMPUTED_CELL && { computed: true }),
      ...(probe && { probe }),
      ...(isForeign && { column }),
    };
    if (plan.site !== undefined) this.siteCells.add(cell(plan.site));
    this.origins.set(key, origin);
    return origin;
  }

  private refuse(code: CellProblemCode, { line }: Row, text: string): null {
    const problem = { code, file: this.table.source.name, line, text: text.slice(0, MAX_QUOTED) };
    if (!this.answers.skipBad) throw new ProblemError(problem);
    this.skipped++;
    this.firstSkipped ??= problem;
    return null;
  }
}
