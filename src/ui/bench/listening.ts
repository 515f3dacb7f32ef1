import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { AdapterState, AppState } from '../../model/bus-state';
import { lineLabel } from '../../model/line';
import type { Hearing } from '../../model/listening';
import { app } from '../app';
import { banner } from '../parts/banner';
import { adapterPrefix } from '../parts/places';
import { loadScreen } from '../shell/load-screen';
import { ensureConnected } from './adapter';

let loading: Promise<unknown> | undefined;

async function listenOnly(bus: string): Promise<void> {
  if (!(await app.report(app.bus.chooseSending(bus, 'never')))) return;
  // Naming the line would keep another site from being recognised.
  await ensureConnected(app.state?.adapters.length === 1 ? undefined : bus);
}

function listenButton(bus: string, style: string): TemplateResult {
  return html`<button class=${style} @click=${() => listenOnly(bus)}>${t('listen.only')}</button>`;
}

function leaveButton(bus: string, label: string): TemplateResult {
  return html`<button @click=${() => app.report(app.bus.chooseSending(bus, undefined))}>${label}</button>`;
}

function hearingText({ phase, line }: Hearing): string {
  return t(`listen.${phase}`, { line: lineLabel(line) });
}

/** With no adapter, giving way is nothing to tell of. */
function givesWay({ listening, connection }: AdapterState): boolean {
  return listening?.sending === 'yield' && connection.phase === 'connected';
}

export function maySend({ listening }: AdapterState): boolean {
  return (listening?.sending ?? 'always') === 'always';
}

/** For the toolbar, or the adapter's own row. While Probebook gives way, the panel has the button. */
export function listenOnlyButton(adapter: AdapterState): unknown {
  return adapter.listening?.sending === 'never' || givesWay(adapter)
    ? nothing
    : listenButton(adapter.id, 'quiet');
}

/** At the top of the bench, since nothing is logged on that line until it is answered. */
export function givingWayPanel(adapter: AdapterState, state: AppState): unknown {
  if (!givesWay(adapter)) return nothing;
  const { id } = adapter;
  const prefix = adapterPrefix(adapter, state);
  const share = async (): Promise<void> =>
    (await loadScreen(() => import('../listening/dialogs'))).askToShare(id, prefix);
  return banner(
    'warning',
    html`<p><strong>${prefix}${t('listen.yield')}</strong> ${t('listen.yield.next')}</p>`,
    html`${listenButton(id, 'primary')} <button @click=${share}>${t('listen.share')}</button>`,
  );
}

/** Above the cards, for each adapter. */
export function listeningPanel(adapter: AdapterState, state: AppState): unknown {
  const { id, listening } = adapter;
  const prefix = adapterPrefix(adapter, state);
  if (listening?.sending === 'always')
    return banner('warning', prefix + t('listen.always'), leaveButton(id, t('listen.stopSharing')));
  if (listening?.sending !== 'never') return nothing;

  const { hearing } = listening;
  return banner(
    'info',
    html`<p><strong>${prefix}${t('listen.never')}</strong> ${hearing ? hearingText(hearing) : nothing}</p>`,
    leaveButton(id, t('listen.stop')),
  );
}

/** Below the cards. */
export function otherAddresses({ id, listening }: AdapterState): unknown {
  const hearing = listening?.sending === 'never' ? listening.hearing : undefined;
  if (!hearing?.others.length) return nothing;
  loading ??= loadScreen(() => import('../listening/other-addresses')).catch(() => (loading = undefined));
  return html`<pb-other-addresses .bus=${id} .hearing=${hearing}></pb-other-addresses>`;
}
