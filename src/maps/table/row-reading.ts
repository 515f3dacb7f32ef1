/** Turns one row of somebody else's table into a map's cells, and asks where it can be read in more than one way. */
import { MAX_NAME_LENGTH } from '../../model/instrument';
import type { MapQuestion, TablePlan } from '../../model/map-table';
import {
  COLUMNS,
  TYPES,
  widthOf,
  type Cells,
  type MapColumn,
  type RowFault,
  type ValueType,
} from '../../model/register-map';
import { namesIn, namesText } from '../codes';
import { clipped, MAX_CELL_LENGTH } from '../limits';
import { addressIn, looksLikeReference, numberIn, scaleIn, wholeIn } from '../numbers';
import { MAX_UNIT_LENGTH, oneLine } from '../row';
import { functionOf, orderOf, tableOf } from '../spellings';
import { typeOf } from '../type-names';
import { isUnit, placingIn, rangeIn, scaleInUnit, scaleInWords } from './cells';
import { BYTES, sizeIn, type Conventions } from './conventions';
import type { TableEntry } from './entries';

const YES = /^(y|yes|true|1|x|✓|да|是|w)$/i;
const NO = /^(n|no|false|0|нет|否)$/i;
const MAY_BE_NEGATIVE = /temp|orp|redox|offset|signed|negative|темпер|овп|смещ|温|负|有符号/i;

const tidy = (value: number): string => String(Number(value.toPrecision(12)));

function shifts(divisor: number, unit = ''): MapQuestion['options'] {
  return [
    { key: 'divide', cells: { scale: tidy(1 / divisor), ...(unit && { unit }) } },
    { key: 'as-is', cells: { scale: '1' } },
  ];
}

export class RowReading {
  readonly cells: Partial<Record<MapColumn, string>> = {};
  readonly questions: MapQuestion[] = [];
  fault: RowFault | undefined;
  private readonly given: TableEntry['cells'];
  /** In registers. */
  private count: number | undefined;

  constructor(
    private readonly entry: TableEntry,
    private readonly table: Conventions & { readonly references: boolean; readonly isOwn: boolean },
    private readonly plan: TablePlan,
  ) {
    this.given = entry.cells;
    this.fault = entry.fault;
    for (const column of COLUMNS) if (this.given[column]) this.cells[column] = this.given[column];
    this.readName();
    this.readPlace();
    this.readAccess();
    this.readWidth();
    this.readScale();
    this.readNames();
    // That is a remark in the wrong column.
    if ((this.cells.unit?.length ?? 0) > MAX_UNIT_LENGTH) delete this.cells.unit;
    this.readType();
    this.readOrderAndLimits();
  }

  private get type(): ValueType | undefined {
    const wire = this.table.references ? addressIn(this.cells.address ?? '', '4xxxx', undefined) : undefined;
    const implied = typeof wire === 'object' ? wire.function : undefined;
    const inBits =
      (functionOf(this.cells.function ?? '')?.read ?? implied ?? 3) <= 2 || this.cells.bit !== undefined;
    return this.cells.type ? typeOf(this.cells.type)?.type : inBits ? 'bit' : undefined;
  }

  private get scale(): number {
    const scale = scaleIn(this.cells.scale ?? '1', this.table.mark);
    return typeof scale === 'number' ? scale : NaN;
  }

  private disagree(first = '', second = ''): void {
    this.fault ??= {
      code: 'cells-disagree',
      values: { first: first.slice(0, 40), second: second.slice(0, 40) },
    };
  }

  /** Until it is answered, the row has the first option. */
  private ask(
    cause: MapQuestion['cause'],
    quote: string,
    options: MapQuestion['options'],
    usual?: string,
  ): void {
    const key = `${this.entry.line} ${cause}`;
    const chosen = options.find((option) => option.key === (this.plan.answers[key] ?? usual));
    Object.assign(this.cells, (chosen ?? options[0])?.cells);
    this.questions.push({
      key,
      row: this.entry.line,
      cause,
      quote: oneLine(quote).slice(0, 80),
      options,
      answer: chosen?.key,
    });
  }

  private readName(): void {
    const name = oneLine(this.given.name ?? this.given.remarks?.split('\n')[0] ?? '');
    const isLong = name.length > MAX_NAME_LENGTH && name.length <= MAX_CELL_LENGTH;
    this.cells.name = isLong ? `${name.slice(0, MAX_NAME_LENGTH - 1)}…` : name;
    const bracketed = /[([（]([^([（]{1,12})[)\]）]$/.exec(name)?.[1] ?? '';
    if (
      !this.plan.roles.includes('unit') &&
      /\D/.test(bracketed) &&
      bracketed.length > 1 &&
      isUnit(bracketed)
    )
      this.cells.unit = bracketed;
  }

  private readPlace(): void {
    const { given, cells } = this;
    const { address, count, bit } = placingIn(given.address ?? '', this.table.hex);
    Object.assign(cells, { address }, bit && { bit });
    this.count = count;
    const [named, code] = [tableOf(given.table ?? ''), functionOf(given.function ?? '')?.read];
    if (named && code && named !== code && !(named === 1 && code === 2))
      this.disagree(given.table, given.function);
    const isStated = typeOf(given.type ?? '')?.table ?? looksLikeReference(address, this.entry.table);
    const stated =
      given.function ?? given.table ?? (isStated ? undefined : (this.entry.table ?? this.plan.table));
    if (stated) cells.function = String(stated);
  }

  private readAccess(): void {
    const { writable, access } = this.given;
    if (!writable || access) return;
    this.cells.access = YES.test(writable) ? 'read-write' : NO.test(writable) ? 'read' : writable;
  }

  /** A size settles the width of an `int`, and must agree with a type that has its own. */
  private readWidth(): void {
    const { given, cells } = this;
    const { size } = this.table;
    const text = (size && given[size.role]) ?? '';
    const amount = sizeIn(text);
    if (size?.role === 'length') delete cells.length;
    if (amount) this.count ??= size?.bytes || BYTES.test(text) ? Math.ceil(amount / 2) : amount;
    const named = typeOf(given.type ?? '');
    if (given.type && named?.type !== 'bit' && Number(cells.bit) > 0)
      this.fault ??= {
        code: 'not-followed',
        values: { key: `${given.type.slice(0, 40)}, bit ${Number(cells.bit)}` },
      };
    if (named?.type === 'text') {
      const characters = this.count ? 2 * this.count : /^(\d+) char/i.exec(given.range ?? '')?.[1];
      if (characters) cells.length ??= String(characters);
    } else if (named && named.type !== 'bit' && this.count && this.count !== widthOf(named)) {
      const wider = TYPES.find((each) => each === named.type.replace(/\d+/, String(16 * (this.count ?? 0))));
      if (wider && named.anyWidth)
        Object.assign(cells, { type: wider }, named.order && !cells.order && { order: named.order });
      else this.disagree(given.type, text || given.address);
    }
  }

  private readScale(): void {
    const { given, cells, table } = this;
    if (this.type === 'bit' || this.type === 'text') {
      // Tables fill these in for every row.
      if (/^[01]$/.test(given.scale ?? '')) delete cells.scale;
      return;
    }
    const inScale = scaleInUnit(given.scale ?? '');
    const carriesUnit = inScale.scale !== undefined && isUnit(inScale.unit);
    const { unit, scale: ofUnit, factor } = carriesUnit ? inScale : scaleInUnit(cells.unit ?? '');
    if (carriesUnit) delete cells.scale;
    if (unit || cells.unit) cells.unit = unit;
    if (given.divisor && this.scale !== 1) this.disagree(given.scale, given.divisor);
    else if (given.divisor) cells.scale = `1/${given.divisor}`;
    const column = numberIn(cells.scale?.replace(/^[x×*] ?/i, '') ?? '', table.mark);

    if (ofUnit !== undefined) {
      // A column beside it may say the same again, either way up.
      const step = scaleIn(ofUnit, table.mark);
      const same = [1, this.scale, 1 / this.scale].map(tidy).includes(tidy(Number(step)));
      if (this.scale !== 1 && !same) this.disagree(given.scale ?? given.divisor, given.unit);
      if (step !== 1) cells.scale = typeof step === 'number' ? tidy(step) : ofUnit;
      if (step !== 1) return;
    }
    if (table.resolution && this.type?.startsWith('float') && this.scale !== 1)
      this.ask('remark', given.scale ?? '', shifts(1 / this.scale));
    else if (typeof column === 'number' && (column !== 1 || table.exponents))
      this.readFactor(column, cells.scale ?? '', table.scaling);
    else if (factor && this.scale === 1) this.readFactor(Number(factor), given.unit ?? '', undefined);
    else if (this.scale === 1 && !given.scale && !given.divisor) this.readHints();
  }

  private readFactor(factor: number, quote: string, known: Conventions['scaling']): void {
    const option = (key: string, scale: number): MapQuestion['options'][number] => ({
      key,
      cells: { scale: tidy(scale) },
    });
    const both =
      factor === 0 ? [option('multiply', 1)] : [option('divide', 1 / factor), option('multiply', factor)];
    if (known === 'multiply') return;
    this.ask('factor', quote, this.table.exponents ? [option('power', 10 ** factor), ...both] : both, known);
  }

  private readHints(): void {
    const { given } = this;
    const decimals = this.type?.startsWith('float') ? 0 : (wholeIn(given.decimals ?? '') ?? 0);
    const text = [given.name, given.range, given.unit, given.remarks, ...this.entry.below.slice(0, 4)]
      .map((each) => clipped(each ?? ''))
      .find(scaleInWords);
    const hint = scaleInWords(text ?? '');
    if (decimals > 0 && decimals < 10) this.ask('decimals', given.decimals ?? '', shifts(10 ** decimals));
    else if (text && hint) this.ask('remark', text, shifts(hint.divisor, this.cells.unit ? '' : hint.unit));
  }

  /** Tables list states wherever there is room. */
  private readNames(): void {
    const { given, cells } = this;
    const type = this.type ?? 'uint16';
    if (cells.states ?? cells.bits ?? (this.scale !== 1 || Boolean(cells.offset) || /float|text/.test(type)))
      return;
    for (const column of ['unit', 'range', 'remarks'] as const) {
      const text = given[column] ?? '';
      const of = /^\W*(bit|b\d|бит|位)/i.test(text) && type !== 'bit' ? 'bits' : 'states';
      const names = namesIn(text, of, type) ?? [];
      if (names.length < 2) continue;
      cells[of] = namesText(names);
      if (column === 'unit') delete cells.unit;
      return;
    }
  }

  /** A count with its top bit set is either large or negative, and only the type tells which. */
  private readType(): void {
    const { given, cells, count } = this;
    if (this.type === 'bit' && !given.type) cells.type = 'bit';
    if (this.type) return;
    const stated = [given.min, given.max].map((end) => numberIn(end ?? '', this.table.mark));
    const [min, max] = rangeIn(given.range ?? '', this.table.mark) ?? stated;
    const soundsSigned = MAY_BE_NEGATIVE.test(`${cells.name ?? ''} ${given.remarks ?? ''}`);
    const widths =
      count && [1, 2, 4].includes(count) ? [count] : given.type || this.table.pairs ? [1, 2] : [1];
    const options = TYPES.filter((type) => /\d/.test(type) && widths.includes(widthOf({ type }))).map(
      (type) => ({ key: type, cells: { type } }),
    );
    if (given.type) {
      this.ask('type', given.type, options);
      if (!this.questions.at(-1)?.answer) cells.type = given.type;
    } else if (count && count > 1) {
      if (widths.includes(count)) this.ask('type', '', options);
      else this.disagree('uint16', given.count ?? given.length ?? given.address);
    } else if (this.table.pairs && !count) this.ask('type', '', options);
    else if (typeof min === 'number' && min < 0 && !cells.offset) this.ask('type', '', options, 'int16');
    else if (
      cells.states ??
      cells.bits ??
      given.identifies ??
      (typeof min === 'number' && typeof max === 'number' && max <= 0xffff && !soundsSigned)
    )
      this.ask('type', '', options, 'uint16');
    else if (this.table.isOwn && !cells.unit && !cells.offset && !soundsSigned && this.scale > 0) {
      // Our own format has that default. Nobody has said that it fits, so what would be negative is not good.
      this.ask('type', '', options, 'uint16');
      if (this.plan.answers[`${this.entry.line} type`] === undefined) cells.max ??= tidy(0x7fff * this.scale);
    } else this.ask('type', '', options);
  }

  private readOrderAndLimits(): void {
    const { cells, type = 'uint16' } = this;
    if (
      this.table.wordOrder &&
      /^(little|low|lsw)/i.test(cells.order ?? '') &&
      orderOf(cells.order ?? '') !== 'ABCD'
    )
      cells.order = 'CDAB';
    if (this.plan.order && /32|64/.test(type) && !typeOf(cells.type ?? '')?.order)
      cells.order ??= this.plan.order;
    // Beside a scale, whole ends could be counts as well as values.
    const range = rangeIn(this.given.range ?? '', this.table.mark);
    const isValues = (this.scale === 1 && !cells.offset) || range?.some((end) => !Number.isInteger(end));
    // One that only repeats the type's would make its no-value code a value.
    const ends = [2 ** (16 * widthOf({ type }) - 1), 2 ** (16 * widthOf({ type }))];
    const isTypes = range && ends.some((end) => Math.abs(range[1] / this.scale - end) < 2);
    if (range && isValues && !isTypes && /\d/.test(type))
      Object.assign(cells, { min: String(range[0]), max: String(range[1]), ...cells } satisfies Cells);
  }
}
