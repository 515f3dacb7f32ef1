/** The ways into the merge dialog, which loads on demand. */
import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { mayBeOneUnit } from '../../rules/handovers';
import { loadScreen } from '../shell/load-screen';

/** For any entry: on the bench, removed, at another site, or from a CSV file. */
export async function openMergeDialog(id: string): Promise<void> {
  await (await loadScreen(() => import('./merge-dialog'))).askToMerge(id);
}

/** For a row of a list. It shows only if another of the entries could be the same unit. */
export function mergeButton(entry: Instrument, name: string, all: readonly Instrument[]): unknown {
  const isOffBench = (other: Instrument): boolean => [entry, other].some(({ state }) => state === 'removed');
  if (!all.some((other) => isOffBench(other) && mayBeOneUnit(entry, other))) return nothing;
  return html`<button
    class="quiet"
    aria-label=${t('merge.openNamed', { name })}
    @click=${() => openMergeDialog(entry.id)}
  >
    ${t('merge.open')}
  </button>`;
}
