import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { exceptionText } from '../../i18n/describe';
import { formatDuration } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { HeardAddress, HeardRead, Hearing } from '../../model/listening';
import { sameData } from '../../rules/same-data';
import { newMapLink } from '../maps/map-prompt';
import { Part } from '../parts/element';
import { table, type Column } from '../parts/table';
import { chooseModel } from './dialogs';
import './listening.css';

/** Older values are shown with their age. */
const LIVE_MS = 5000;

function answerText({ words, count, exception }: HeardRead): string {
  if (exception !== undefined) return t('others.refused', { meaning: exceptionText(exception) });
  return words ? [...words, ...(words.length < count ? ['…'] : [])].join(' ') : t('others.noReply');
}

function readLine(read: HeardRead): TemplateResult {
  const { start, count, words, time } = read;
  const ageMs = Date.now() - time;
  const stale = words && ageMs > LIVE_MS;
  const range = count > 1 ? `${start}–${start + count - 1}` : String(start);
  return html`<dt>${t(`others.table.${read.function}`, { range })}</dt>
    <dd class=${words && !stale ? '' : 'muted'}>
      <span class=${words ? 'words' : ''}>${answerText(read)}</span>
      ${stale ? t('others.age', { age: formatDuration(ageMs) }) : nothing}
    </dd>`;
}

/** The other addresses that answer for just the same registers, as a rack of one model does. */
function askedAlike(one: HeardAddress, all: readonly HeardAddress[]): number[] {
  const asked = ({ reads }: HeardAddress): string[] =>
    reads.flatMap((read) => (read.words ? `${read.function} ${read.start} ${read.count}` : [])).sort();
  if (asked(one).length === 0) return [];
  return all
    .filter((other) => other !== one && sameData(asked(other), asked(one)))
    .map(({ address }) => address);
}

/** The addresses that another master asks and the bench has no instrument for, with what they answer. */
@customElement('pb-other-addresses')
export class OtherAddresses extends Part {
  @property() bus = '';
  @property({ attribute: false }) hearing!: Hearing;

  protected override render(): TemplateResult {
    const columns: Column<HeardAddress>[] = [
      { title: t('field.address'), cell: ({ address }) => address },
      { title: t('others.registers'), cell: ({ reads }) => html`<dl>${reads.map(readLine)}</dl>` },
      { title: t('field.model'), cell: (other) => this.actions(other) },
    ];
    return html`<details class="panel flush other-addresses" open>
      <summary>${t('others.title', { count: this.hearing.others.length })}</summary>
      ${table(t('others.list'), columns, this.hearing.others)}
    </details>`;
  }

  private actions(heard: HeardAddress): TemplateResult {
    const { address } = heard;
    const place = { bus: this.bus, address, line: this.hearing.line };
    return html`<div class="actions">
      <button
        class="small"
        aria-label=${t('others.chooseFor', { address })}
        @click=${() => chooseModel(place, askedAlike(heard, this.hearing.others))}
      >
        ${t('others.choose')}
      </button>
      <a href=${newMapLink(place)}>${t('map.make')}</a>
    </div>`;
  }
}
