import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import type { Selection } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import { app, type Notice } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { LivePart } from '../parts/element';
import { usualExport } from '../settings/dialect';
import { exportCsv } from './export';
import { job, jobBar, problemNotice, runJob } from './job';
import './selection-fields';

@customElement('pb-delete-form')
export class DeleteForm extends LivePart {
  @property({ attribute: false }) instruments: readonly Instrument[] = [];
  @property({ attribute: false }) initial: Selection = {};
  @property({ attribute: false }) close!: () => void;
  /** What would go, once it has been counted. */
  @state() private doomed: { selection: Selection; count: number } | 'counting' | undefined;
  @state() private notice: Notice | undefined;
  private asked = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.count(this.initial);
  }

  protected override render(): TemplateResult {
    const { doomed, notice } = this;
    const counted = typeof doomed === 'object' ? doomed : undefined;
    const disabled = !counted?.count || !!job;
    return html`<pb-selection-fields
        class="stack"
        .instruments=${this.instruments}
        .initial=${this.initial}
        .onChange=${(selection?: Selection) => this.count(selection)}
      ></pb-selection-fields>
      <p role="status">
        ${counted ? html`<strong>${t('delete.warning', { count: counted.count })}</strong>` : doomed ? t('delete.counting') : nothing}
      </p>
      ${notice ? banner(notice.tone, notice.text) : nothing} ${jobBar('export')}
      <div class="actions">
        <button ?disabled=${disabled} @click=${() => counted && this.export(counted.selection)}>
          ${t('delete.export')}
        </button>
        <button
          class="danger"
          ?disabled=${disabled}
          @click=${() => counted && this.delete(counted.selection)}
        >
          ${t('delete.confirm')}
        </button>
        <button @click=${this.close}>${t('action.cancel')}</button>
      </div>`;
  }

  private async count(chosen: Selection | undefined): Promise<void> {
    const asked = ++this.asked;
    this.doomed = chosen && 'counting';
    this.notice = undefined;
    if (!chosen) return;
    // What is logged from now on has been neither counted nor exported, so it must stay.
    const selection = { ...chosen, to: await this.end(chosen) };
    const count = await app.archive.count(selection);
    if (asked !== this.asked) return;
    this.doomed = count.ok ? { selection, count: count.value } : undefined;
    if (!count.ok) this.notice = problemNotice(count.problem);
  }

  /** Just after the newest stored reading, unless the range ends sooner, or readings wait to be stored. */
  private async end(selection: Selection): Promise<number> {
    const { to = Infinity, instruments } = selection;
    const now = Date.now();
    const ended = await app.bus.endPeriods(selection);
    const heldFrom = (ended.ok ? ended.value : undefined) ?? Infinity;
    const stored = await app.archive.overview();
    const chosen = stored.ok
      ? stored.value.filter(({ instrument }) => instruments?.includes(instrument.id) ?? true)
      : [];
    return Math.min(to, heldFrom, Math.max(now, ...chosen.map(({ last = 0 }) => last + 1)));
  }

  private async export(selection: Selection): Promise<void> {
    this.notice = await exportCsv({ ...usualExport(), ...selection });
  }

  private async delete(selection: Selection): Promise<void> {
    this.close();
    const result = await runJob('delete', (onProgress, signal) =>
      app.archive.deleteReadings(selection, onProgress, signal),
    );
    app.notify(
      result.ok
        ? { tone: 'success', text: t('delete.done', { count: result.value }) }
        : problemNotice(result.problem),
    );
  }
}

export function openDeleteDialog(instruments: readonly Instrument[], initial: Selection): void {
  openDialog(
    t('delete.title'),
    (close) =>
      html`<pb-delete-form
        class="stack"
        .instruments=${instruments}
        .initial=${initial}
        .close=${close}
      ></pb-delete-form>`,
  );
}
