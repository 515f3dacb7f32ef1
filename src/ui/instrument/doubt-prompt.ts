import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { app } from '../app';

/** Which unit is this? It is logged all the while, so the question can wait. */
export function doubtPrompt({ instrument: { id, doubt, logging }, mayBe }: LiveInstrument): unknown {
  if (!doubt || !mayBe) return nothing;
  return html`<p class="prompt doubt">
    <span
      >${t(`doubt.${doubt.reason}`)} ${t(logging?.limits?.length ? 'doubt.watched' : 'doubt.meanwhile')}</span
    >
    ${mayBe.map(
      (other) =>
        html`<button class="small" @click=${() => app.report(app.repairs.merge(id, other.id))}>
          ${t('doubt.same', other)}
        </button>`,
    )}
    <button class="small" @click=${() => app.report(app.bus.anotherUnit(id))}>${t('doubt.another')}</button>
  </p>`;
}
