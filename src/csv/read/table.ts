/** Works out how a file is written, and what it leaves in doubt. */
import {
  type DateOrder,
  type DecimalMark,
  type Encoding,
  type ImportAnswers,
  type ImportPreview,
  type NoValueCode,
} from '../../model/archive';
import { ProblemError } from '../../model/problem';
import { findEncoding, type ByteSource } from './encoding';
import { RowEvidence } from './evidence';
import { findPlan, isHeaderLike, isHeaderOf } from './find-plan';
import { titlesOf, type Plan } from './plan';
import { originInPreamble } from './preamble';
import { ALIGNED, blocksOf, MAX_LINE_LENGTH, splitRows, textOf, type RowBatch, type Row } from './rows';
import { folded, isTimeTitle } from './titles';
import { isFormatRow } from './value-columns';

const SEPARATORS = [',', ';', '\t', '|'];
/** The table has to begin within the first of these, or failing that, the second. */
const HEAD_LINES = [200, 2000];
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
  readonly codes: readonly NoValueCode[];
  /** Its rows are from more than one site or logger. */
  readonly hasStations: boolean;
  /** What it says of the logger or site that it is from. */
  readonly origin: string;
  /** Where a table with other titles begins, which ends this one. */
  readonly nextTableAt?: number;
  blocks(): AsyncGenerator<RowBatch>;
}

export async function openTable(
  source: ByteSource,
  answers: ImportAnswers,
  signal: AbortSignal,
): Promise<Table> {
  const found = await findEncoding(source, signal);
  const encoding = answers.encoding ?? found.encoding;
  const { plan: guessed, separator, rows: head } = await findTable(source, encoding, answers.headerLine);
  const start = answers.start ?? guessed.elapsed?.start;
  const plan = guessed.elapsed ? { ...guessed, elapsed: { ...guessed.elapsed, start } } : guessed;
  let nextTableAt: number | undefined;
  const blocks = (): AsyncGenerator<RowBatch> => {
    const all = blocksOf(source, encoding, separator, plan.firstLine);
    return plan.layout === 'foreign' ? untilNextTable(all, plan, (line) => (nextTableAt = line)) : all;
  };
  const evidence = new RowEvidence(plan, separator, answers);
  let mayDoubt: boolean | undefined;
  for await (const { rows } of blocks()) {
    signal.throwIfAborted();
    for (const row of rows) evidence.add(row);
    // The reader refuses such a file.
    if (isMostlyTimeless(evidence.timeless, evidence.dates)) break;
    if (evidence.settled && !(mayDoubt ??= await hasQuotedThousand(source, encoding, signal))) break;
  }
  const { decimal, dateOrders, questions, codes, stations, wordy } = evidence;
  const preamble = head.filter(({ line }) => line < (plan.headerLine ?? plan.firstLine));
  return {
    source,
    plan: { ...plan, values: plan.values.map((it) => (wordy.has(it.index) ? { ...it, used: false } : it)) },
    encoding,
    blocks,
    decimal,
    dateOrders,
    codes,
    nextTableAt,
    hasStations: stations.size > 1,
    origin: [...originInPreamble(preamble), ...stations].join('\n').slice(0, 2000),
    questions: {
      ...questions,
      ...(found.doubt && { encoding: found.doubt }),
      ...(guessed.elapsed && !guessed.elapsed.start && { start: plan.titles[plan.time[0] ?? 0] }),
    },
  };
}

/** The columns of a table further down mean something else. */
async function* untilNextTable(
  blocks: AsyncGenerator<RowBatch>,
  { titles, time: [first = 0] }: Plan,
  endedAt: (line: number) => void,
): AsyncGenerator<RowBatch> {
  const own = titles.map(folded).join().replace(/,+$/, '');
  const isOther = (row: Row): boolean =>
    !/^\d/.test(row.cells[first] ?? '') &&
    row.cells.some(isTimeTitle) &&
    isHeaderLike(row) &&
    titlesOf(row).map(folded).join().replace(/,+$/, '') !== own;
  let held: Row[] = [];
  for await (const { rows: fresh, fraction } of blocks) {
    const rows = held.length > 0 ? [...held, ...fresh] : fresh;
    const end = rows.findIndex(
      (row, at) => isOther(row) && (at === rows.length - 1 || isHeaderOf(row, rows[at + 1])),
    );
    yield { rows: end < 0 ? rows : rows.slice(0, end), fraction };
    held = end < 0 ? [] : rows.slice(end, end + 2);
    if (held[0] && held[1]) {
      endedAt(held[0].line);
      return;
    }
  }
  if (held[0]) endedAt(held[0].line);
}

interface FoundTable {
  readonly plan: Plan;
  readonly separator: string;
  readonly rows: readonly Row[];
}

async function findTable(source: ByteSource, encoding: Encoding, headerLine?: number): Promise<FoundTable> {
  const file = source.name;
  for (const most of HEAD_LINES) {
    const lines = await headLines(source, encoding, most + (headerLine ?? 0));
    const best = bestTable(lines, file, headerLine) ?? alignedTable(lines, headerLine);
    if (best) return best;
    if (lines.length < most) break;
  }
  throw new ProblemError(
    headerLine ? { code: 'import-not-header', file, line: headerLine } : { code: 'import-no-table', file },
  );
}

function bestTable(lines: readonly string[], file: string, headerLine?: number): FoundTable | undefined {
  const heads = SEPARATORS.map((separator) => ({ separator, rows: headRows(lines, separator) }));
  const usable = heads.filter(({ rows }) => rows.every(({ cells }) => cells.length <= MAX_COLUMNS.any));
  const [best] = usable
    .flatMap(({ separator, rows }) => {
      const plan = findPlan(rows, headerLine);
      return plan ? [{ separator, plan, rows }] : [];
    })
    .sort((a, b) => b.plan.titles.length - a.plan.titles.length);
  if (!best && usable.length < heads.length)
    throw new ProblemError({ code: 'import-too-many-columns', file, max: MAX_COLUMNS.any });
  if (best?.plan.layout === 'foreign' && best.plan.values.length > MAX_COLUMNS.foreign)
    throw new ProblemError({ code: 'import-too-many-columns', file, max: MAX_COLUMNS.foreign });
  return best;
}

/** A space inside a title or an empty cell would shift the columns, so only full rows of the same length count. */
function alignedTable(lines: readonly string[], headerLine?: number): FoundTable | undefined {
  const rows = headRows(lines, ALIGNED);
  const plan = findPlan(rows, headerLine);
  if (plan?.layout !== 'foreign' || plan.values.length > MAX_COLUMNS.foreign) return undefined;
  const width = rows.find(({ line }) => line >= plan.firstLine)?.cells.length;
  const head = rows.filter(({ line }) => line >= (plan.headerLine ?? Infinity) && line < plan.firstLine);
  const fits = head.every((row) => row.cells.length === width || isFormatRow(row));
  // Prose with a date in it is no table.
  const isNumeric = 2 * plan.values.filter(({ used }) => used).length > plan.values.length;
  return fits && isNumeric ? { plan: { ...plan, isAligned: true }, separator: ALIGNED, rows } : undefined;
}

/** The lines that the user can point at as the titles. */
export async function titleLines(
  source: ByteSource,
  encoding: Encoding,
): Promise<ImportPreview['titleLines']> {
  const lines = await headLines(source, encoding, Math.max(...HEAD_LINES));
  return lines
    .map((text, at) => ({ line: at + 1, text: text.slice(0, 1000).trim() }))
    .filter(({ text }) => /\p{L}/u.test(text) && !/^"?\d+[-./]\d+[-./]\d/.test(text))
    .slice(0, 500);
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

async function headLines(source: ByteSource, encoding: Encoding, most: number): Promise<string[]> {
  const file = source.name;
  let head = '';
  for await (const [text] of textOf(source, encoding)) {
    head += text;
    if (/^\0|\0[^\0]/.test(head.slice(0, 4096))) throw new ProblemError({ code: 'import-not-text', file });
    if (head.length > 2 * MAX_LINE_LENGTH || head.split('\n', most + 1).length > most) break;
  }
  if (head.trim() === '') throw new ProblemError({ code: 'import-empty' });
  const lines = `${head}\n`.split('\n', most + 1);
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
