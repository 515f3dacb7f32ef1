import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import { localDay, urgencyOf, type Due, type Urgency } from '../../rules/calibration-status';
import { app } from '../app';
import { icon, type IconName } from '../parts/icons';

/** A calibration's start and end, and a change of screen, are seen at once. A restored backup can wait. */
const REFRESH_MS = 15_000;

let dues: Readonly<Record<string, Due>> = {};
let asked = { about: '', at: 0 };

export function dueFor(id: string): Due | undefined {
  const bench = app.state?.instruments.map(({ instrument, underTest }) => [
    instrument.id,
    underTest,
    instrument.correction,
  ]);
  const about = JSON.stringify([location.hash, bench]);
  if (about !== asked.about || Math.abs(Date.now() - asked.at) > REFRESH_MS) {
    asked = { about, at: Date.now() };
    void app.calibration.dues().then((result) => {
      if (result.ok) dues = result.value;
      app.changed();
    });
  }
  return dues[id];
}

const LOOKS: Readonly<Record<Urgency, readonly [string, IconName]>> = {
  never: ['idle', 'info'],
  valid: ['idle', 'clock'],
  soon: ['maintenance', 'clock'],
  overdue: ['failure', 'clock'],
  failed: ['failure', 'failure'],
  unchecked: ['out-of-spec', 'out-of-spec'],
  newer: ['out-of-spec', 'out-of-spec'],
  unknown: ['out-of-spec', 'out-of-spec'],
};

export function dueNote({ instrument, underTest }: LiveInstrument): unknown {
  const due = dueFor(instrument.id);
  const note = (tone: string, shape: IconName, text: string): unknown =>
    html`<span class="due ${tone}">${icon(shape)}${text}</span>`;
  if (underTest) return note('check', 'check', t('cal.due.open'));
  if (!due) return nothing;
  const urgency = urgencyOf(due, Date.now());
  return html`${note(...LOOKS[urgency], t(`cal.due.${urgency}`, { date: localDay(due.dueAt ?? 0) }))}
  ${due.awaitsLab ? note('maintenance', 'clock', t('cal.due.awaits')) : nothing}`;
}
