/** The other answer, wherever the user is asked whether it is still the same unit. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { LiveInstrument } from '../../model/bus-state';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';
import { leadToSuccessor } from './wording';

async function splitOff({ instrument }: LiveInstrument): Promise<Result<unknown>> {
  const stopped = await app.calibration.stop(instrument.id, 'replaced');
  const result = stopped.ok ? await app.repairs.anotherUnit(instrument.id) : stopped;
  if (result.ok) leadToSuccessor(instrument, result.value);
  return result;
}

/** The new entry's readings count as good at once, so its probe must first be out of any standard. */
function askToEndCalibration(live: LiveInstrument): void {
  openDialog(
    t('another.endTitle'),
    (close) =>
      html`${banner('warning', t('another.endText', { name: live.instrument.name }))}
      ${form({ fields: () => [], submit: () => splitOff(live), submitLabel: t('another.end'), danger: true, binding: true, close })}`,
  );
}

export function answerAnotherUnit(live: LiveInstrument): void {
  if (live.underTest) askToEndCalibration(live);
  else void app.report(splitOff(live));
}

/** `close` is that of the dialog that asks. */
export function anotherUnitButton(live: LiveInstrument, close?: () => void): TemplateResult {
  const answer = (): void => {
    close?.();
    answerAnotherUnit(live);
  };
  return html`<button type="button" @click=${answer}>${t('another.answer')}</button>`;
}

/** The button, and what it will do. */
export function anotherUnit(live: LiveInstrument | undefined, close?: () => void): unknown {
  if (!live?.mayBeSwapped) return nothing;
  const since = live.unvouchedSince;
  return html`<div class="another-unit">
    ${anotherUnitButton(live, close)}
    <p class="hint">
      ${since === undefined ? t('another.hintNow') : t('another.hint', { time: formatDateTime(since) })}
      ${since !== undefined && live.instrument.correction ? t('split.marked', { name: live.instrument.name }) : nothing}
    </p>
  </div>`;
}
