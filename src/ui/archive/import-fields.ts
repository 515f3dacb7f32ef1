/** The questions about how a file is written. */
import { html, nothing, type TemplateResult } from 'lit';
import { t, translate } from '../../i18n/translate';
import { ENCODINGS, type DecimalRule, type ImportAnswers, type ImportPreview } from '../../model/archive';
import { MAX_NAME_LENGTH } from '../../model/instrument';
import { MINUTE_MS } from '../../model/time';
import { labelled, select } from '../parts/controls';

export interface Asking {
  readonly preview: ImportPreview;
  readonly answers: ImportAnswers;
  readonly answer: (change: ImportAnswers) => void;
}

const DECIMAL_NAMES = { '.': 'point', ',': 'comma', both: 'both' } as const;
const TITLE_LENGTH = 70;

/** Minutes ahead of UTC: every whole hour in use, and the zones between them. */
const OFFSETS = [
  ...Array.from({ length: 27 }, (_, i) => (i - 12) * 60),
  ...[-210, 210, 270, 330, 345, 390, 570, 630],
].sort((a, b) => a - b);

/** These were about another table. */
const FRESH_TABLE: ImportAnswers = {
  ...{ columns: undefined, meanings: undefined, codes: undefined },
  ...{ dateOrder: undefined, decimal: undefined, start: undefined },
};

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

export function forTableAt(headerLine: number | undefined): ImportAnswers {
  return { ...FRESH_TABLE, headerLine, instrument: undefined };
}

function zoneText(zone: string | number): string {
  if (typeof zone === 'string') return zone.replaceAll('_', ' ') || t('import.zone.local');
  return `UTC${zone < 0 ? '−' : '+'}${new Date(Math.abs(zone) * MINUTE_MS).toISOString().slice(11, 16)}`;
}

function doubtOf(text: string | undefined): string | undefined {
  return text && t('import.doubt', { text });
}

function question<Key extends 'dateOrder' | 'decimal' | 'encoding'>(
  { preview, answers, answer }: Asking,
  key: Key,
  choices: readonly NonNullable<ImportAnswers[Key]>[],
  found: ImportAnswers[Key],
  text: (choice: NonNullable<ImportAnswers[Key]>) => string,
): TemplateResult {
  const hint = doubtOf(preview.questions[key]);
  return select({
    ...{ id: `import-${key}`, label: translate(`import.${key}`), hint, choices, text },
    value: answers[key] ?? (hint ? undefined : (found ?? undefined)),
    choose: (choice) => answer({ [key]: choice }),
  });
}

function sheetField({ preview: { sheets, sheet }, answers, answer }: Asking): unknown {
  if (sheets.length < 2) return nothing;
  return select({
    ...{ id: 'import-sheet', label: t('import.sheet'), choices: sheets, text: String },
    value: answers.sheet ?? sheet,
    choose: (chosen) => answer({ ...forTableAt(undefined), sheet: chosen }),
  });
}

function headerField({ preview: { titleLines, headerLine }, answers, answer }: Asking): unknown {
  if (titleLines.length < (headerLine === undefined ? 1 : 2)) return nothing;
  const texts = new Map(titleLines.map(({ line, text }) => [line, text.replace(/\s+/g, ' ')]));
  return select({
    ...{ id: 'import-header', label: t('import.header'), choices: [...texts.keys()] },
    value: answers.headerLine ?? headerLine,
    text: (line) => `${line}: ${texts.get(line)?.slice(0, TITLE_LENGTH) ?? ''}`,
    choose: (line) => answer(forTableAt(line)),
  });
}

function nameField({ preview: { instrument }, answer }: Asking): unknown {
  if (instrument === undefined) return nothing;
  const input = html`<input
    id="import-instrument"
    maxlength=${MAX_NAME_LENGTH}
    .value=${instrument}
    @change=${(event: Event) => answer({ instrument: valueOf(event) })}
  />`;
  return labelled('import-instrument', t('archive.instrument'), input);
}

function zoneField({ preview, answers, answer }: Asking): unknown {
  if (!preview.zoneless) return nothing;
  const hint = doubtOf(preview.questions.zone);
  return select<string | number>({
    ...{ id: 'import-zone', label: t('import.zone'), hint, text: zoneText },
    choices: ['', ...OFFSETS, ...Intl.supportedValuesOf('timeZone')],
    value: answers.offset ?? answers.zone ?? (hint ? undefined : ''),
    choose: (it) =>
      answer(typeof it === 'number' ? { offset: it, zone: undefined } : { offset: undefined, zone: it }),
  });
}

function startField({ preview: { questions }, answers, answer }: Asking): unknown {
  if (questions.start === undefined) return nothing;
  const input = html`<input
    id="import-start"
    type="datetime-local"
    step="1"
    max="2199-12-31T23:59"
    aria-describedby="import-start-hint"
    .defaultValue=${answers.start ?? ''}
    @change=${(event: Event) => answer({ start: valueOf(event) || undefined })}
  />`;
  return labelled(
    'import-start',
    t('import.start'),
    input,
    t('import.start.hint', { title: questions.start }),
  );
}

export function fileFields(asking: Asking): TemplateResult {
  const { dateOrders, questions, encoding, sheets } = asking.preview;
  return html`<div class="fields">
    ${sheetField(asking)} ${nameField(asking)} ${headerField(asking)} ${startField(asking)}
    ${dateOrders.length > 0 ? question(asking, 'dateOrder', dateOrders, dateOrders[0], (it) => t(`import.dateOrder.${it}`)) : nothing}
    ${zoneField(asking)}
    ${questions.decimal ? question(asking, 'decimal', ['.', ',', 'both'] satisfies DecimalRule[], undefined, (it) => t(`import.decimal.${DECIMAL_NAMES[it]}`)) : nothing}
    ${sheets.length > 0 ? nothing : question(asking, 'encoding', ENCODINGS, encoding, (it) => it.toUpperCase().replace('WINDOWS', 'Windows'))}
  </div>`;
}
