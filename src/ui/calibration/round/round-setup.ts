import { groupBy, minBy, uniqBy } from 'es-toolkit';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { modelName, problemText } from '../../../i18n/describe';
import { formatSeries } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { Candidate } from '../../../instruments/sharing';
import { ok } from '../../../model/problem';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { select } from '../../parts/controls';
import { Part } from '../../parts/element';
import { instrumentTicks } from '../../parts/instrument-ticks';
import { Query } from '../../parts/query';
import { measurementOf, survey, surveyInputs, type RackSurvey } from '../candidates';
import '../method-choice';
import { Party, type Probes } from '../party';
import { once } from '../reading-records';
import type { Start } from '../setup-form';

const idOf = ({ situation }: Candidate): string => situation.instrument.id;
const modelOf = ({ situation }: Candidate): string => situation.instrument.model;
const ledBy = (lead: Candidate, all: readonly Candidate[]): Probes => [
  lead,
  ...all.filter((each) => each !== lead),
];

/** How many bottles it takes, if this one's usual standards are followed. */
function bottlesUnder(lead: Candidate, all: readonly Candidate[]): number {
  const { standards, planned } = new Party(ledBy(lead, all), undefined).arrange({});
  return standards.length + 100 * planned.filter(({ plan }) => !plan).length;
}

function unavailableList({ unavailable }: RackSurvey): unknown {
  if (unavailable.length === 0) return nothing;
  const byReason = groupBy(unavailable, ({ instrument, problem }) => problemText(problem, instrument.model));
  const reasons = Object.entries(byReason).map(
    ([reason, group]) =>
      html`<p>${formatSeries(group.map(({ instrument }) => instrument.name))}: ${reason}</p>`,
  );
  return banner('info', html`<strong>${t('round.unavailable')}</strong> ${reasons}`);
}

/** One set-up for all: which probes, and then the form that a single calibration has. */
@customElement('pb-round-setup')
export class RoundSetup extends Part {
  @state() private family: string | undefined;
  @state() private unticked: readonly string[] = [];
  @state() private leadModel: string | undefined;
  @property({ attribute: false }) checkOnly = false;
  /** Only these instruments are offered, and one alone makes a round. */
  @property({ attribute: false }) among: readonly string[] | undefined;
  private readonly loaded = new Query(this, {
    inputs: surveyInputs,
    read: async () => {
      const [found, shelf] = await Promise.all([survey(this.among), app.calibration.standards()]);
      return ok({ ...found, shelf: shelf.ok ? shelf.value : [] });
    },
  });

  private readonly start: Start = (entries) =>
    app.rounds.start(
      entries.map((entry) => ({ ...entry, setup: { ...entry.setup, checkOnly: this.checkOnly } })),
    );

  protected override render(): unknown {
    if (!this.loaded.result) return html`<p class="muted" role="status">${t('round.reading')}</p>`;
    return once(this.loaded.result, (loaded) => {
      const families = [...loaded.families]
        .filter(([key, { length }]) => length > 1 || key === this.family || this.among)
        .sort(([, a], [, b]) => b.length - a.length);
      const [family, all = []] = families.find(([key]) => key === this.family) ?? families[0] ?? [];
      if (family === undefined) {
        return html`<div class="empty">
            <p>${t('round.none')}</p>
            <a href="#/bench">${t('action.toBench')}</a>
          </div>
          ${unavailableList(loaded)}`;
      }
      const ticked = all.filter((each) => !this.unticked.includes(idOf(each)));
      const leads = uniqBy(ticked, modelOf);
      const lead =
        leads.find((each) => modelOf(each) === this.leadModel) ??
        minBy(leads, (each) => bottlesUnder(each, ticked));
      const tick = (ids: readonly string[]): void => {
        this.unticked = all.map(idOf).filter((id) => !ids.includes(id));
      };
      // Once the form is being filled in, a probe that falls silent must not put another in its place.
      const pin = (): void => {
        this.family ??= family;
        this.leadModel ??= lead && modelOf(lead);
      };
      return html`<div class="cal-setup">
        <div class="cal-side-panels">
          <section class="panel">
            ${families.length > 1 ? this.familyChoice(new Map(families), family) : nothing}
            ${instrumentTicks(
              t('round.probes'),
              all.map(({ situation }) => situation.instrument),
              ticked.map(idOf),
              tick,
            )}
            ${lead && leads.length > 1 ? this.leadChoice(leads, lead) : nothing}
          </section>
          <fieldset class="panel">
            <legend>${t('cal.what')}</legend>
            ${this.option(false, t('round.adjust'), t('round.adjust.help'))}
            ${this.option(true, t('cal.checkOnly'), t('round.checkOnly.help'))}
          </fieldset>
          ${unavailableList(loaded)}
        </div>
        <section class="panel cal-form" @input=${pin}>
          <h2 class="visually-hidden">${t('cal.stage.setup')}</h2>
          ${lead ? html`<pb-setup-form .probes=${ledBy(lead, ticked)} .shelf=${loaded.shelf} .start=${this.start}></pb-setup-form>` : html`<p class="muted">${t('problem.round-empty')}</p>`}
        </section>
      </div>`;
    });
  }

  private familyChoice(families: RackSurvey['families'], value: string): TemplateResult {
    return select({
      id: 'round-family',
      label: t('round.family'),
      choices: [...families.keys()],
      value,
      text(family) {
        const probes = families.get(family) ?? [];
        return `${probes[0] ? measurementOf(probes[0]) : ''} (${probes.length})`;
      },
      choose: (family) => (this.family = family),
    });
  }

  private leadChoice(leads: readonly Candidate[], lead: Candidate): TemplateResult {
    return select({
      id: 'round-lead',
      label: t('round.lead'),
      choices: leads.map(modelOf),
      value: modelOf(lead),
      text: modelName,
      choose: (model) => (this.leadModel = model),
    });
  }

  private option(checkOnly: boolean, name: string, help: string): TemplateResult {
    return html`<label class="cal-option">
      <input
        type="radio"
        name="purpose"
        .checked=${checkOnly === this.checkOnly}
        @change=${() => (this.checkOnly = checkOnly)}
      />
      <strong>${name}</strong>
      <span class="muted">${help}</span>
    </label>`;
  }
}
