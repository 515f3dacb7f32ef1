/** Pause, Remove and Disconnect end a calibration, so they ask first. */
import { html, nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { Interruption } from '../../model/calibration';
import type { Instrument } from '../../model/instrument';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';

const BUTTONS = { paused: 'card.pause', removed: 'card.remove', disconnected: 'bench.disconnect' } as const;

/** One that has ended only waits for its probe to go back, which a pause or a disconnection does not disturb. */
async function affected(ids: readonly string[], why: Interruption): Promise<Instrument[]> {
  const found: Instrument[] = [];
  for (const { instrument, underTest } of app.state?.instruments ?? []) {
    if (!underTest || !ids.includes(instrument.id)) continue;
    const view = await app.calibration.view(instrument.id);
    if (why === 'removed' || (view.ok && view.value && !view.value.record.ending)) found.push(instrument);
  }
  return found;
}

/** Runs `act` once the user has agreed to end the instruments' calibrations. With none open, runs `otherwise`. */
export async function unlessCalibrating(
  ids: readonly string[],
  why: Interruption,
  act: () => Promise<Result>,
  otherwise: () => void = () => void app.report(act()),
): Promise<void> {
  const instruments = await affected(ids, why);
  const [first] = instruments;
  if (!first) {
    otherwise();
    return;
  }
  const submit = async (): Promise<Result> => {
    const stops = await Promise.all(instruments.map(({ id }) => app.calibration.stop(id, why)));
    return stops.find(({ ok }) => !ok) ?? act();
  };
  openDialog(
    t(`cal.end.${why}.title`, { name: first.name }),
    (close) =>
      html`${banner(
        'warning',
        html`${instruments.map(({ name }) => html`<p><strong>${t('cal.end.open', { name })}</strong></p>`)}
          <p>${t(`cal.end.${why}`)}</p>`,
      )}
      ${why === 'removed' ? html`<p>${t('card.removeText')}</p>` : nothing}
      ${form({ fields: () => [], submit, submitLabel: t(BUTTONS[why]), danger: true, binding: true, close })}`,
  );
}
