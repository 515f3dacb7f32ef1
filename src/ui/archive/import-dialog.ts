import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t, translate } from '../../i18n/translate';
import {
  ENCODINGS,
  type DecimalRule,
  type ImportAnswers,
  type ImportPreview,
  type ImportQuestion,
} from '../../model/archive';
import { MAX_NAME_LENGTH } from '../../model/instrument';
import { app } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { Part } from '../parts/element';
import { table, type Column } from '../parts/table';
import { checkbox, labelled, select } from '../parts/controls';
import { Query } from '../parts/query';
import { readingColumns } from './reading-columns';

const DECIMAL_NAMES = { '.': 'point', ',': 'comma', both: 'both' } as const;

/** Minutes ahead of UTC: every whole hour in use, and the zones between them. */
const OFFSETS = [
  ...Array.from({ length: 27 }, (_, i) => (i - 12) * 60),
  -210,
  210,
  270,
  330,
  345,
  390,
  570,
  630,
].sort((a, b) => a - b);

function offsetText(offset: number | undefined): string {
  if (offset === undefined) return t('import.zone.local');
  return `UTC${offset < 0 ? '−' : '+'}${new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16)}`;
}

/** Asks what a file leaves open, and shows how its first readings come out with the answers. */
@customElement('pb-import-form')
export class ImportForm extends Part {
  @property({ attribute: false }) file!: File;
  @property({ attribute: false }) answers: ImportAnswers = {};
  @property({ attribute: false }) finish!: (answers?: ImportAnswers) => void;
  /** The last that worked, so that the fields stay when an answer makes the file unreadable. */
  private preview: ImportPreview | undefined;
  private readonly latest: Query<ImportPreview> = new Query(this, {
    inputs: () => this.answers,
    read: (_subject, signal) => app.archive.previewCsv(this.file, this.answers, signal),
    onResult: (result) => void (this.preview = result.ok ? result.value : this.preview),
  });

  protected override render(): TemplateResult {
    const { preview, answers } = this;
    const latest = this.latest.result;
    const problem = latest?.ok ? latest.value.problem : latest?.problem;
    const open = Object.keys(preview?.questions ?? {}).some(
      (key) => answers[key as ImportQuestion] === undefined,
    );
    const columns =
      answers.columns ?? preview?.columns.filter(({ used }) => used).map(({ index }) => index) ?? [];
    const ready = latest?.ok && !problem && !open && latest.value.rows.length > 0;
    return html`${preview ? this.fields(preview, columns) : nothing}
      ${latest ? nothing : html`<progress aria-label=${t('import.preview')}></progress>`}
      ${problem && !open ? banner('warning', problemText(problem)) : nothing}
      ${open ? html`<p class="muted">${t('import.answerFirst')}</p>` : nothing}
      ${latest?.ok ? this.rows(latest.value) : nothing}
      <div class="actions">
        <button
          class="primary"
          ?disabled=${!ready}
          @click=${() => this.finish({ ...this.answers, seen: true })}
        >
          ${t('import.confirm')}
        </button>
        <button @click=${() => this.finish()}>${t('action.cancel')}</button>
      </div>`;
  }

  private fields(preview: ImportPreview, columns: readonly number[]): TemplateResult {
    const { answers } = this;
    const question = <Key extends ImportQuestion>(
      key: Key,
      choices: readonly NonNullable<ImportAnswers[Key]>[],
      found: ImportAnswers[Key],
      text: (choice: NonNullable<ImportAnswers[Key]>) => string,
    ): TemplateResult => {
      const doubt = preview.questions[key];
      return select({
        id: `import-${key}`,
        label: translate(`import.${key}`),
        hint: doubt && t('import.doubt', { text: doubt }),
        choices,
        value: answers[key] ?? (doubt ? undefined : (found ?? undefined)),
        text,
        choose: (choice) => this.answer({ [key]: choice }),
      });
    };
    const rename = (event: Event): void =>
      this.answer({ instrument: (event.target as HTMLInputElement).value });
    const tick = (index: number, on: boolean): void =>
      this.answer({ columns: on ? [...columns, index] : columns.filter((each) => each !== index) });
    return html`<div class="fields">
        ${preview.instrument === undefined ? nothing : labelled('import-instrument', t('archive.instrument'), html`<input id="import-instrument" maxlength=${MAX_NAME_LENGTH} .defaultValue=${preview.instrument} @change=${rename} />`)}
        ${preview.dateOrders.length > 0 ? question('dateOrder', preview.dateOrders, preview.dateOrders[0], (it) => t(`import.dateOrder.${it}`)) : nothing}
        ${preview.zoneless ? select({ id: 'import-zone', label: t('import.zone'), choices: [undefined, ...OFFSETS], value: answers.offset, text: offsetText, choose: (offset) => this.answer({ offset }) }) : nothing}
        ${preview.questions.decimal ? question('decimal', ['.', ',', 'both'] satisfies DecimalRule[], undefined, (it) => t(`import.decimal.${DECIMAL_NAMES[it]}`)) : nothing}
        ${question('encoding', ENCODINGS, preview.encoding, (it) => it.toUpperCase().replace('WINDOWS', 'Windows'))}
      </div>
      ${
        preview.columns.length > 0
          ? html`<fieldset class="ticks">
              <legend>${t('import.columns')}</legend>
              ${preview.columns.map(({ index, title }) => checkbox(title, columns.includes(index), (on) => tick(index, on)))}
            </fieldset>`
          : nothing
      }
      ${checkbox(t('import.skipBad'), answers.skipBad ?? false, (skipBad) => this.answer({ skipBad }))}`;
  }

  private rows({ rows }: ImportPreview): unknown {
    const columns: Column<(typeof rows)[number]>[] = [
      { title: t('import.line'), cell: ({ line }) => line },
      { title: t('import.inFile'), cell: ({ timeText }) => timeText },
      ...readingColumns(t('import.readAs')),
    ];
    return rows.length > 0
      ? html`<div class="dense">${table(t('import.preview'), columns, rows)}</div>`
      : nothing;
  }

  private answer(change: ImportAnswers): void {
    this.answers = { ...this.answers, ...change };
  }
}

export function openImportDialog(
  file: File,
  answers: ImportAnswers,
  start: (answers: ImportAnswers) => void,
): void {
  openDialog(t('import.check', { file: file.name }), (close) => {
    const finish = (given?: ImportAnswers): void => {
      close();
      if (given) start(given);
    };
    return html`<pb-import-form
      class="stack"
      .file=${file}
      .answers=${answers}
      .finish=${finish}
    ></pb-import-form>`;
  });
}
