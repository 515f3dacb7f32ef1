import { html, nothing } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Gap } from '../../model/reading';
import { app } from '../app';
import { Part } from '../parts/element';
import { Query } from '../parts/query';
import { table } from '../parts/table';

const SHOWN = 20;

/** The latest interruptions of one instrument's log. */
@customElement('pb-gap-list')
export class GapList extends Part {
  @property() instrument = '';
  private readonly gaps = new Query(this, {
    subject: () => this.instrument,
    follows: ['gaps'],
    read: (instrument) => app.archive.gaps(instrument, SHOWN),
  });

  protected override render(): unknown {
    const { result } = this.gaps;
    if (!result) return nothing;
    if (!result.ok) return html`<p class="error">${problemText(result.problem)}</p>`;
    if (result.value.length === 0) return html`<p class="muted">${t('instrument.noGaps')}</p>`;
    return table<Gap>(
      t('instrument.gaps'),
      [
        { title: t('instrument.gapFrom'), cell: ({ time }) => formatDateTime(time) },
        { title: t('instrument.gapReason'), cell: ({ reason }) => t(`gap.${reason}`) },
      ],
      result.value,
    );
  }
}
