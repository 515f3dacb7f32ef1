/** An instrument's live values and status, as its card and its page show them. */
import { app } from '../app';
import { html, nothing, type TemplateResult } from 'lit';
import { channelLabel, conditionText, placeText, problemText } from '../../i18n/describe';
import { formatDuration, formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Driver } from '../../instruments/driver';
import type { LiveInstrument } from '../../model/bus-state';
import { COMPUTED_DECIMALS, isComputable } from '../../model/computed';
import { isFresh } from '../../rules/live-state';
import type { Instrument } from '../../model/instrument';
import { isFault, worstQuality, type Sample } from '../../model/reading';
import { alarmNotes, alarmsOn, isInAlarm } from '../logging/lasting-alarms';
import { icon, type IconName } from '../parts/icons';
import { phrases } from '../parts/phrases';
import { sparkline } from '../parts/sparkline';
import { otherModels } from './model-question';

function badge(style: string, shape: IconName, text: string): TemplateResult {
  return html`<span class="status ${style}">${icon(shape)}${text}</span>`;
}

export function statusBadge(live: LiveInstrument, now: number): TemplateResult {
  const { instrument, latest, gap } = live;
  if (!app.catalogue.driverFor(instrument.model)) return badge('idle', 'info', t('card.notRead'));
  if (instrument.state === 'paused') return badge('idle', 'pause', t('gap.paused'));
  if (gap && isFault(gap)) return badge('failure', 'failure', t(`gap.${gap}`));
  if (gap === 'listening') return badge('idle', 'clock', t('gap.listening'));
  if (!latest) return badge('idle', 'clock', t('card.waiting'));
  if (!isFresh(live, now)) return badge('idle', 'clock', t('card.stale'));
  // An entered temperature or a computed value is marked beside its value, and is no fault of the instrument.
  const samples = latest.samples.filter(
    (sample, index) => index === 0 || (sample.quality !== 'check' && !sample.computed),
  );
  const quality = worstQuality([...samples, ...latest.conditions].map((each) => each.quality));
  // These two say more: the value is not the process's. The alarm is among the notes either way.
  if (quality !== 'failure' && quality !== 'check' && alarmsOn(instrument).length > 0)
    return badge('alarm', 'alarm', t('card.alarm'));
  return badge(
    quality,
    quality,
    t(instrument.inService && quality === 'check' ? 'service.on' : `quality.${quality}`),
  );
}

export function whereabouts(instrument: Instrument): unknown {
  const { serial } = instrument;
  return phrases([placeText(instrument), ...(serial === undefined ? [] : [t('card.serial', { serial })])]);
}

export function decimalsFor(
  driver: Driver | undefined,
  { options }: Instrument,
  { channel, unit }: Sample,
): number {
  const declared = driver?.channels.find(({ id }) => id === channel)?.decimals(unit, options);
  return declared ?? (isComputable(channel) ? COMPUTED_DECIMALS[channel] : 2);
}

/** What a code stands for, to follow its number. */
export function codeNames(model: string, { channel, value }: Sample): unknown {
  const names =
    app.catalogue
      .driverFor(model)
      ?.channels.find(({ id }) => id === channel)
      ?.names?.(value) ?? [];
  return names.length > 0 ? html` <span class="unit code-names">${names.join(', ')}</span>` : nothing;
}

export function markedIf(computed: boolean | undefined, channel: string): string {
  return computed ? t('channel.asComputed', { channel }) : channel;
}

/** A failed value is logged with its quality, but its digits are not shown, since they would be read. */
function value(instrument: Instrument, sample: Sample, decimals: number): TemplateResult {
  const { model } = instrument;
  const { channel, quality, unit } = sample;
  return html`<div class="value ${quality} ${isInAlarm(instrument, channel) ? 'alarmed' : ''}">
    <dt>${markedIf(sample.computed, channelLabel(model, channel))}</dt>
    <dd>
      ${
        quality === 'failure'
          ? html`<span class="number" role="img" aria-label=${t('card.noValue')}>–</span>`
          : html`<span class="number">${formatValue(sample.value, decimals)}</span>
              <span class="unit">${unit}</span>${codeNames(model, sample)}`
      }
      ${quality === 'good' ? nothing : html`<span class="mark" role="img" aria-label=${t(`quality.${quality}`)}>${icon(quality)}</span>`}
    </dd>
  </div>`;
}

function notes(live: LiveInstrument, fresh: boolean, now: number): TemplateResult {
  const { instrument, latest, problem } = live;
  const waits = live.gap === 'listening';
  const note = (style: string, shape: IconName, text: string): TemplateResult =>
    html`<li class=${style}>${icon(shape)}<span>${text}</span></li>`;
  return html`<ul class="notes">
    ${alarmNotes(instrument).map((text) => note('alarm', 'alarm', text))}
    ${latest && !fresh ? note('age', 'clock', t('card.age', { age: formatDuration(now - latest.time) })) : nothing}
    ${problem ? note(waits ? '' : 'failure', waits ? 'info' : 'failure', problemText(problem)) : nothing}
    ${(fresh ? (latest?.conditions ?? []) : []).map((condition) => {
      const text = conditionText(instrument.model, condition);
      return condition.quality === 'good'
        ? note('', 'info', text)
        : note(condition.quality, condition.quality, text);
    })}
    ${instrument.correction ? note('', 'info', t('card.corrected')) : nothing}
  </ul>`;
}

/** `most` is how many values there is room for. */
export function readout(live: LiveInstrument, now: number, most = Infinity): TemplateResult {
  const { instrument, latest, trail } = live;
  const driver = app.catalogue.driverFor(instrument.model);
  if (!driver)
    return otherModels(instrument).length > 0 ? html`` : html`<p class="muted">${t('card.unknown')}</p>`;
  const fresh = isFresh(live, now);
  const main = latest?.samples[0];
  const hidden = (latest?.samples.length ?? 0) - most;
  return html`<div class="readout ${fresh ? 'fresh' : 'stale'}">
    ${
      latest && main
        ? html`<dl class="values ${Math.min(latest.samples.length, most) > 4 ? 'many' : ''}">
              ${latest.samples.slice(0, most).map((sample) => value(instrument, sample, decimalsFor(driver, instrument, sample)))}
            </dl>
            ${sparkline(trail, decimalsFor(driver, instrument, main))}`
        : html`<p class="no-reading">${t('card.noReading')}</p>`
    }
    ${hidden > 0 ? html`<a href="#/instrument/${instrument.id}">${t('card.more', { count: hidden })}</a>` : nothing}
    ${notes(live, fresh, now)}
  </div>`;
}
