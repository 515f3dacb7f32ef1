import { nothing } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { RecordKind } from '../../model/record-kinds';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { Query } from '../parts/query';

/** Says how many records the screen below it cannot list, because a newer Probebook wrote them. */
@customElement('pb-newer-records')
export class NewerRecords extends LivePart {
  @property({ attribute: false }) kinds: readonly RecordKind[] = [];
  /** On an instrument's own screens, its id. */
  @property({ attribute: false }) instrument: string | undefined;

  private readonly counts = new Query(this, {
    subject: () => ({ kinds: this.kinds, instrument: this.instrument }),
    // Only a restore brings such records, and it commits to this store too.
    follows: ['marks'],
    read: ({ kinds, instrument }) => app.archive.newerRecords(kinds, instrument),
  });

  protected override render(): unknown {
    // If the store cannot be read, the screen itself says so.
    const counts = this.counts.value ?? {};
    const found = this.kinds
      .map((kind) => ({ kind, number: counts[kind] ?? 0 }))
      .filter(({ number }) => number > 0);
    if (found.length === 0) return nothing;
    const count = found.reduce((sum, { number }) => sum + number, 0);
    const kinds = formatSeries(
      found.map(({ kind, number }) => t('newer.count', { kind: t(`newer.kind.${kind}`), number })),
    );
    return banner('warning', `${t('newer.notice', { count, kinds })} ${t('newer.help')}`);
  }
}
