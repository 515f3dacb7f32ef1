import { html } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../../i18n/translate';
import type { ExportOptions } from '../../model/archive';
import { app } from '../app';
import { LivePart } from '../parts/element';
import { icon } from '../parts/icons';
import { usualExport } from '../settings/dialect';
import { exportCsv } from './export';
import { job, jobBar } from './job';

@customElement('pb-export-button')
export class ExportButton extends LivePart {
  @property({ type: Boolean }) primary = false;
  /** Undefined while what the user has chosen makes no sense. */
  @property({ attribute: false }) options: ExportOptions | 'present-site' | undefined = 'present-site';

  protected override render(): unknown {
    if (job?.kind === 'export') return jobBar('export');
    return html`<button
      class=${this.primary ? 'primary' : ''}
      ?disabled=${!!job || !this.options}
      @click=${this.export}
    >
      ${icon('download')}${t('export.start')}
    </button>`;
  }

  private async export(): Promise<void> {
    app.notify(undefined);
    const { site, sites = [] } = app.state ?? {};
    const options =
      this.options === 'present-site'
        ? { ...usualExport(), ...(sites.length > 1 && { site }) }
        : this.options;
    if (options) app.notify(await exportCsv(options));
    // The progress bar took the button's place, and the focus was lost with it.
    await this.updateComplete;
    if (document.activeElement === document.body)
      this.querySelector('button')?.focus({ preventScroll: true });
  }
}
