/** Works out how a file is written, and what it leaves in doubt. */
import {
  DATE_ORDERS,
  type DateOrder,
  type DecimalMark,
  type Encoding,
  type ImportAnswers,
  type ImportPreview,
} from '../../model/archive';
import { ProblemError } from '../../model/problem';
import { findEncoding, type ByteSource } from './encoding';
import { isGrouped, markIn, markOf } from './numbers';
import { findPlan, type Plan } from './plan';
import { blocksOf, MAX_LINE_LENGTH, splitRows, textOf, type RowBatch, type Row } from './rows';
import { readSplitStamp, readStamp, wallTime, type Stamp } from './stamps';

const SEPARATORS = [',', ';', '\t', '|'];
/** The table has to begin within these. */
const HEAD_LINES = 200;
/** In a very wide table, fewer lines are looked at. */
const HEAD_CELLS = 50_000;
/** As many as a spreadsheet has. Each of another logger's values gets a tick box, so it may have fewer. */
const MAX_COLUMNS = { any: 16_384, foreign: 1000 };
/** Beyond these, ten are allowed for each row that has a time. */
export const MAX_TIMELESS_ROWS = 100_000;

export function isMostlyTimeless(timeless: number, timed: number): boolean {
  return timeless > MAX_TIMELESS_ROWS + 10 * timed;
}

export interface Table {
  readonly source: ByteSource;
  readonly plan: Plan;
  readonly encoding: Encoding;
  readonly decimal: DecimalMark;
  /** Those that fit every date; empty if no date needs one. */
  readonly dateOrders: readonly DateOrder[];
  readonly questions: ImportPreview['questions'];
  blocks(): AsyncGenerator<RowBatch>;
}

function withHalf(text: string, half: number | undefined, { cells }: Row): string {
  return half === undefined ? text : `${text} ${cells[half] ?? ''}`;
}

export function timeText({ time, half, exactTime }: Plan, row: Row): string {
  const { cells } = row;
  const exact = exactTime === undefined ? undefined : cells[exactTime];
  if (exact) return exact;
  const text =
    time.length === 1 ? (cells[time[0] ?? 0] ?? '') : time.map((index) => cells[index] ?? '').join(' ');
  return withHalf(text, half, row);
}

export function stampOf(plan: Plan, row: Row): Stamp | undefined {
  const [date = 0, clock] = plan.time;
  if (clock === undefined || row.cells[plan.exactTime ?? -1]) return readStamp(timeText(plan, row), true);
  return readSplitStamp(row.cells[date] ?? '', withHalf(row.cells[clock] ?? '', plan.half, row));
}

export async function openTable(
  source: ByteSource,
  answers: ImportAnswers,
  signal: AbortSignal,
): Promise<Table> {
  const found = await findEncoding(source, signal);
  const encoding = answers.encoding ?? found.encoding;
  const lines = await headLines(source, encoding);
  const { plan, separator } = findTable(lines, source.name);
  const blocks = (): AsyncGenerator<RowBatch> => blocksOf(source, encoding, separator, plan.firstLine);
  const evidence = new Evidence(plan, separator);
  let mayDoubt: boolean | undefined;
  for await (const { rows } of blocks()) {
    signal.throwIfAborted();
    for (const row of rows) evidence.add(row);
    // The reader refuses such a file.
    if (isMostlyTimeless(evidence.timeless, evidence.dates)) break;
    if (evidence.settled && !(mayDoubt ??= await hasQuotedThousand(source, encoding, signal))) break;
  }
  const { decimal, dateOrders, questions } = evidence;
  return {
    source,
    plan,
    encoding,
    blocks,
    decimal,
    dateOrders,
    questions: { ...questions, ...(found.doubt && { encoding: found.doubt }) },
  };
}

function findTable(lines: readonly string[], file: string): { plan: Plan; separator: string } {
  const heads = SEPARATORS.map((separator) => ({ separator, rows: headRows(lines, separator) }));
  const usable = heads.filter(({ rows }) => rows.every(({ cells }) => cells.length <= MAX_COLUMNS.any));
  const [best] = usable
    .flatMap(({ separator, rows }) => {
      const plan = findPlan(rows);
      return plan ? [{ separator, plan }] : [];
    })
    .sort((a, b) => b.plan.titles.length - a.plan.titles.length);
  if (!best && usable.length < heads.length)
    throw new ProblemError({ code: 'import-too-many-columns', file, max: MAX_COLUMNS.any });
  if (!best) throw new ProblemError({ code: 'import-no-table', file });
  if (best.plan.layout === 'foreign' && best.plan.values.length > MAX_COLUMNS.foreign)
    throw new ProblemError({ code: 'import-too-many-columns', file, max: MAX_COLUMNS.foreign });
  return best;
}

/** Whether a cell such as `"7,431"` stands anywhere. Searching the text is much quicker than splitting it. */
async function hasQuotedThousand(
  source: ByteSource,
  encoding: Encoding,
  signal: AbortSignal,
): Promise<boolean> {
  let tail = '';
  for await (const [block] of textOf(source, encoding)) {
    signal.throwIfAborted();
    const text = tail + block;
    if (/"[^",\d]{0,3}\d{1,3},\d{3}[^",\d]{0,3}"/.test(text)) return true;
    tail = text.slice(-16);
  }
  return false;
}

async function headLines(source: ByteSource, encoding: Encoding): Promise<string[]> {
  const file = source.name;
  let head = '';
  for await (const [text] of textOf(source, encoding)) {
    head += text;
    if (head.slice(0, 4096).includes('\0')) throw new ProblemError({ code: 'import-not-text', file });
    if (head.length > 2 * MAX_LINE_LENGTH || head.split('\n', HEAD_LINES + 1).length > HEAD_LINES) break;
  }
  if (head.trim() === '') throw new ProblemError({ code: 'import-empty' });
  const lines = `${head}\n`.split('\n', HEAD_LINES + 1);
  const long = lines.findIndex(({ length }) => length > MAX_LINE_LENGTH);
  if (long >= 0)
    throw new ProblemError({ code: 'import-long-line', file, line: long + 1, max: MAX_LINE_LENGTH });
  return lines.slice(0, -1);
}

/** A stray quote in a title would swallow the table, so then each line is taken alone. */
function headRows(lines: readonly string[], separator: string): Row[] {
  const { rows, rest, badQuotesAt } = splitRows(`${lines.join('\n')}\n`, separator, 1);
  const wellFormed = rest === '' && !badQuotesAt;
  const all = wellFormed
    ? rows
    : lines.flatMap((line, index) => splitRows(`${line}\n`, separator, index + 1).rows);
  let cells = 0;
  return all.filter((row) => (cells += row.cells.length) - row.cells.length < HEAD_CELLS);
}

/** What the rows so far show about the order of dates and the decimal mark. */
class Evidence {
  /** The rows with a time, and those without. */
  dates = 0;
  timeless = 0;
  private orders: readonly DateOrder[] = DATE_ORDERS;
  private openDate: string | undefined;
  private datesDiffer = false;
  private readonly marks = new Set<DecimalMark>();
  /** The first cell such as `1,234` with each mark. */
  private readonly openNumbers: Partial<Record<DecimalMark, string>> = {};
  private grouped = false;

  constructor(
    private readonly plan: Plan,
    private readonly separator: string,
  ) {}

  /** Only a quoted `1,234` can still raise a doubt. A later date that disagrees is an error. */
  get settled(): boolean {
    return (
      this.dates > 0 &&
      (this.openDate === undefined || this.orders.length === 1) &&
      this.separator === ',' &&
      this.marks.has('.') &&
      !this.marks.has(',')
    );
  }

  get dateOrders(): readonly DateOrder[] {
    return this.openDate === undefined ? [] : this.orders;
  }

  get decimal(): DecimalMark {
    const [only] = this.marks;
    if (only && this.marks.size === 1) return only;
    return this.openNumbers[','] ? ',' : '.';
  }

  get questions(): ImportPreview['questions'] {
    const { doubtfulNumber } = this;
    return {
      ...(this.orders.length > 1 && this.datesDiffer && { dateOrder: this.openDate }),
      ...(doubtfulNumber && { decimal: doubtfulNumber }),
    };
  }

  private get doubtfulNumber(): string | undefined {
    const { marks, openNumbers, decimal } = this;
    const asGrouped = openNumbers[decimal === '.' ? ',' : '.'];
    // 7.012 among decimal commas is a thousand times too large, unless the file shows that it groups digits.
    if (marks.size === 1) return this.grouped ? undefined : asGrouped;
    // Between commas, a bare 7.431 can only have a decimal point. Our Excel dialects never group digits.
    const bare = this.separator === ',' && decimal === '.';
    const obvious = marks.size === 0 && (bare || this.plan.exactTime !== undefined);
    return asGrouped ?? (obvious ? undefined : openNumbers[decimal]);
  }

  add(row: Row): void {
    const text = timeText(this.plan, row);
    const stamp = stampOf(this.plan, row);
    if (!stamp) {
      this.timeless++;
      return;
    }
    this.dates++;
    const fitting = stamp.order ? [] : this.orders.filter((order) => wallTime(stamp, order) !== undefined);
    if (fitting.length > 0) {
      this.orders = fitting;
      if (!this.datesDiffer) this.openDate = text;
      this.datesDiffer ||= new Set(fitting.map((order) => wallTime(stamp, order))).size > 1;
    }
    for (const { index } of this.plan.values) {
      const cell = row.cells[index];
      if (cell === undefined) break;
      const mark = cell && markOf(cell);
      if (mark === 'either') this.openNumbers[markIn(cell)] ??= cell;
      else if (mark) {
        this.marks.add(mark);
        this.grouped ||= isGrouped(cell);
      }
    }
  }
}
