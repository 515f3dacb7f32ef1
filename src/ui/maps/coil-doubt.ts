/** Asks whether a row that the first release stored as bit 0 of a holding register is really a coil. */
import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { MapCheck } from '../../maps/check';
import { addressText } from '../../maps/numbers';
import type { DraftRow, MapDraft } from '../../model/register-map';
import { banner } from '../parts/banner';

export function coilQuestions(
  { rows }: MapDraft,
  { rows: checks, numbering }: MapCheck,
  change: (change: Partial<MapDraft>) => void,
): unknown[] {
  return checks.map(({ draft, register }) => {
    if (!register?.mayBeCoil) return nothing;
    const settle = (cells: DraftRow['cells']): void =>
      change({ rows: rows.map((each) => (each === draft ? { row: draft.row, cells } : each)) });
    const address = draft.cells.address ?? '';
    const coil = {
      function: '1',
      bit: '',
      address: numbering === '4xxxx' ? addressText(register.address, 1, numbering) : address,
    };
    return banner(
      'warning',
      t('map.coil.question', { name: register.name, address }),
      html`<button class="small" @click=${() => settle({ ...draft.cells, ...coil })}>
          ${t('map.coil.yes')}
        </button>
        <button class="small" @click=${() => settle(draft.cells)}>${t('map.coil.no')}</button>`,
    );
  });
}
