/** Understands one row of a map, and finds every mistake in it. */
import { MAX_NAME_LENGTH } from '../model/instrument';
import { unitOfRegister } from '../rules/quantity-spellings';
import { isHoldingBitZero } from './coil-doubt';
import { namesIn, noValueCodesIn } from './codes';
import { longestCell } from './limits';
import { addressIn, isZeroPadded, numberIn, scaleIn, wholeIn, type MapDecimalMark } from './numbers';
import type { MapNote, Mistake, MistakeCode, NoteCode } from '../model/map-problem';
import { accessOf, functionOf, kindOf, orderOf, settingKindOf } from './spellings';
import { typeOf } from './type-names';
import {
  COLUMNS,
  widthOf,
  type Coding,
  type MapColumn,
  type DraftRow,
  type MapRegister,
  type Numbering,
  type RegisterAccess,
  type RegisterKind,
} from '../model/register-map';

export const MAX_UNIT_LENGTH = 20;
const MAX_TEXT_LENGTH = 240;
const CODING_COLUMNS: readonly MapColumn[] = [
  'address',
  'function',
  'type',
  'order',
  'bit',
  'length',
  'scale',
  'offset',
];

/** No underscore, so that none can pass for another channel's `_min` or `_max`. */
const REGISTER_ID = /^[\p{L}\p{N}][\p{L}\p{N}-]{0,79}$/u;

export function oneLine(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

interface RowContext {
  readonly numbering: Numbering;
  readonly mark: MapDecimalMark;
  /** No row is read-only, so those that can be written are logged too. */
  readonly logsWritable: boolean;
}

export class RowCheck {
  readonly mistakes: Mistake[] = [];
  readonly notes: MapNote[] = [];
  /** Enough to read the value, which is possible before the row has a name. */
  readonly coding: Coding | undefined;
  /** Its id is empty unless the row gives one. */
  readonly register: MapRegister | undefined;

  constructor(
    readonly draft: DraftRow,
    private readonly context: RowContext,
  ) {
    if (draft.fault) {
      this.mistakes.push({ ...draft.fault, row: draft.row });
      return;
    }
    const overlong = COLUMNS.find((column) => (draft.cells[column]?.length ?? 0) > longestCell(column));
    if (overlong) {
      this.mistake(overlong, 'too-long', {
        max: overlong === 'name' ? MAX_NAME_LENGTH : longestCell(overlong),
      });
      return;
    }
    const name = this.text('name', MAX_NAME_LENGTH);
    if (name === '') this.mistake('name', 'name-missing');
    const coding = this.readCoding();
    const codable = !this.mistakes.some(({ column }) => column && CODING_COLUMNS.includes(column));
    const register = {
      ...coding,
      ...this.readUse(name, coding),
      ...this.readCodes(coding),
      ...(draft.mayBeCoil && isHoldingBitZero(coding) && { mayBeCoil: draft.mayBeCoil }),
    };
    this.coding = codable ? coding : undefined;
    this.register = this.mistakes.length === 0 ? register : undefined;
  }

  private readCoding(): Coding {
    const { type: named, size, table, order } = this.word('type', typeOf) ?? {};
    const given = this.word('function', functionOf)?.read;
    const wire = addressIn(this.cell('address'), this.context.numbering, given ?? table);
    if (typeof wire === 'string') this.mistake('address', wire);
    const { address = 0, function: implied } = typeof wire === 'string' ? {} : wire;
    if (given && implied && given !== implied) this.mistake('function', 'function-conflict', { implied });
    if (!implied && isZeroPadded(this.cell('address'))) this.note('address', 'zero-padded');
    const code = given ?? implied ?? table ?? 3;

    // Some manuals call every single bit a coil, those read with function 2 as well.
    if (table && code !== table && code !== 2) this.mistake('type', 'type-conflict', { table, code });
    const type = named ?? (code <= 2 ? 'bit' : 'uint16');
    if (code <= 2 && type !== 'bit') this.mistake('type', 'type-not-bit');
    const coding: Coding = {
      function: code,
      address,
      type,
      order: this.word('order', orderOf) ?? order ?? 'ABCD',
      scale: this.number('scale', scaleIn) ?? 1,
      offset: this.number('offset') ?? 0,
      ...(type === 'bit' &&
        code > 2 &&
        !table && { bit: this.whole('bit', 0, 15, size) ?? this.assume('bit', 'bit-assumed', 0) }),
      ...(type === 'text' && {
        length: this.whole('length', 1, MAX_TEXT_LENGTH, size) ?? this.assume('length', 'length-assumed', 2),
      }),
    };
    if (type === 'bit' || type === 'text') {
      if (coding.scale !== 1) this.mistake('scale', 'not-scaled');
      if (coding.offset !== 0) this.mistake('offset', 'not-scaled');
    }
    if (address + widthOf(coding) > 0x10000) this.mistake('address', 'address-range');
    return coding;
  }

  private readUse(name: string, coding: Coding): Omit<MapRegister, keyof Coding> {
    const id = this.cell('id');
    if (id !== '' && !REGISTER_ID.test(id)) this.mistake('id', 'id');
    const [min, max] = [this.number('min'), this.number('max')];
    if (min !== undefined && max !== undefined && min > max) this.mistake('max', 'limits');
    const access = this.word('access', accessOf) ?? 'read';
    if (access !== 'read' && (coding.function === 2 || coding.function === 4))
      this.mistake('access', 'access-input');
    const identifies =
      coding.type === 'text' ? this.cell('identifies') || undefined : this.number('identifies');
    if (identifies !== undefined && access !== 'read') this.mistake('identifies', 'identifies-changes');
    const kind = this.readKind(name, coding, access, identifies !== undefined);
    const sharesRegister = coding.bit !== undefined || (coding.length ?? 0) % 2 === 1;
    if (access === 'write' && (kind === 'channel' || sharesRegister)) this.mistake('access', 'write-only');
    const written = this.cell('writeFunction') || this.cell('function');
    if (this.cell('writeFunction') && !functionOf(written)) this.mistake('writeFunction', 'function');
    return {
      id,
      name,
      kind,
      access,
      writeFunction: functionOf(written)?.only16 ? 16 : undefined,
      unit: unitOfRegister(this.text('unit', MAX_UNIT_LENGTH)),
      decimals: this.whole('decimals', 0, 9),
      min,
      max,
      identifies,
    };
  }

  private readCodes({ type, scale, offset }: Coding): Pick<MapRegister, 'noValue' | 'states' | 'bits'> {
    const noValue = this.cell('noValue') === '' ? undefined : noValueCodesIn(this.cell('noValue'), type);
    if (this.cell('noValue') !== '' && !noValue) this.mistake('noValue', 'no-value', { type });
    const [column, second] = (['states', 'bits'] as const).filter((each) => this.cell(each) !== '');
    const nameable =
      (type.includes('int') || (type === 'bit' && column === 'states')) && scale === 1 && offset === 0;
    // Line breaks part the names, so the cell is taken as it was typed.
    const names = column && nameable ? namesIn(this.draft.cells[column] ?? '', column, type) : undefined;
    if (column && (second ?? !nameable)) this.mistake(second ?? column, 'names-type');
    else if (column && !names) this.mistake(column, 'names', { type });
    return { ...(noValue && { noValue }), ...(column && names && { [column]: names }) };
  }

  private readKind(name: string, coding: Coding, access: RegisterAccess, identifies: boolean): RegisterKind {
    const { type, scale, offset } = coding;
    const holdsAddress = type.includes('int') && scale === 1 && offset === 0;
    const stated = this.word('kind', kindOf);
    if ((stated === 'channel' && type === 'text') || (stated === 'address' && !holdsAddress))
      this.mistake('kind', 'kind-type');
    if (stated) return stated;
    if (identifies) return 'setting';
    const named = settingKindOf(name);
    const logged =
      access === 'read' || (access === 'read-write' && this.context.logsWritable && named === 'setting');
    if (logged && type !== 'text') return 'channel';
    return named === 'address' && !holdsAddress ? 'line' : named;
  }

  /** A manual's dash for "none" is an empty cell. */
  private cell(column: MapColumn): string {
    const text = oneLine(this.draft.cells[column] ?? '');
    return /^([-–—/]+|n\/a|none|null)$/i.test(text) ? '' : text;
  }

  private text(column: MapColumn, max: number): string {
    if (this.cell(column).length > max) this.mistake(column, 'too-long', { max });
    return this.cell(column);
  }

  private word<Word>(
    column: MapColumn & MistakeCode,
    parse: (text: string) => Word | undefined,
  ): Word | undefined {
    if (this.cell(column) === '') return undefined;
    const word = parse(this.cell(column));
    if (word === undefined) this.mistake(column, column);
    return word;
  }

  private number(column: MapColumn, parse = numberIn): number | undefined {
    if (this.cell(column) === '') return undefined;
    const value = parse(this.cell(column), this.context.mark);
    if (typeof value === 'number') return value;
    this.mistake(column, value);
    return undefined;
  }

  private whole(column: MapColumn, min: number, max: number, otherwise = ''): number | undefined {
    const text = this.cell(column) || otherwise;
    if (text === '') return undefined;
    const value = wholeIn(text) ?? NaN;
    if (value >= min && value <= max) return value;
    this.mistake(column, 'whole', { value: text, min, max });
    return min;
  }

  private assume(column: MapColumn, code: NoteCode, value: number): number {
    this.note(column, code);
    return value;
  }

  private note(column: MapColumn, code: NoteCode): void {
    this.notes.push({ code, row: this.draft.row, column, values: { value: this.cell(column) } });
  }

  private mistake(column: MapColumn, code: MistakeCode, values: Mistake['values'] = {}): void {
    const value = this.cell(column).slice(0, 40);
    this.mistakes.push({ code, row: this.draft.row, column, values: { value, ...values } });
  }
}
