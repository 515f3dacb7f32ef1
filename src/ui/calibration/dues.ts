import { html, nothing, type ReactiveControllerHost } from 'lit';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { ok, type Result } from '../../model/problem';
import { urgencyOf, type Due, type Urgency } from '../../rules/calibration-status';
import { localDay } from '../../rules/local-text';
import { app } from '../app';
import { icon, type IconName } from '../parts/icons';
import { Query } from '../parts/query';

/** By instrument. Undefined until they have been read. */
export type Dues = Result<Readonly<Record<string, Due>>> | undefined;

/** One serves a whole screen. */
export function duesQuery(host: ReactiveControllerHost): Query<Record<string, Due>> {
  return new Query(host, {
    inputs: () =>
      app.state?.instruments.map(({ instrument, underTest }) => [
        instrument.id,
        instrument.correction,
        underTest,
      ]),
    follows: ['calibrations', 'changes'],
    // An empty bench need not load the calibration service.
    read: async () => (app.state?.instruments.length ? app.calibration.dues() : ok({})),
  });
}

const LOOKS: Readonly<Record<Urgency, readonly [string, IconName]>> = {
  never: ['idle', 'info'],
  valid: ['idle', 'clock'],
  soon: ['maintenance', 'clock'],
  overdue: ['failure', 'clock'],
  failed: ['failure', 'failure'],
  unchecked: ['out-of-spec', 'out-of-spec'],
  altered: ['failure', 'failure'],
  newer: ['out-of-spec', 'out-of-spec'],
  unknown: ['out-of-spec', 'out-of-spec'],
};

export function dueNote(
  { instrument, underTest }: Pick<LiveInstrument, 'instrument' | 'underTest'>,
  dues: Dues,
): unknown {
  const note = (tone: string, shape: IconName, text: string): unknown =>
    html`<span class="due ${tone}">${icon(shape)}${text}</span>`;
  if (underTest) return note('check', 'check', t('cal.due.open'));
  if (dues && !dues.ok)
    return html`<span title=${problemText(dues.problem)}
      >${note(...LOOKS.unknown, t('cal.due.unknown'))}</span
    >`;
  const due = dues?.value[instrument.id];
  if (!due) return nothing;
  const urgency = urgencyOf(due, Date.now());
  return html`${note(...LOOKS[urgency], t(`cal.due.${urgency}`, { date: localDay(due.dueAt ?? 0) }))}
  ${due.beforeLoss ? note(...LOOKS.unknown, t('cal.due.beforeLoss')) : nothing}
  ${due.awaitsLab ? note('maintenance', 'clock', t('cal.due.awaits')) : nothing}`;
}
