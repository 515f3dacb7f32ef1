import { html, nothing, type TemplateResult } from 'lit';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { panel } from '../parts/panel';
import { table, type Column } from '../parts/table';
import type { ChartEvent } from './events';
import type { Feed } from './feed';
import { deleteNote, editNote } from './notes';

const LISTED = 50;

/** The chart's flags and gaps in words, newest first. */
export function eventList(feed: Feed, events: readonly ChartEvent[]): TemplateResult {
  const title = t('trends.events');
  if (events.length === 0) return panel(title, nothing, t('trends.events.none'));
  // A flood of gaps or alarms must not put a note out of reach.
  const latest = new Set([...events.slice(-LISTED), ...events.filter(({ note }) => note).slice(-LISTED)]);
  const rows = events.filter((event) => latest.has(event)).reverse();
  const columns: Column<ChartEvent>[] = [
    { title: t('trends.events.time'), cell: ({ time }) => formatDateTime(time) },
    { title: t('trends.events.kind'), cell: ({ kind }) => t(`trends.kind.${kind}`) },
    { title: t('trends.events.detail'), cell: ({ text }) => html`<span class="trend-text">${text}</span>` },
    {
      title: t('trends.events.actions'),
      numeric: true,
      cell: ({ note }) =>
        note
          ? html`<button class="quiet" @click=${() => editNote(feed, note)}>${t('trends.note.edit')}</button>
              <button class="quiet" @click=${() => deleteNote(note)}>${t('trends.note.delete')}</button>`
          : nothing,
    },
  ];
  const more = t('trends.events.more', { shown: rows.length, count: events.length });
  return panel(title, table(title, columns, rows), rows.length < events.length ? more : undefined);
}
