import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { t } from '../../i18n/translate';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../model/time';
import { sameData } from '../../rules/same-data';
import { SCALES } from './choice';
import { chooseLimits, chooseRange, fixScales } from './dialogs';
import type { Feed } from './feed';
import { allowedSpan, panned, zoomed, type View } from './view';

const ZOOM_STEP = 2;
const PAN_STEP = 0.25;

/** The moves that buttons and keys share. */
export const MOVES = {
  earlier: (feed: Feed): void => feed.show({ kind: 'fixed', ...panned(feed.range, -PAN_STEP) }),
  later: (feed: Feed): void => {
    if (!feed.live) feed.show({ kind: 'fixed', ...panned(feed.range, PAN_STEP) });
  },
  zoomOut: (feed: Feed): void => zoom(feed, ZOOM_STEP),
  zoomIn: (feed: Feed): void => zoom(feed, 1 / ZOOM_STEP),
  everything: (feed: Feed): void => feed.show({ kind: 'all' }),
  follow: (feed: Feed): void =>
    feed.show({ kind: 'live', spanMs: allowedSpan(feed.range.to - feed.range.from) }),
};

/** A live chart stays live. */
function zoom(feed: Feed, factor: number): void {
  const { from, to } = zoomed(feed.range, factor, 0.5);
  feed.show(feed.live ? { kind: 'live', spanMs: to - from } : { kind: 'fixed', from, to });
}

interface Preset {
  readonly label: string;
  readonly view: View;
}

function presets(): Preset[] {
  const last = (unit: 'minutes' | 'hours' | 'days', unitMs: number, counts: number[]): Preset[] =>
    counts.map((count) => ({
      label: t(`trends.range.${unit}`, { count }),
      view: { kind: 'live', spanMs: count * unitMs },
    }));
  return [
    ...last('minutes', MINUTE_MS, [2, 10]),
    ...last('hours', HOUR_MS, [1, 8, 24]),
    ...last('days', DAY_MS, [7, 30, 365]),
    { label: t('trends.range.all'), view: { kind: 'all' } },
  ];
}

function optionValue(view: View): string {
  if (view.kind === 'live') return `live ${view.spanMs}`;
  return view.kind === 'run' ? `run ${view.id}` : view.kind;
}

export function rangeSelect(feed: Feed): TemplateResult {
  const standard = presets();
  const runs = (feed.trend?.runs ?? [])
    .toReversed()
    .map(({ id, name }): Preset => ({ label: name, view: { kind: 'run', id } }));
  const all = [...standard, ...runs];
  const current = all.find(({ view }) => sameData(view, feed.view));
  const option = (preset: Preset): unknown =>
    keyed(
      optionValue(preset.view),
      html`<option value=${optionValue(preset.view)} .selected=${preset === current}>
        ${preset.label}
      </option>`,
    );
  const change = ({ target }: Event): void => {
    const preset = all.find(({ view }) => optionValue(view) === (target as HTMLSelectElement).value);
    if (preset) feed.show(preset.view);
  };
  return html`<label for="trend-range">${t('trends.range')}</label>
    <select id="trend-range" @change=${change}>
      <option value="" hidden .selected=${!current}>${t('trends.range.custom')}</option>
      ${standard.map(option)}
      ${runs.length > 0 ? html`<optgroup label=${t('trends.range.runs')}>${runs.map(option)}</optgroup>` : nothing}
    </select>`;
}

function scaleSelect(feed: Feed): TemplateResult {
  const change = ({ target }: Event): void => {
    const scale = SCALES[(target as HTMLSelectElement).selectedIndex];
    if (scale === 'fixed') fixScales(feed);
    else if (scale) feed.choose({ scale });
  };
  return html`<label for="trend-scale">${t('trends.scale')}</label>
    <select id="trend-scale" @change=${change}>
      ${SCALES.map((scale) => html`<option .selected=${scale === feed.choice.scale}>${t(`trends.scale.${scale}`)}</option>`)}
    </select>
    ${feed.choice.scale === 'fixed' ? html`<button @click=${() => chooseLimits(feed)}>${t('trends.limits')}</button>` : nothing}`;
}

/** Normalised lines have one scale, and so one plot. */
function layoutSelect(feed: Feed): unknown {
  if (feed.choice.scale === 'normalised') return nothing;
  const change = ({ target }: Event): void =>
    feed.choose({ overlay: (target as HTMLSelectElement).selectedIndex === 1 });
  return html`<label for="trend-layout">${t('trends.layout')}</label
    ><select id="trend-layout" @change=${change}>
      <option .selected=${!feed.choice.overlay}>${t('trends.layout.panels')}</option>
      <option .selected=${feed.choice.overlay === true}>${t('trends.layout.overlay')}</option>
    </select>`;
}

export function toolbar(feed: Feed): TemplateResult {
  const move = (name: 'earlier' | 'later' | 'zoomIn' | 'zoomOut', path: string): TemplateResult =>
    html`<button
      aria-label=${t(`trends.${name}`)}
      title=${t(`trends.${name}`)}
      @click=${() => MOVES[name](feed)}
    >
      <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${path} /></svg>
    </button>`;
  return html`<div class="trend-toolbar">
    <div class="actions">
      ${rangeSelect(feed)}
      <button @click=${() => chooseRange(feed)}>${t('trends.range.choose')}</button>
    </div>
    <div class="actions">
      ${move('earlier', 'm12.5 4-6 6 6 6')} ${move('zoomOut', 'M4 10h12')}
      ${move('zoomIn', 'M10 4v12M4 10h12')} ${move('later', 'm7.5 4 6 6-6 6')}
      ${
        feed.live
          ? html`<span class="status info">${t('trends.live')}</span>`
          : html`<button class="primary" @click=${() => MOVES.follow(feed)}>${t('trends.follow')}</button>`
      }
    </div>
    <div class="actions">${layoutSelect(feed)} ${scaleSelect(feed)}</div>
  </div>`;
}
