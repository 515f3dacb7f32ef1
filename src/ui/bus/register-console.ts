import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { hexWord } from '../../maps/numbers';
import {
  FUNCTIONS,
  isBits,
  isWrite,
  type ConsoleOutcome,
  type ConsoleRequest,
  type FunctionCode,
} from '../../model/console';
import { checkSpan, parseStart, parseValues } from '../../rules/console-input';
import { line, lineLabel, type LineSettings } from '../../model/line';
import { attempt, unwrap, type Result } from '../../model/problem';
import { app } from '../app';
import { Part } from '../parts/element';
import { form, type FormField, type FormSpec, type FormValues } from '../parts/form';
import { confirmWrite } from './console-confirm';
import { consoleResult } from './console-result';

const DEFAULT_LINE = line(9600, '8N1');
const LINES: readonly LineSettings[] = [1200, 2400, 4800, 9600, 14400, 19200, 38400, 57600, 115200].flatMap(
  (baudRate) => (['8N1', '8N2', '8E1', '8O1'] as const).map((framing) => line(baudRate, framing)),
);
const CODES = Object.keys(FUNCTIONS).map(Number) as FunctionCode[];

const codeOf = (typed: unknown): FunctionCode => CODES.find((code) => code === Number(typed)) ?? 3;
const firstNumber = (typed: unknown): 0 | 1 => (typed === '1' ? 1 : 0);
const complaint = (result: Result<unknown>): string | undefined =>
  result.ok ? undefined : problemText(result.problem);

/** Many manuals number holding registers from 40001 and input registers from 30001. */
function fiveDigitHint(typed = ''): string[] {
  const one = Number(/^[34](\d{4})$/.exec(typed.trim())?.[1]);
  return one > 0 ? [t('console.fiveDigits', { typed, one: String(one) })] : [];
}

function fields(bus: string, typed: Readonly<Record<string, string>>): FormField[] {
  const code = codeOf(typed.code);
  const start = parseStart(typed.start ?? '0', firstNumber(typed.numbering));
  const both =
    start.ok &&
    t('console.both', { zero: String(start.value), hex: hexWord(start.value), one: String(start.value + 1) });
  // An instrument on the bench at the address that was typed suggests its own line settings.
  const known = app.state?.instruments.find(
    ({ instrument }) => instrument.bus === bus && instrument.address === Number(typed.address ?? 1),
  );
  return [
    {
      key: 'address',
      kind: 'number',
      label: t('console.address'),
      initial: 1,
      min: 0,
      max: 255,
      whole: true,
      hint: known?.instrument.name,
    },
    {
      key: 'line',
      kind: 'choice',
      label: t('field.line'),
      initial: lineLabel(known?.instrument.line ?? DEFAULT_LINE),
      choices: LINES.map(lineLabel).map((value) => ({ value, label: value })),
    },
    {
      key: 'code',
      kind: 'choice',
      label: t('console.function'),
      initial: '3',
      choices: CODES.map((each) => ({ value: String(each), label: `${each} ${t(`function.${each}`)}` })),
    },
    {
      key: 'numbering',
      kind: 'choice',
      label: t('console.numbering'),
      initial: '0',
      choices: (['0', '1'] as const).map((value) => ({ value, label: t(`console.numbering.${value}`) })),
    },
    {
      key: 'start',
      kind: 'text',
      label: t(isBits(code) ? 'console.startBit' : 'console.start'),
      initial: 0,
      hint: both ? [both, ...fiveDigitHint(typed.start)].join('. ') : t('console.startHint'),
      rule: () => complaint(start),
    },
    isWrite(code)
      ? {
          key: 'values',
          kind: 'text',
          label: t('console.values'),
          hint: t(isBits(code) ? 'console.bitsHint' : 'console.valuesHint'),
          rule: (text) => complaint(parseValues(String(text), code)),
        }
      : {
          key: 'count',
          kind: 'number',
          label: t('console.count'),
          initial: 1,
          min: 1,
          max: FUNCTIONS[code],
          whole: true,
        },
  ];
}

function requestFrom(typed: FormValues): ConsoleRequest {
  const code = codeOf(typed.code);
  const start = unwrap(parseStart(String(typed.start), firstNumber(typed.numbering)));
  const values = isWrite(code) ? unwrap(parseValues(String(typed.values), code)) : [];
  const count = isWrite(code) ? values.length : Number(typed.count);
  unwrap(checkSpan(start, count));
  return {
    address: Number(typed.address),
    line: LINES.find((each) => lineLabel(each) === typed.line) ?? DEFAULT_LINE,
    code,
    start,
    count,
    values,
  };
}

@customElement('pb-register-console')
export class RegisterConsole extends Part {
  /** It never changes: another bus gets another console. */
  @property() bus = '';
  @state() private result: { readonly request: ConsoleRequest; readonly outcome: ConsoleOutcome } | undefined;
  @state() private writing = false;

  protected override render(): TemplateResult {
    const spec: FormSpec = {
      fields: (typed) => fields(this.bus, typed),
      submitLabel: t(this.writing ? 'console.write' : 'console.read'),
      submit: (typed) => attempt(() => this.submit(requestFrom(typed))),
    };
    return html`<div class="stack">
      <div class="panel console" @input=${this.followFunction}>${form(spec)}</div>
      ${this.result ? consoleResult(this.bus, this.result.request, this.result.outcome) : nothing}
    </div>`;
  }

  private followFunction(): void {
    this.writing = isWrite(codeOf(this.querySelector<HTMLSelectElement>('[name=code]')?.value));
  }

  private async submit(request: ConsoleRequest): Promise<void> {
    const { bus } = this;
    this.result = undefined;
    if (!isWrite(request.code)) {
      this.result = { request, outcome: unwrap(await app.tools.read(bus, request)) };
      return;
    }
    const frame = unwrap(await app.tools.preview(bus, request));
    const effects = unwrap(await app.tools.effects(bus, request));
    // The user has gone on to another adapter or screen.
    if (!this.isConnected) return;
    confirmWrite(bus, request, frame, effects, (operator, clashAccepted) =>
      attempt(async () => {
        this.result = {
          request,
          outcome: unwrap(await app.tools.write(bus, request, operator, clashAccepted)),
        };
      }),
    );
  }
}
