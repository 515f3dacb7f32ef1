import { clamp } from 'es-toolkit';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Capture } from '../../model/calibration';
import type { Watching } from '../../model/calibration-flow';

type Point = readonly [x: number, y: number];
type Range = readonly [low: number, high: number];

interface PlotSpec {
  readonly points: readonly Point[];
  readonly x: Range;
  readonly y: Range;
  /** Shaded: what is within the limit. */
  readonly band?: Range;
  readonly dots?: boolean;
  readonly label: string;
}

/** Wide enough for the values, and at least `least`, so that noise looks like noise. */
export function rangeOf(values: readonly number[], least: number): Range {
  const [min, max] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const half = 0.6 * Math.max(max - min, least);
  return [(min + max) / 2 - half, (min + max) / 2 + half];
}

function drawing({ points, x, y, band, dots, label }: PlotSpec): TemplateResult {
  const share = (value: number, [low, high]: Range): number => (100 * (value - low)) / (high - low);
  const down = (value: number): number => clamp(100 - share(value, y), 0, 100);
  const places = points.map(
    ([across, value]) => `${share(across, x).toFixed(2)} ${(100 - share(value, y)).toFixed(2)}`,
  );
  // A stroke of no length with round ends stays a dot however the drawing is stretched.
  const marks = (dots ? places : places.slice(-1)).map((place) => `M${place}h0`).join('');
  return html`<svg
    class="drawing"
    viewBox="0 0 100 100"
    preserveAspectRatio="none"
    role="img"
    aria-label=${label}
  >
    ${band ? svg`<rect x="0" width="100" y=${down(band[1])} height=${down(band[0]) - down(band[1])} />` : nothing}
    <path d=${places.length > 0 ? `M${places.join('L')}` : ''} />
    <path class="dots" d=${marks} />
  </svg>`;
}

/** A drawing with its scale at the side, and captions below. */
export function plot(spec: PlotSpec, decimals: number, captions: readonly string[]): TemplateResult {
  const [low, high] = spec.y;
  return html`<div class="cal-plot">
    <div class="scale" aria-hidden="true">
      ${[high, (low + high) / 2, low].map((value) => html`<span>${formatValue(value, decimals)}</span>`)}
    </div>
    ${drawing(spec)}
    <div class="captions" aria-hidden="true">${captions.map((caption) => html`<span>${caption}</span>`)}</div>
  </div>`;
}

function traceSpec(
  { trace, rule }: Pick<Capture, 'trace' | 'rule'>,
  decimals: number,
  band?: Range,
): PlotSpec {
  const values = trace.map(([, value]) => value);
  // The swing from the last standard runs off the edge. To its scale, any drift would look flat.
  const judged = trace.filter(([before]) => before <= rule.windowMs / 1000).map(([, value]) => value);
  const seconds = Math.round(Math.max(trace[0]?.[0] ?? 0, rule.windowMs / 1000));
  const [min, max] = [Math.min(...values), Math.max(...values)].map((value) => formatValue(value, decimals));
  return {
    points: trace.map(([before, value]) => [-before, value]),
    x: [-seconds, 0],
    y: rangeOf([...judged, ...(band ?? [])], 4 * rule.band),
    band,
    label: values.length > 0 ? t('cal.plot', { seconds, min: min ?? '', max: max ?? '' }) : t('cal.noValue'),
  };
}

export function livePlot(watching: Watching, decimals: number): TemplateResult {
  const { reference, tolerance } = watching;
  const band =
    reference === undefined || tolerance === undefined
      ? undefined
      : ([reference - tolerance, reference + tolerance] as const);
  const spec = traceSpec(watching, decimals, band);
  return plot(spec, decimals, [
    t('cal.plotAgo', { seconds: -spec.x[0] }),
    band ? t('cal.plotBand') : '',
    t('cal.plotNow'),
  ]);
}

/** The trace that led up to a recorded reading, with the stability band around that reading. */
export function traceDrawing(capture: Capture, decimals: number): TemplateResult {
  const { value, rule } = capture;
  return drawing(traceSpec(capture, decimals, [value - rule.band / 2, value + rule.band / 2]));
}
