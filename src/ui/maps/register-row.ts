/** One register in the editor, with its live value in each byte order. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { MapNote, Mistake } from '../../model/map-problem';
import type { RowCheck } from '../../maps/row';
import {
  ACCESSES,
  KINDS,
  ORDERS,
  spanOf,
  TYPES,
  type Cells,
  type Coding,
  type MapColumn,
  type DraftRow,
  type Order,
} from '../../model/register-map';
import type { Choice } from '../parts/form';
import { choiceControl, choicesOf, textControl, type Control } from './controls';
import { kindText, mistakeText, noteText } from './draft-parts';
import { READ_FUNCTIONS } from './explorer';
import { exactly, isExtreme, liveProblemText, type LiveValues } from './live-values';

interface RowView {
  readonly row: DraftRow;
  readonly check: RowCheck | undefined;
  readonly mistakes: readonly Mistake[];
  readonly notes: readonly MapNote[];
  readonly live: LiveValues;
  readonly change: (cells: Cells) => void;
  readonly moveUp: (() => void) | undefined;
  readonly remove: () => void;
}

const MORE: readonly MapColumn[] = [
  'kind',
  'min',
  'max',
  'decimals',
  'identifies',
  'writeFunction',
  'noValue',
  'states',
  'bits',
];

/** With one register to a value, only the two bytes in it can be swapped. */
function ordersFor({ type, function: code, order }: Coding): readonly Order[] {
  if (/32|64/.test(type)) return ORDERS;
  if (code <= 2) return [order];
  return order === 'CDAB' || order === 'DCBA' ? ['CDAB', 'DCBA'] : ['ABCD', 'BADC'];
}

function liveOrders({ check, live, change, row }: RowView): unknown {
  const coding = check?.coding;
  const words = coding && live.words(spanOf(coding));
  if (!coding || !words) return nothing;
  if (!words.ok) return html`<span class="error">${liveProblemText(words.problem)}</span>`;
  return html`<div class="actions map-orders" role="group" aria-label=${t('map.orders')}>
    ${ordersFor(coding).map((order) => {
      const value = live.value({ ...coding, order }) ?? '';
      return html`<button
        class="small ${isExtreme(value) ? 'extreme' : ''}"
        aria-pressed=${order === coding.order}
        @click=${() => change({ order })}
      >
        <span class="muted">${order}</span>
        <strong
          >${check.register ? live.text({ ...check.register, order }) : `${exactly(value)} ${row.cells.unit ?? ''}`}</strong
        >
      </button>`;
    })}
  </div>`;
}

export function registerRow(view: RowView): TemplateResult {
  const { row, check, mistakes, notes, change } = view;
  const { cells } = row;
  const control = (column: MapColumn, otherwise = ''): Control => ({
    id: `row-${row.row}-${column}`,
    label: t(`map.column.${column}`),
    value: cells[column]?.length ? cells[column] : otherwise,
    invalid: mistakes.some((mistake) => mistake.column === column),
    style: `cell-${column}`,
    whenDone: column === 'address' || column === 'length',
    change: (value) => change({ [column]: value }),
  });
  const text = (column: MapColumn, placeholder?: string): TemplateResult =>
    textControl({ ...control(column), placeholder });
  const choice = (column: MapColumn, otherwise: string, choices: readonly Choice[]): TemplateResult =>
    choiceControl(control(column, otherwise), choices);
  const code = check?.coding?.function ?? 3;
  const type = check?.coding?.type ?? cells.type;
  const scaled = type !== 'bit' && type !== 'text';
  // One that is filled in stays, so that it can be cleared.
  const optional = (column: MapColumn, applies: boolean, example: string): unknown =>
    applies || cells[column] ? text(column, example) : nothing;
  return html`<fieldset class="map-register">
    <legend>
      ${t('map.rowNumber', { row: String(row.row) })}${check?.register ? ` · ${kindText(check.register)}` : nothing}
    </legend>
    <div class="map-cells">
      ${text('name')} ${text('address')}
      ${choice(
        'function',
        String(code),
        choicesOf(READ_FUNCTIONS, (each) => t(`map.function.${each}`)),
      )}
      ${choice('type', code <= 2 ? 'bit' : 'uint16', choicesOf(TYPES))}
      ${type === 'bit' && code > 2 ? text('bit') : nothing} ${type === 'text' ? text('length') : nothing}
      ${choice('order', 'ABCD', choicesOf(ORDERS))}
      ${scaled ? html`${text('scale', '1')} ${text('offset', '0')}` : nothing} ${text('unit')}
      ${choice(
        'access',
        'read',
        choicesOf(ACCESSES, (each) => t(`map.access.${each}`)),
      )}
    </div>
    <div class="map-row-foot">
      ${liveOrders(view)}
      <div class="actions">
        ${view.moveUp ? html`<button class="quiet" @click=${view.moveUp}>${t('map.moveUp')}</button>` : nothing}
        <button class="quiet" @click=${view.remove}>${t('card.remove')}</button>
      </div>
    </div>
    <details>
      <summary class=${mistakes.some(({ column }) => column && MORE.includes(column)) ? 'error' : ''}>
        ${t('map.more')}
      </summary>
      <div class="fields">
        ${choice('kind', '', [{ value: '', label: t('instrument.automatic') }, ...choicesOf(KINDS, (each) => t(`map.kind.${each}`))])}
        ${text('min')} ${text('max')} ${text('decimals', t('instrument.automatic'))} ${text('identifies')}
        ${choice('writeFunction', '', [{ value: '', label: t('instrument.automatic') }, ...choicesOf([16])])}
        ${optional('noValue', scaled, '0x8000; -9999')}
        ${optional('states', type !== 'text', t('map.statesExample'))}
        ${optional('bits', scaled, t('map.bitsExample'))}
      </div>
      ${cells.id ? html`<p class="hint">${t('map.keptId', { id: cells.id })}</p>` : nothing}
    </details>
    ${mistakes.map((mistake) => html`<p class="error">${mistakeText(mistake)}</p>`)}
    ${notes.map((note) => html`<p class="hint">${noteText(note)}</p>`)}
  </fieldset>`;
}
