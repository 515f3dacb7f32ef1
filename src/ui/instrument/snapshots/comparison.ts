import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText, word } from '../../../i18n/describe';
import { formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { LiveInstrument } from '../../../model/bus-state';
import { fail, ok, unwrap, type Result } from '../../../model/problem';
import type { Difference, SettingsSnapshot } from '../../../model/snapshot';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { Part } from '../../parts/element';
import { Query } from '../../parts/query';
import { table } from '../../parts/table';
import { contactOf, obstacle } from '../settings/contact';
import type { ModelSettings } from '../settings/model-settings';
import { lines } from '../settings/values';
import { applySnapshot } from './apply-dialog';
import { sideLines } from './difference-text';
import { SnapshotProgress } from './progress';

interface Found {
  readonly differences: readonly Difference[];
  readonly time: number;
}

/** One snapshot beside the instrument as it is now, or beside another snapshot. */
@customElement('pb-snapshot-comparison')
export class Comparison extends Part {
  @property({ attribute: false }) live!: LiveInstrument;
  @property({ attribute: false }) configuration!: ModelSettings;
  @property({ attribute: false }) snapshot!: SettingsSnapshot;
  @property({ attribute: false }) others: readonly SettingsSnapshot[] = [];
  /** The id of the other snapshot, or empty for the instrument. */
  @state() private against = '';
  /** Rises each time that the instrument is to be read again. */
  @state() private round = 0;
  private readonly progress = new SnapshotProgress(this);
  private readonly found = new Query(this, {
    subject: () => [this.snapshot.id, this.other?.id ?? contactOf(this.live), this.round],
    read: () => this.compare(),
  });

  private get other(): SettingsSnapshot | undefined {
    return this.others.find(({ id }) => id === this.against);
  }

  protected override firstUpdated(): void {
    this.querySelector('select')?.focus();
  }

  protected override render(): TemplateResult {
    const title = t('snapshot.action', { action: t('snapshot.compare'), name: this.snapshot.name });
    return html`<section class="panel records" aria-label=${title}>
      <h2>${title}</h2>
      <div class="field compare-with">
        <label for="compare-with">${t('snapshot.with')}</label>
        <select
          id="compare-with"
          @change=${(event: Event) => (this.against = (event.target as HTMLSelectElement).value)}
        >
          <option value="" .selected=${!this.other}>${t('snapshot.now', this.live.instrument)}</option>
          ${this.others.map(
            ({ id, name, time }) =>
              html`<option value=${id} .selected=${id === this.against}>
                ${name} · ${formatDateTime(time)}
              </option>`,
          )}
        </select>
      </div>
      ${this.progress.render()} ${this.found.result ? this.answer(this.found.result) : nothing}
    </section>`;
  }

  private answer(result: Result<Found>): TemplateResult {
    const { model } = this.live.instrument;
    const copied = result.ok
      ? result.value.differences.filter((each) => each.saved && this.isCopied(each))
      : [];
    const body = !result.ok
      ? banner('warning', problemText(result.problem, model))
      : result.value.differences.length === 0
        ? banner('success', t('snapshot.same'))
        : this.table(result.value.differences);
    if (this.other) return body;
    return html`${body}
      <div class="actions">
        ${copied.length > 0 ? html`<button class="primary" @click=${() => this.apply(copied)}>${t('snapshot.apply')}</button>` : nothing}
        <button class="quiet" @click=${() => this.round++}>${t('setting.readAgain')}</button>
        ${result.ok ? html`<span class="hint">${t('setting.readAt', { time: formatDateTime(result.value.time) })}</span>` : nothing}
      </div>`;
  }

  private table(differences: readonly Difference[]): TemplateResult {
    const { instrument } = this.live;
    const side = (name: 'saved' | 'other') => (difference: Difference) =>
      lines(sideLines(instrument.model, this.configuration.settings, difference, name));
    const title = (difference: Difference): TemplateResult =>
      html`${word(instrument.model, difference.key)}
      ${this.isCopied(difference) ? nothing : html`<p class="hint">${t('snapshot.notCopied')}</p>`}`;
    return table(
      t('snapshot.differences'),
      [
        { title: t('change.setting'), cell: title },
        {
          title: this.other ? t('snapshot.named', this.other) : t('snapshot.now', instrument),
          cell: side('other'),
        },
        { title: t('snapshot.named', this.snapshot), cell: side('saved') },
      ],
      differences,
    );
  }

  private isCopied({ key }: Difference): boolean {
    const setting = this.configuration.settings.find((each) => each.key === key);
    return setting?.copied === true && setting.offered?.(this.live.instrument) !== false;
  }

  private async compare(): Promise<Result<Found>> {
    const { snapshot, other, live } = this;
    this.progress.stop();
    const problem = obstacle(live);
    const result = other
      ? await app.settings.compareWithSnapshot(snapshot.id, other.id)
      : problem
        ? fail(problem)
        : await this.progress.run((onStep, signal) =>
            app.settings.compareWithInstrument(snapshot.id, live.instrument.id, onStep, signal),
          );
    return ok({ differences: unwrap(result), time: Date.now() });
  }

  private async apply(differences: readonly Difference[]): Promise<void> {
    const { snapshot, configuration } = this;
    const { instrument } = this.live;
    const level = await app.settings.level(instrument.id);
    if (level.ok)
      await applySnapshot({ instrument, configuration, snapshot, differences, level: level.value });
    this.round++;
  }
}
