/** A round's probes side by side: each one's reading, error and stability, and what can be done about it. */
import { html, nothing, type TemplateResult } from 'lit';
import { problemText, word } from '../../../i18n/describe';
import { formatSeries, formatValue } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { LiveInstrument } from '../../../model/bus-state';
import type { CalibrationRecord } from '../../../model/calibration';
import type { FlowView, Watching } from '../../../model/calibration-flow';
import type { RoundProbe } from '../../../model/round';
import { isWithin, outcomeOf } from '../../../rules/calibration-status';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { icon } from '../../parts/icons';
import { table } from '../../parts/table';
import { answerAnotherUnit } from '../../repairs/another-unit';
import { isStillInProcess } from '../demo-panel';
import { warningTexts } from '../gauge';
import { outcomeBadge } from '../remarks';
import { askFirst, holdsLine } from '../step';
import { waysBack } from '../ways-back';
import { why } from '../why';
import {
  cautionTexts,
  changesText,
  decimalsToJudge,
  endingText,
  holdsText,
  mediumName,
  refusalTexts,
  signed,
  takenIn,
  withUnit,
} from '../wording';

function liveOf({ instrument }: Pick<RoundProbe, 'instrument'>): LiveInstrument | undefined {
  return app.state?.instruments.find((each) => each.instrument.id === instrument);
}

export function nameOf(probe: Pick<RoundProbe, 'instrument' | 'flow'>): string {
  return liveOf(probe)?.instrument.name ?? probe.flow?.record.name ?? '';
}

/** The present reading, if it is in the standard at hand. */
function watched({ state, flow }: RoundProbe): Watching | undefined {
  return flow && state !== 'waiting' && !isStillInProcess(flow) ? flow.watching : undefined;
}

type Shown = Pick<Watching, 'value' | 'celsius' | 'reference' | 'tolerance'>;

function readingCell({ value, celsius }: Shown, { decimals, unit }: CalibrationRecord): unknown {
  if (value === undefined) return '–';
  return html`<span class="round-value">${formatValue(value, decimals)}</span> ${unit}
    ${celsius === undefined ? nothing : html`<small class="muted">${withUnit(formatValue(celsius, 1), '°C')}</small>`}`;
}

function errorCell(shown: Shown, { decimals }: CalibrationRecord): unknown {
  const { value, reference } = shown;
  if (value === undefined || reference === undefined) return '–';
  const within = isWithin(shown);
  return html`<span class="round-tone ${within ? 'good' : 'out-of-spec'}">
    ${signed(value - reference, decimalsToJudge(shown, decimals))}
    <small>${t(within ? 'cal.within' : 'cal.outside')}</small>
  </span>`;
}

/** Once a reading has been taken, it stays on show until the next is due. */
function figureCell(probe: RoundProbe, cell: (shown: Shown, record: CalibrationRecord) => unknown): unknown {
  const { flow, state } = probe;
  if (!flow) return '–';
  const isDipping = flow.step.kind === 'dip' && state !== 'waiting';
  const last = takenIn(flow.record).sort((a, b) => b.capture.time - a.capture.time)[0];
  if (isDipping || !last) return cell(watched(probe) ?? {}, flow.record);
  const taken =
    cell === readingCell
      ? html`<small class="round-taken muted"
          >${t('round.taken', { standard: mediumName(last.standard) })}</small
        >`
      : nothing;
  return [cell(last.capture, flow.record), taken];
}

function stateCell(probe: RoundProbe): unknown {
  const { flow, state } = probe;
  if (!flow) return t(state === 'busy' ? 'cal.busy' : 'round.state.notStarted');
  const { step, record } = flow;
  if (record.ending) return outcomeBadge(record);
  if (step.kind === 'refused') return html`<strong class="error">${t('cal.refused')}</strong>`;
  if (step.kind === 'busy') return step.text ? word(record.model, step.text) : t('cal.busy');
  if (state === 'unconfirmed') return t('round.state.unconfirmed');
  if (step.kind !== 'dip') return state === 'doubted' ? t('round.state.doubted') : t('cal.review');
  const standard = record.points[step.point]?.standard;
  if (state === 'waiting') return standard && t('round.state.waiting', { standard: mediumName(standard) });
  const { stable = false, progress = 0, value } = watched(probe) ?? {};
  return html`<span class="steadiness ${stable ? 'good' : 'check'}">
    <strong
      >${icon(stable ? 'good' : 'clock')}
      ${t(value === undefined ? 'cal.noValue' : stable ? 'cal.stable' : 'cal.settling')}</strong
    >
    <progress aria-label="${t('cal.stability')}: ${nameOf(probe)}" .value=${progress}></progress>
  </span>`;
}

function warningsOn(probe: RoundProbe, flow: FlowView): string[] {
  const { step, record, cautions = [] } = flow;
  const watching = step.kind === 'dip' ? watched(probe) : undefined;
  const isDoubted = probe.state === 'doubted' && !isStillInProcess(flow);
  return [
    ...(flow.notStored ? [`${t('cal.notStored')} ${problemText(flow.notStored)}`] : []),
    ...(flow.problem && step.kind !== 'busy' ? [problemText(flow.problem, record.model)] : []),
    ...(step.kind === 'refused' ? refusalTexts(record.model, step.refusal) : []),
    ...(watching ? warningTexts(watching, liveOf(probe), isDoubted) : []),
    ...(isDoubted ? cautionTexts(record, cautions) : []),
  ];
}

/** What the user must vouch for before anything more is sent to it. */
function needsVouching(probe: RoundProbe): boolean {
  const live = liveOf(probe);
  const isCutOff = probe.state === 'ended' && probe.flow?.record.holds === 'unknown';
  return (probe.state === 'unvouched' || isCutOff) && live?.mayBeSwapped === true && !live.gap;
}

/** After a restart, a whole rack with no serial numbers is in question, and one answer can serve for all of it. */
function askedTogether(probes: readonly RoundProbe[]): RoundProbe[] {
  const asked = probes.filter((probe) => {
    const live = liveOf(probe);
    return needsVouching(probe) || (probe.state !== 'ended' && live?.mayBeSwapped === true && !live.gap);
  });
  return asked.length > 1 && asked.some(needsVouching) ? asked : [];
}

/** Whether its own row has to ask. */
function isAskedAlone(probe: RoundProbe, all: readonly RoundProbe[]): boolean {
  return needsVouching(probe) && askedTogether(all).length === 0;
}

export function vouchForAll(probes: readonly RoundProbe[]): unknown {
  const asked = askedTogether(probes);
  if (asked.length === 0) return nothing;
  const vouch = async (): Promise<void> => {
    for (const { instrument } of asked) await app.report(app.calibration.sameUnit(instrument));
  };
  return banner(
    'warning',
    t('round.sameUnits.help', { names: formatSeries(asked.map(nameOf)) }),
    html`<button type="button" class="primary" @click=${vouch}>
      ${t('round.sameUnits', { number: asked.length })}
    </button>`,
  );
}

/** Why it has its verdict, or how far it got, and the coefficients that it changed. */
export function account(record: CalibrationRecord): unknown {
  const { model, before, after, holds } = record;
  const ending = endingText(record);
  const changes = (holds === 'adjusted' ? after : []).filter(({ key, value }) =>
    before.some((was) => was.key === key && was.value !== value),
  );
  return [
    outcomeOf(record) === record.verdict ? why(record) : nothing,
    ending
      ? html`<p>${ending} ${t('cal.stated', { name: t('cal.holds'), value: holdsText(record) })}</p>`
      : nothing,
    changes.length > 0 ? html`<p class="muted">${changesText(model, changes, before)}</p>` : nothing,
  ];
}

export function notesCell(probe: RoundProbe, all: readonly RoundProbe[]): unknown {
  const { flow, state, problem, behind } = probe;
  const model = flow?.record.model ?? liveOf(probe)?.instrument.model;
  const warnings = [
    ...(problem ? [problemText(problem, model)] : []),
    ...(flow ? warningsOn(probe, flow) : []),
    ...(isAskedAlone(probe, all) ? [t('cal.sameUnit.help')] : []),
  ].map((text) => html`<p class="round-warning">${icon('out-of-spec')}${text}</p>`);
  if (!flow) return warnings;
  const { record, step } = flow;
  const isDoubted = state === 'doubted' && !isStillInProcess(flow);
  const proposed = isDoubted && step.kind === 'review' ? (step.confirmation.proposed ?? []) : [];
  return [
    record.ending ? account(record) : nothing,
    warnings,
    proposed.length > 0
      ? html`<p>${t('cal.proposed')}: ${changesText(record.model, proposed, record.after)}</p>`
      : nothing,
    isDoubted || state === 'refused' ? waysBack(flow) : nothing,
    behind && state === 'waiting' ? html`<p class="muted">${t('round.behind')}</p>` : nothing,
  ];
}

export function actionsCell(probe: RoundProbe, all: readonly RoundProbe[]): TemplateResult {
  const { instrument, flow, state, canRetry } = probe;
  const [name, live] = [nameOf(probe), liveOf(probe)];
  const button = (label: string, act: () => unknown, style = ''): TemplateResult =>
    html`<button type="button" class="small ${style}" aria-label="${label}: ${name}" @click=${act}>
      ${label}
    </button>`;
  const accept = ({ turn, cautions = [] }: FlowView): TemplateResult =>
    button(
      t(state === 'doubted' && cautions.length > 0 ? 'round.writeAnyway' : 'cal.anyway'),
      () => app.report(app.rounds.accept(instrument, { turn, warned: state === 'doubted' })),
      state === 'doubted' ? '' : 'quiet',
    );
  const leaveOut = ({ record }: FlowView): void =>
    askFirst(
      t('round.leaveOut.title', { name }),
      html`<p>${t('round.leaveOut.text')}</p>
        ${holdsLine(record)}`,
      t('round.leaveOut'),
      () => app.report(app.rounds.leaveOut(instrument)),
    );
  const mayAccept =
    flow &&
    !isStillInProcess(flow) &&
    (state === 'doubted' || (state === 'settling' && flow.watching?.value !== undefined));
  return html`<div class="actions">
    ${mayAccept ? accept(flow) : nothing}
    ${isAskedAlone(probe, all) ? button(t('cal.sameUnit'), () => app.report(app.calibration.sameUnit(instrument))) : nothing}
    ${live && needsVouching(probe) ? button(t('another.answer'), () => answerAnotherUnit(live), 'quiet') : nothing}
    ${canRetry ? button(t('cal.retry'), () => app.report(app.rounds.retry(instrument))) : nothing}
    ${flow && state !== 'ended' ? button(t('round.leaveOut'), () => leaveOut(flow), 'quiet') : nothing}
  </div>`;
}

export function probeTable(shown: readonly RoundProbe[], all: readonly RoundProbe[]): TemplateResult {
  const stageOf = ({ flow }: RoundProbe): unknown =>
    flow && !flow.record.ending
      ? html`<small class="muted">${t(`cal.stage.${flow.record.stage}`)}</small>`
      : nothing;
  return html`<div class="round-table round-rows">
    ${table<RoundProbe>(
      t('round.probes'),
      [
        {
          title: t('cal.instrument'),
          cell: (probe) => html`<strong>${nameOf(probe)}</strong> ${stageOf(probe)}`,
        },
        { title: t('cal.now'), cell: (probe) => figureCell(probe, readingCell) },
        { title: t('cal.error'), cell: (probe) => figureCell(probe, errorCell) },
        { title: t('bench.status'), cell: (probe) => [stateCell(probe), notesCell(probe, all)] },
        { title: t('cal.action'), numeric: true, cell: (probe) => actionsCell(probe, all) },
      ],
      shown,
    )}
  </div>`;
}
