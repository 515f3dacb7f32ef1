import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { t } from '../../../i18n/translate';

type Work<T> = (onStep: (done: number, total: number) => void, signal: AbortSignal) => Promise<T>;

/** The progress of the bus worker's work on a snapshot. The work stops when its host leaves the page. */
export class SnapshotProgress implements ReactiveController {
  private running: { readonly stop: AbortController; step?: { done: number; total: number } } | undefined;

  constructor(private readonly host: ReactiveControllerHost & Element) {
    host.addController(this);
  }

  hostDisconnected(): void {
    this.stop();
  }

  /** It takes the place of any work that is still going on. */
  async run<T>(work: Work<T>): Promise<T> {
    this.stop();
    const running: typeof this.running = (this.running = { stop: new AbortController() });
    if (!this.host.isConnected) this.stop();
    const result = await work((done, total) => {
      running.step = { done, total };
      this.host.requestUpdate();
    }, running.stop.signal);
    if (this.running === running) this.running = undefined;
    this.host.requestUpdate();
    return result;
  }

  readonly stop = (): void => this.running?.stop.abort();

  render(): unknown {
    if (!this.running?.step) return nothing;
    const { done, total } = this.running.step;
    const label = t('snapshot.progress', { step: done + 1, total });
    return html`<div class="snapshot-progress">
      <progress aria-label=${label} max=${total} value=${done}></progress><span class="hint">${label}</span>
      <button type="button" class="small" @click=${this.stop}>${t('snapshot.stop')}</button>
    </div>`;
  }
}
