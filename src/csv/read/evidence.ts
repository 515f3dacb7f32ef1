import {
  DATE_ORDERS,
  type DateOrder,
  type DecimalMark,
  type ImportAnswers,
  type ImportPreview,
  type NoValueCode,
} from '../../model/archive';
import { SureCodes, CodeCount } from './no-value';
import { isGrouped, markIn, markOf } from './numbers';
import type { Plan } from './plan';
import { stampOf, timeText } from './row-time';
import type { Row } from './rows';
import { wallTime, type Stamp } from './stamps';

/** Our own tables say `failure` where they have no value. */
export function mayHaveCodes({ layout, values }: Plan): boolean {
  return layout === 'foreign' || (layout === 'tidy' && values.some(({ quality }) => quality === undefined));
}

function pairsOf(orders: readonly DateOrder[]): (readonly [DateOrder, DateOrder])[] {
  return orders.flatMap((a, at) => orders.slice(at + 1).map((b) => [a, b] as const));
}

/** What the rows so far show about dates, zones, the decimal mark and no-value codes. */
export class RowEvidence {
  /** The rows with a time, and those without. */
  dates = 0;
  timeless = 0;
  /** The first two that the rows name. */
  readonly stations = new Set<string>();
  private fitting: readonly DateOrder[] = DATE_ORDERS;
  private openDate: string | undefined;
  /** For each two orders that read some date differently, the first such date. */
  private readonly differences = new Map<string, string>();
  private lastDotted: Stamp | undefined;
  /** From one row to the next, only the last part of a dotted date went up by one. That is a day, not a year. */
  private lastPartSteps = false;
  private readonly marks = new Set<DecimalMark>();
  /** The first cell such as `1,234` with each mark. */
  private readonly openNumbers: Partial<Record<DecimalMark, string>> = {};
  private grouped = false;
  private unclearZone: string | undefined;
  private readonly counts: readonly CodeCount[];

  constructor(
    private readonly plan: Plan,
    private readonly separator: string,
    answers: ImportAnswers,
  ) {
    const own = new SureCodes(answers);
    this.counts = mayHaveCodes(plan) ? plan.values.map((column) => new CodeCount(column, own)) : [];
  }

  private get orders(): readonly DateOrder[] {
    const isYearLast = this.lastDotted && !this.lastPartSteps && this.plan.dateOrder !== 'ymd';
    return isYearLast ? this.fitting.filter((it) => it !== 'ymd') : this.fitting;
  }

  get codes(): NoValueCode[] {
    return this.counts.flatMap(({ found }) => found);
  }

  /** The columns that hold words and never a number, such as a logger's events. */
  get wordy(): Set<number> {
    const counts = this.plan.layout === 'foreign' ? this.counts : [];
    return new Set(counts.filter(({ isWordy }) => isWordy).map(({ column }) => column.index));
  }

  /** Only a quoted `1,234` can still raise a doubt. A later date that disagrees is an error. */
  get settled(): boolean {
    return (
      this.dates > 0 &&
      this.counts.length === 0 &&
      (this.openDate === undefined || this.fitting.length === 1) &&
      this.separator === ',' &&
      this.marks.has('.') &&
      !this.marks.has(',')
    );
  }

  get dateOrders(): readonly DateOrder[] {
    if (this.openDate === undefined) return [];
    return this.orders.toSorted(
      (a, b) => Number(b === this.plan.dateOrder) - Number(a === this.plan.dateOrder),
    );
  }

  get decimal(): DecimalMark {
    const [only] = this.marks;
    if (only && this.marks.size === 1) return only;
    return this.openNumbers[','] ? ',' : '.';
  }

  get questions(): ImportPreview['questions'] {
    const { doubtfulNumber } = this;
    const isStated = this.orders.some((order) => order === this.plan.dateOrder);
    const doubtfulDate = pairsOf(this.orders)
      .map((pair) => this.differences.get(pair.join()))
      .find(Boolean);
    return {
      ...(doubtfulDate && !isStated && { dateOrder: doubtfulDate }),
      ...(this.unclearZone && { zone: this.unclearZone }),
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
    if ((stamp.offset ?? this.plan.offset) === undefined) this.unclearZone ??= stamp.zone?.slice(0, 40);
    const station = row.cells[this.plan.station ?? -1];
    if (station && this.stations.size < 2) this.stations.add(station);
    if (!stamp.order) this.addDate(stamp, text);
    for (const [at, { index }] of this.plan.values.entries()) {
      const cell = row.cells[index];
      if (cell === undefined) break;
      if (cell) this.counts[at]?.add(cell);
      const mark = cell && markOf(cell);
      if (mark === 'either') this.openNumbers[markIn(cell)] ??= cell;
      else if (mark) {
        this.marks.add(mark);
        this.grouped ||= isGrouped(cell);
      }
    }
  }

  private addDate(stamp: Stamp, text: string): void {
    const fitting = this.fitting.filter((order) => wallTime(stamp, order) !== undefined);
    // A mistyped `31.02.23` must be reported, and not turn the whole file round.
    if (fitting.length === 0 || (stamp.isDotted && fitting[0] === 'ymd' && !this.lastPartSteps)) return;
    this.fitting = fitting;
    this.openDate ??= text;
    for (const [a, b] of fitting.length > 1 ? pairsOf(fitting) : []) {
      if (!this.differences.has(`${a},${b}`) && wallTime(stamp, a) !== wallTime(stamp, b))
        this.differences.set(`${a},${b}`, text);
    }
    if (!stamp.isDotted) return;
    const [a, b, c = NaN] = this.lastDotted?.parts ?? [];
    this.lastPartSteps ||= stamp.parts[0] === a && stamp.parts[1] === b && Math.abs(stamp.parts[2] - c) === 1;
    this.lastDotted = stamp;
  }
}
