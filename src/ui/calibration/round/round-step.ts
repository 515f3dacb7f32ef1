import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { word } from '../../../i18n/describe';
import { formatSeries } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { FlowView } from '../../../model/calibration-flow';
import type { Dip, RoundProbe, RoundView } from '../../../model/round';
import { isExpired } from '../../../rules/calibration-status';
import { awaitingDecision } from '../../../rules/rack';
import { sameStandard } from '../../../rules/standards';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { Part } from '../../parts/element';
import { table } from '../../parts/table';
import { isStillInProcess } from '../demo-panel';
import { outcomeBadge } from '../remarks';
import { ARMING_MS, askFirst } from '../step';
import { mediumName } from '../wording';
import './confirmation';
import type { ShownWrites } from './confirmation';
import { actionsCell, nameOf, notesCell, probeTable, vouchForAll } from './probe-rows';
import { tally } from './summary';

/** The calibrations that are to take a reading in the standard at hand. */
function dipping({ probes }: RoundView): FlowView[] {
  return probes.flatMap(({ flow, state }) => (flow?.step.kind === 'dip' && state !== 'waiting' ? flow : []));
}

function shownWrites({ toConfirm, probes }: RoundView): ShownWrites[] {
  return toConfirm.flatMap((writes) => {
    const probe = probes.find(({ instrument }) => instrument === writes.instrument);
    const record = probe?.flow?.record;
    return record ? { ...writes, name: nameOf(probe), model: record.model, inForce: record.after } : [];
  });
}

export const isOver = ({ probes }: RoundView): boolean => probes.every(({ state }) => state === 'ended');

/** One dip of a round, or its verdicts. It is made anew for each, so that a double tap cannot reach the next. */
@customElement('pb-round-step')
export class RoundStep extends Part {
  @property({ attribute: false }) view!: RoundView;
  /** Its probes stay in service afterwards. */
  @property({ attribute: false }) inVisit = false;
  @state() private armed = false;

  protected override firstUpdated(): void {
    setTimeout(() => (this.armed = true), ARMING_MS);
    this.querySelector('h2')?.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    const { view } = this;
    if (isOver(view)) return this.verdicts();
    const { dip, probes, toConfirm } = view;
    const refused = awaitingDecision(view);
    const shown = refused.length > 0 ? probes.filter(({ state }) => state !== 'ended') : probes;
    const title = dip
      ? t('round.dip', {
          number: dip.turn,
          total: dip.turn + dip.next.length,
          standard: mediumName(dip.standard),
        })
      : refused.length > 0
        ? t('round.refused', { names: formatSeries(refused.map(nameOf)) })
        : t('round.probes');
    const cancel = (): void =>
      askFirst(
        t('round.cancel.title'),
        html`<p>${t('round.cancel.text')}</p>`,
        t('round.cancel.button'),
        () => app.report(app.rounds.finish()),
      );
    return html`<section class="panel cal-step round-step">
      <header>
        <h2 tabindex="-1">${title}</h2>
        ${dip?.next.length ? html`<p class="muted">${t('round.then', { standards: formatSeries(dip.next.map(mediumName)) })}</p>` : nothing}
        ${this.demoMove()}
      </header>
      ${toConfirm.length > 0 ? html`<pb-round-confirmation .probes=${shownWrites(view)}></pb-round-confirmation>` : nothing}
      ${vouchForAll(probes)} ${dip ? this.lead(dip) : nothing}
      ${refused.length > 0 ? html`<p class="lead" role="status">${t('round.refused.help')}</p>` : nothing}
      ${probeTable(shown, probes)}
      <div class="actions cal-actions ${toConfirm.length > 0 ? 'warned' : ''}">
        ${dip ? this.forward(dip) : nothing}
        <button type="button" @click=${cancel}>${t('action.cancel')}</button>
      </div>
    </section>`;
  }

  private lead({ taking }: Dip): unknown {
    const flows = dipping(this.view);
    const distinct = (of: (flow: FlowView) => string | undefined): string[] => [
      ...new Set(flows.flatMap((flow) => of(flow) ?? [])),
    ];
    const instructions = distinct(({ step, record }) =>
      step.kind === 'dip' && step.instruction ? word(record.model, step.instruction) : undefined,
    );
    const expired = distinct(({ record }) => {
      const standard = record.points[record.point ?? -1]?.standard;
      return standard && isExpired(standard, record.time)
        ? t('cal.expiredWarning', { standard: mediumName(standard), date: standard.expiry })
        : undefined;
    });
    return html`<div>
        <p class="lead" role="status">${t(taking ? 'round.stay' : 'round.putIn')}</p>
        ${taking ? nothing : instructions.map((text) => html`<p class="muted">${text}</p>`)}
      </div>
      ${expired.map((text) => banner('warning', text))}`;
  }

  private forward({ turn, taking, writes, canGoOn }: Dip): unknown {
    const { view } = this;
    const isReady =
      this.armed &&
      !taking &&
      view.probes.some(({ state }) => state === 'ready') &&
      !dipping(view).some(isStillInProcess);
    const isWriting = view.probes.some(({ flow }) => flow?.step.kind === 'busy' && flow.step.text);
    const hasWaiting = view.probes.some(({ state }) => state === 'waiting');
    return html`<button
        class="primary"
        ?disabled=${!isReady}
        @click=${() => app.report(app.rounds.take(turn))}
      >
        ${t(writes ? 'round.calibratePoint' : 'cal.next')}
      </button>
      ${
        canGoOn
          ? html`<button @click=${() => app.report(app.rounds.goOn(turn))}>${t('round.goOn')}</button>
              <small class="muted">${t('round.goOn.help')}</small>`
          : nothing
      }
      ${isWriting && hasWaiting ? html`<small class="muted">${t('round.busy.help')}</small>` : nothing}`;
  }

  /** The demo's stand-in for a pair of hands. */
  private demoMove(): unknown {
    const standard = this.view.dip?.standard;
    const places = dipping(this.view).flatMap(({ demo }) => demo?.medium ?? []);
    if (!standard || places.length === 0) return nothing;
    const values = { standard: mediumName(standard) };
    return html`<div class="cal-demo">
      ${
        places.every((place) => sameStandard(place, standard))
          ? html`<p class="where">${t('round.demo.in', values)}</p>`
          : html`<button class="primary" @click=${() => app.report(app.rounds.moveDemoProbes(standard))}>
              ${t('round.demo.move', values)}
            </button>`
      }
    </div>`;
  }

  private verdicts(): TemplateResult {
    const { probes } = this.view;
    const number = probes.filter(({ canAdjust }) => canAdjust).length;
    const cutShort = probes.filter(({ canRetry, flow }) => canRetry && !flow?.record.verdict);
    const retryAll = async (): Promise<void> => {
      for (const { instrument } of cutShort) await app.report(app.rounds.retry(instrument));
    };
    return html`<section class="panel cal-step round-step">
      <h2 tabindex="-1">${t('cal.stage.verdict')}. ${tally(probes.map(({ flow }) => flow?.record))}</h2>
      ${vouchForAll(probes)}
      <div class="round-table round-rows">
        ${table(
          t('round.probes'),
          [
            { title: t('cal.instrument'), cell: (probe) => html`<strong>${nameOf(probe)}</strong>` },
            {
              title: t('cal.stage.verdict'),
              cell: ({ flow }) => (flow ? outcomeBadge(flow.record) : t('round.state.notStarted')),
            },
            { title: t('round.why'), cell: (probe) => notesCell(probe, probes) },
            ...(probes.every(({ flow }) => flow?.record.verdict === 'pass')
              ? []
              : [
                  {
                    title: t('cal.action'),
                    numeric: true,
                    cell: (probe: RoundProbe) => actionsCell(probe, probes),
                  },
                ]),
          ],
          probes,
        )}
      </div>
      ${this.inVisit ? html`<p>${t('visit.roundOver')}</p>` : nothing}
      <div class="cal-confirm" ?hidden=${this.inVisit}>
        <p class="lead">${t(number > 0 ? 'round.adjustOrReturn' : 'round.return')}</p>
        <p class="muted">${t('round.return.help')}</p>
      </div>
      <div class="actions cal-actions warned">
        ${
          number > 0
            ? html`<button
                class="primary"
                ?disabled=${!this.armed}
                @click=${() => app.report(app.rounds.adjustFailed())}
              >
                ${t('round.adjustFailed', { number })}
              </button>`
            : nothing
        }
        <button
          class=${number > 0 ? '' : 'primary'}
          ?disabled=${!this.armed}
          @click=${() => app.report(app.rounds.finish())}
        >
          ${t('cal.next')}
        </button>
        ${cutShort.length > 1 ? html`<button @click=${retryAll}>${t('round.retryAll', { number: cutShort.length })}</button>` : nothing}
      </div>
    </section>`;
  }
}
