/** How a write went, in words. */
import { html, nothing, type TemplateResult } from 'lit';
import { problemText } from '../../../i18n/describe';
import { t } from '../../../i18n/translate';
import type { ChangeOutcome, ChangeRecord, SettingValues } from '../../../model/change';
import type { Tone } from '../../app';
import { icon, type IconName } from '../../parts/icons';
import { valueLines } from '../settings/values';

type Shown = Exclude<ChangeOutcome, 'pending'>;

const LOOKS: Record<Shown, readonly [Tone, IconName]> = {
  verified: ['success', 'good'],
  unverified: ['info', 'info'],
  'not-applied': ['danger', 'failure'],
  mismatch: ['danger', 'failure'],
  unknown: ['warning', 'out-of-spec'],
};

/** A record that was left pending never learnt its outcome. */
const shown = ({ outcome }: ChangeRecord): Shown => (outcome === 'pending' ? 'unknown' : outcome);

export const outcomeTone = (record: ChangeRecord): Tone => LOOKS[shown(record)][0];

export function outcomeBadge(record: ChangeRecord): TemplateResult {
  const [tone, shape] = LOOKS[shown(record)];
  const text = record.frames.length === 0 ? t('change.kept') : t(`change.${shown(record)}`);
  return html`<span class="status ${tone}">${icon(shape)}${text}</span>`;
}

/** In the setting's own units, which the word in a reply is not. */
function tookText({ model, setting, wanted, after = {}, units }: ChangeRecord): string | undefined {
  const keys = Object.keys(wanted).filter((key) => key in after && after[key] !== wanted[key]);
  const text = (values: SettingValues): string =>
    valueLines(model, setting, [], { values, units }, keys).join('; ');
  return keys.length === 0 ? undefined : t('change.took', { held: text(after), wanted: text(wanted) });
}

export function outcomeText(record: ChangeRecord): TemplateResult {
  const { problem, model, outcome } = record;
  const took = outcome === 'mismatch' || problem?.code === 'took-other-value' ? tookText(record) : undefined;
  if (took) {
    // The read-back has settled it, whatever became of the reply. Only a refusal has more to say.
    const refusal = problem?.code === 'refused' || problem?.code === 'instrument-rule' ? problem : undefined;
    return html`<p>${took} ${outcome === 'not-applied' ? t('change.tookOld') : nothing}</p>
      ${refusal ? html`<p>${problemText(refusal, model)}</p>` : nothing}`;
  }
  return html`<p>${t(`change.${shown(record)}.text`)}</p>
    ${problem ? html`<p>${problemText(problem, model)}</p>` : nothing}`;
}

export function closeButton(close: () => void): TemplateResult {
  return html`<div class="actions">
    <button class="primary" data-close @click=${close}>${t('write.close')}</button>
  </div>`;
}
