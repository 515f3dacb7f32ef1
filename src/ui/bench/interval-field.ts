import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { parseNumber } from '../../rules/fields';
import type { Problem, Result } from '../../model/problem';
import { MAX_INTERVAL_MS } from '../../model/settings';
import { app } from '../app';
import { LivePart } from '../parts/element';

/** Long enough that the 0 of 0.5 is not taken as the interval. */
const TYPING_MS = 700;

@customElement('pb-interval-field')
export class IntervalField extends LivePart {
  @property({ attribute: false }) intervalMs = 0;
  @state() private problem: Problem | undefined;
  /** What the user typed. It stays until the interval is changed by something else, such as a restore. */
  @state() private typed: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private sentMs: number | undefined;

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('intervalMs') || this.intervalMs === this.sentMs) return;
    clearTimeout(this.timer);
    this.typed = this.problem = this.sentMs = undefined;
  }

  protected override render(): TemplateResult {
    return html`<div class="interval">
      <label for="interval">${t('bench.interval')}</label>
      <input
        id="interval"
        inputmode="decimal"
        autocomplete="off"
        title=${t('bench.intervalHint')}
        .value=${this.typed ?? String(this.intervalMs / 1000)}
        aria-invalid=${this.problem ? 'true' : 'false'}
        aria-errormessage="interval-error"
        @input=${this.type}
        @change=${this.apply}
      />
      ${this.problem ? html`<p id="interval-error" class="error" role="alert">${problemText(this.problem)}</p>` : nothing}
    </div>`;
  }

  private type(event: InputEvent): void {
    this.typed = (event.target as HTMLInputElement).value;
    clearTimeout(this.timer);
    if (this.typed !== '') this.timer = setTimeout(() => void this.apply(), TYPING_MS);
  }

  private async apply(): Promise<void> {
    clearTimeout(this.timer);
    if (this.typed === undefined) return;
    const seconds = parseNumber(this.typed, { min: 0, max: MAX_INTERVAL_MS / 1000 });
    const result = seconds.ok ? await this.send(Math.round(seconds.value * 1000)) : seconds;
    this.problem = result.ok ? undefined : result.problem;
  }

  private send(intervalMs: number): Promise<Result> {
    this.sentMs = intervalMs;
    return app.bus.setInterval(intervalMs);
  }
}
