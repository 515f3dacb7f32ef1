import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { leavesOpen, type ImportAnswers, type ImportPreview } from '../../model/archive';
import { app } from '../app';
import { banner } from '../parts/banner';
import { checkbox } from '../parts/controls';
import { openDialog } from '../parts/dialog';
import { Part } from '../parts/element';
import { Query } from '../parts/query';
import { table, type Column } from '../parts/table';
import { codeFields, columnFields } from './import-columns';
import { fileFields } from './import-fields';
import { readingColumns } from './reading-columns';

interface ImportOffer {
  readonly file: File;
  readonly answers: ImportAnswers;
  /** They are those of an earlier file. */
  readonly isRecalled?: boolean;
  /** The files that come after this one. */
  readonly waiting?: number;
}

export interface Confirmed {
  readonly answers: ImportAnswers;
  readonly preview: ImportPreview;
  /** Also for the waiting files that have this layout. */
  readonly forAll: boolean;
}

export type ImportChoice = Confirmed | 'skip' | undefined;

export function canImport(preview: ImportPreview, answers: ImportAnswers): boolean {
  return !preview.problem && !leavesOpen(preview, answers) && preview.rows.length > 0;
}

/** Asks what a file leaves open, and shows how its first readings come out with the answers. */
@customElement('pb-import-form')
export class ImportForm extends Part {
  @property({ attribute: false }) offer!: ImportOffer;
  @property({ attribute: false }) answers: ImportAnswers = {};
  @property({ attribute: false }) finish!: (choice?: ImportChoice) => void;
  /** The last that worked, so that the fields stay when an answer makes the file unreadable. */
  private preview: ImportPreview | undefined;
  private readonly latest: Query<ImportPreview> = new Query(this, {
    inputs: () => this.answers,
    read: (_subject, signal) => app.archive.previewCsv(this.offer.file, this.answers, signal),
    onResult: (result) => void (this.preview = result.ok ? result.value : this.preview),
  });

  protected override render(): TemplateResult {
    const { preview, answers } = this;
    const { isRecalled, waiting = 0 } = this.offer;
    const latest = this.latest.result;
    const problem = latest?.ok ? latest.value.problem : latest?.problem;
    const open = preview && leavesOpen(preview, answers);
    const ready = latest?.ok && canImport(latest.value, answers);
    const confirm = (forAll: boolean): void =>
      preview &&
      this.finish({
        answers: { ...this.answers, sheet: this.answers.sheet ?? preview.sheet, seen: true },
        preview,
        forAll,
      });
    return html`${isRecalled ? banner('info', t('import.recalled')) : nothing}
      ${preview ? this.fields(preview) : nothing}
      ${latest ? nothing : html`<progress aria-label=${t('import.preview')}></progress>`}
      ${problem && !open ? banner('warning', problemText(problem)) : nothing}
      ${open ? html`<p class="muted">${t('import.answerFirst')}</p>` : nothing}
      ${latest?.ok ? this.rows(latest.value) : nothing}
      <div class="actions">
        <button class="primary" ?disabled=${!ready} @click=${() => confirm(false)}>
          ${t('import.confirm')}
        </button>
        ${
          waiting > 0
            ? html`<button ?disabled=${!ready} @click=${() => confirm(true)}>
                  ${t('import.confirmAll')}
                </button>
                <button @click=${() => this.finish('skip')}>${t('import.skipFile')}</button>`
            : nothing
        }
        <button @click=${() => this.finish()}>${t('action.cancel')}</button>
        ${waiting > 0 ? html`<span class="muted">${t('import.waiting', { count: waiting })}</span>` : nothing}
      </div>`;
  }

  private fields(preview: ImportPreview): TemplateResult {
    const { answers } = this;
    const answer = (change: ImportAnswers): void => void (this.answers = { ...this.answers, ...change });
    const asking = { preview, answers, answer };
    return html`${fileFields(asking)} ${columnFields(asking)} ${codeFields(asking)}
    ${checkbox(t('import.skipBad'), answers.skipBad ?? false, (skipBad) => answer({ skipBad }))}`;
  }

  private rows({ rows, corrected, nextTableAt }: ImportPreview): unknown {
    if (rows.length === 0) return nothing;
    const isAssigned = Object.values(this.answers.meanings ?? {}).some(({ probe }) => probe);
    const columns: Column<(typeof rows)[number]>[] = [
      { title: t('import.line'), cell: ({ line }) => line },
      { title: t('import.inFile'), cell: ({ timeText }) => timeText },
      ...readingColumns(t('import.readAs')),
    ];
    if (isAssigned) columns.splice(3, 0, { title: t('import.goesTo'), cell: ({ instrument }) => instrument });
    return html`<div class="dense import-rows">${table(t('import.preview'), columns, rows)}</div>
      ${corrected ? banner('info', t('import.willCorrect')) : nothing}
      ${nextTableAt ? banner('info', t('import.nextTable', { line: nextTableAt })) : nothing}`;
  }
}

/** Undefined if the user cancels. */
export function askHowToRead(offer: ImportOffer): Promise<ImportChoice> {
  return new Promise((resolve) => {
    const form = (close: () => void): TemplateResult => {
      const finish = (choice?: ImportChoice): void => {
        resolve(choice);
        close();
      };
      return html`<pb-import-form
        class="stack"
        .offer=${offer}
        .answers=${offer.answers}
        .finish=${finish}
      ></pb-import-form>`;
    };
    openDialog(t('import.check', { file: offer.file.name }), form, () => resolve(undefined));
  });
}
