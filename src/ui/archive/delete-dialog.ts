import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import type { Selection } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import { ok, unwrap, type Result } from '../../model/problem';
import { app, type Notice } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { LivePart } from '../parts/element';
import { Query } from '../parts/query';
import { usualExport } from '../settings/dialect';
import { exportCsv } from './export';
import { job, jobBar, problemNotice, runJob } from './job';
import './selection-fields';

/** Just after the newest stored reading, unless the range ends sooner, or readings wait to be stored. */
async function endOf(selection: Selection): Promise<number> {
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

/** What would go. What is logged from now on has been neither counted nor exported, so it must stay. */
async function count(
  chosen: Selection | undefined,
): Promise<Result<{ selection: Selection; count: number } | undefined>> {
  if (!chosen) return ok(undefined);
  const selection = { ...chosen, to: await endOf(chosen) };
  return ok({ selection, count: unwrap(await app.archive.count(selection)) });
}

@customElement('pb-delete-form')
export class DeleteForm extends LivePart {
  @property({ attribute: false }) instruments: readonly Instrument[] = [];
  @property({ attribute: false }) initial: Selection = {};
  @property({ attribute: false }) close!: () => void;
  /** Undefined while what the user has chosen makes no sense. */
  @state() private chosen: Selection | undefined;
  @state() private exported: Notice | undefined;
  private readonly doomed = new Query(this, { subject: () => this.chosen, read: count });

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.chosen = this.initial;
  }

  protected override render(): TemplateResult {
    const { result, value: counted } = this.doomed;
    const notice = result?.ok === false ? problemNotice(result.problem) : this.exported;
    const disabled = !counted?.count || !!job;
    return html`<pb-selection-fields
        class="stack"
        .instruments=${this.instruments}
        .initial=${this.initial}
        .site=${this.initial.site}
        .onChange=${(selection?: Selection) => this.choose(selection)}
      ></pb-selection-fields>
      <p role="status">
        ${counted ? html`<strong>${t('delete.warning', { count: counted.count })}</strong>` : this.chosen && !result ? t('delete.counting') : nothing}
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

  private choose(chosen: Selection | undefined): void {
    this.chosen = chosen;
    this.exported = undefined;
  }

  private async export(selection: Selection): Promise<void> {
    this.exported = await exportCsv({ ...usualExport(), ...selection });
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
