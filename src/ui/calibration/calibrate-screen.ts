import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { loadWords, modelName, problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { STAGES } from '../../model/calibration';
import type { FlowView } from '../../model/calibration-flow';
import type { Result } from '../../model/problem';
import { localDay } from '../../rules/local-text';
import { app } from '../app';
import { whereabouts } from '../instrument/readout';
import { isOnlyOverheard } from '../instrument/settings/contact';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { facts } from '../parts/facts';
import { panel } from '../parts/panel';
import { Query } from '../parts/query';
import './calibration.css';
import { demoPanel } from './demo-panel';
import { anotherUnitButton } from '../repairs/another-unit';
import './flow.css';
import { outcomeBadge } from './remarks';
import './setup';
import { ARMING_MS } from './step';
import { coefficientsTable, readingsTable } from './tables';
import { notesBesideWhy, why } from './why';
import { holdsText, takenIn } from './wording';

const PACE = { topics: ['flow', 'calibrations', 'state'], ms: 200 } as const;

/** The verdict takes the place of the step that had the focus. It is not in the document yet when this is called. */
function focusOnceShown(heading: Element | undefined): void {
  if (heading instanceof HTMLElement) queueMicrotask(() => heading.focus({ preventScroll: true }));
}

function stages(view: FlowView | undefined): TemplateResult {
  const { record, step } = view ?? {};
  const shown = [
    'setup',
    ...STAGES.filter((stage) => !record?.checkOnly || stage === 'as-found' || stage === 'verdict'),
  ] as const;
  const current = step?.kind === 'ended' ? 'verdict' : (record?.stage ?? 'setup');
  return html`<ol class="cal-stages" aria-label=${t('cal.stages')}>
    ${shown.map((stage) => html`<li aria-current=${stage === current ? 'step' : 'false'}>${t(`cal.stage.${stage}`)}</li>`)}
  </ol>`;
}

/** Shows the flow that runs in the bus worker. Leaving this screen does not disturb it. */
@customElement('pb-calibrate-screen')
export class CalibrateScreen extends LivePart {
  /** The instrument's id. */
  @property() path = '';
  private view: FlowView | undefined;
  private ready = false;
  @state() private armed = false;
  private leaving = false;
  /** The record that was shown before its probe was back. Once that is settled, the screen goes on to it. */
  private followed: string | undefined;
  private readonly latest: Query<FlowView | undefined, string> = new Query(this, {
    subject: () => this.path,
    paced: () => PACE,
    read: (id) => this.read(id),
    onResult: (result) => this.take(result),
  });

  private get live(): LiveInstrument | undefined {
    return app.state?.instruments.find(({ instrument }) => instrument.id === this.path);
  }

  protected override render(): unknown {
    const { live, view } = this;
    const { result } = this.latest;
    const failure = result?.ok === false ? banner('danger', problemText(result.problem)) : nothing;
    // The set-up form outlasts a failure, with what has been typed. A step that may be out of date does not.
    if (!this.ready || !result || (!result.ok && this.followed !== undefined)) return failure;
    if (!live && !view) {
      return html`<div class="empty">
        <p>${t('instrument.missing')}</p>
        <a href="#/bench">${t('action.toBench')}</a>
      </div>`;
    }
    return html`<header class="screen-head">
        <div>
          <h1>${t('cal.heading', { name: live?.instrument.name ?? view?.record.name ?? '' })}</h1>
          ${live ? html`<p class="muted">${modelName(live.instrument.model)} · ${whereabouts(live.instrument)}</p>` : nothing}
        </div>
        ${stages(view)}
      </header>
      ${failure}
      ${view?.notStored ? banner('danger', html`<p><strong>${t('cal.notStored')}</strong> ${problemText(view.notStored)}</p>`) : nothing}
      ${view ? this.flow(view) : this.setup()}`;
  }

  /** The form is only hidden, so that what has been typed outlasts a spell of silence. */
  private setup(): TemplateResult {
    const silent = this.live !== undefined && isOnlyOverheard(this.live);
    const toBench = html`<a href="#/bench">${t('action.toBench')}</a>`;
    return html`${silent ? banner('info', problemText({ code: 'listening-only' }), toBench) : nothing}
      <div ?hidden=${silent}><pb-calibration-setup .instrumentId=${this.path}></pb-calibration-setup></div>`;
  }

  private flow(view: FlowView): TemplateResult {
    const { record, step, turn } = view;
    if (record.round !== undefined && record.returnedAt === undefined)
      return banner('info', t('round.member'), html`<a href="#/round">${t('round.open')}</a>`);
    const main =
      step.kind === 'ended'
        ? this.verdict(view)
        : keyed(
            turn,
            html`<pb-calibration-step
              .view=${view}
              .live=${this.live}
              .finish=${this.finish}
            ></pb-calibration-step>`,
          );
    return html`<div class="cal-flow">
      ${main}
      <div class="cal-side">
        ${demoPanel(view)}
        ${takenIn(record).length > 0 ? panel(t('cal.readings'), readingsTable(record, 'brief')) : nothing}
      </div>
    </div>`;
  }

  private verdict({ record }: FlowView): TemplateResult {
    const { holds, dueAt, returnedAt, instrument, id } = record;
    const notes = notesBesideWhy(record);
    const mayAdjust = record.checkOnly && record.verdict === 'fail';
    const vouch = async (): Promise<boolean> => app.report(app.calibration.sameUnit(instrument));
    const dipped = record.points.some(({ standard }) => standard.kind !== 'reference');
    const mustVouch = holds === 'unknown' && this.live?.mayBeSwapped && !this.live.gap;
    return html`<section class="panel cal-step cal-verdict">
      <div role="status"><h2 tabindex="-1" ${ref(focusOnceShown)}>${outcomeBadge(record)}</h2></div>
      ${why(record)}
      ${
        notes.length > 0
          ? html`<ul class="cal-remarks">
              ${notes.map((text) => html`<li>${text}</li>`)}
            </ul>`
          : nothing
      }
      ${facts([
        [t('cal.holds'), holdsText(record)],
        [t('cal.nextDue'), dueAt === undefined ? undefined : localDay(dueAt)],
      ])}
      ${mustVouch ? banner('warning', t('cal.sameUnit.help'), html`<button @click=${vouch}>${t('cal.sameUnit')}</button> ${anotherUnitButton(this.live)}`) : nothing}
      ${coefficientsTable(record)}
      ${
        returnedAt === undefined && this.live
          ? html`<div class="cal-confirm">
                <p class="lead">
                  ${t(mayAdjust ? 'why.adjustOrReturn' : dipped ? 'cal.return' : 'cal.reconnect')}
                </p>
                <p class="muted">${t('cal.return.help')}</p>
              </div>
              <div class="actions cal-actions">
                ${mayAdjust ? html`<button class="primary" ?disabled=${!this.armed} @click=${this.adjustNow}>${t('why.adjustNow')}</button>` : nothing}
                <button class=${mayAdjust ? '' : 'primary'} ?disabled=${!this.armed} @click=${this.finish}>
                  ${t('cal.next')}
                </button>
              </div>`
          : html`<a href="#/calibrations/${id}">${t('cal.openRecord')}</a>`
      }
    </section>`;
  }

  private readonly finish = async (): Promise<void> => {
    const id = this.view?.record.id;
    if (await app.report(app.calibration.finish(this.path))) this.leave(id);
  };

  private readonly adjustNow = async (): Promise<void> => {
    this.armed = false;
    await app.report(app.calibration.adjustNow(this.path));
  };

  /** In place of this screen, so that Back does not lead into a new calibration. */
  private leave(record: string | undefined): void {
    // It stays connected for a moment after something else has led away from it.
    const isShown = this.isConnected && location.hash.startsWith('#/calibrate/');
    if (this.leaving || !isShown || record === undefined) return;
    this.leaving = true;
    location.replace(`#/calibrations/${record}`);
  }

  private async read(id: string): Promise<Result<FlowView | undefined>> {
    const view = await app.calibration.view(id);
    const model = (view.ok ? view.value?.record.model : undefined) ?? this.live?.instrument.model;
    if (model !== undefined) await loadWords(model);
    this.ready = app.state !== undefined && (model !== undefined || this.live === undefined);
    return view;
  }

  private take(result: Result<FlowView | undefined>): void {
    if (this.leaving) return;
    const view = result.ok ? result.value : undefined;
    if (view?.step.kind !== 'ended') this.armed = false;
    else setTimeout(() => (this.armed = this.view?.step.kind === 'ended'), ARMING_MS);
    if (view && view.record.returnedAt === undefined) this.followed = view.record.id;
    if (result.ok && this.view && !view && this.view.record.id === this.followed) this.leave(this.followed);
    else this.view = view;
  }
}
