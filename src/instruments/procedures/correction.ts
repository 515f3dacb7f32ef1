/** A check and a two-point correction that the app applies, for an instrument with no calibration of its own. */
import { clamp } from 'es-toolkit';
import type { FittedLine } from '../../chemistry/fit';
import type { Figure } from '../../model/calibration';
import type { SettingValues } from '../../model/change';
import type { Correction, Instrument, Options } from '../../model/instrument';
import type { Channel } from '../driver';
import type { ProcedurePlan, Procedure, ProcedureField, Procedures, Situation } from '../procedure';
import { dipAndFit, expecting, figure, requireDistinct } from './line';

type SpanOf = (options: Options) => { readonly low: number; readonly high: number };

const POINT_KEYS = ['cal.zero', 'cal.span'];
const VALUES = { min: -1e9, max: 1e9 };

function unitOf({ samples }: Situation, channel: Channel): string {
  return samples.find((sample) => sample.channel === channel.id)?.unit ?? '';
}

function inForce({ correction }: Instrument, channel: Channel, unit: string): FittedLine {
  return correction?.channel === channel.id && correction.unit === unit
    ? { slope: correction.gain, intercept: correction.offset }
    : { slope: 1, intercept: 0 };
}

function figures({ slope, intercept }: FittedLine, unit: string, decimals: number): Figure[] {
  return [figure('cal.gain', slope, '', 5, true), figure('cal.offset', intercept, unit, decimals + 1, true)];
}

export function correctionFigures({ gain, offset, unit }: Correction, decimals: number): Figure[] {
  return [figure('cal.appGain', gain, '', 5), figure('cal.appOffset', offset, unit, decimals + 1)];
}

function fields(situation: Situation, channel: Channel, spanOf?: SpanOf): ProcedureField[] {
  const unit = unitOf(situation, channel);
  const span = spanOf?.(situation.instrument.options);
  const zero = span && clamp(0, span.low, span.high);
  const top = span && (zero === span.high ? span.low : span.high);
  return [
    { key: 'cal.zero', kind: 'number', unit, initial: zero ?? 0, ...VALUES },
    { key: 'cal.span', kind: 'number', unit, initial: top, ...VALUES },
    { key: 'cal.spanLimit', kind: 'number', unit: '%', initial: 0.5, min: 0.001, max: 50, limit: true },
  ];
}

function plan(situation: Situation, values: SettingValues, channel: Channel, spanOf?: SpanOf): ProcedurePlan {
  const { instrument } = situation;
  const unit = unitOf(situation, channel);
  const decimals = channel.decimals(unit, instrument.options);
  const references = POINT_KEYS.map((key) => Number(values[key]));
  requireDistinct(instrument.model, references);
  const { low, high } = spanOf?.(instrument.options) ?? {
    low: Math.min(...references),
    high: Math.max(...references),
  };
  const span = high - low;
  const points = references.map((nominal, index) => ({
    medium: { kind: 'reference' as const, nominal, unit, share: (nominal - low) / span },
    instruction: 'cal.apply',
    typed: { key: POINT_KEYS[index] ?? '', usualChange: 0.05 * span },
    // The last digit must be free to flicker.
    rule: { windowMs: 10_000, band: Math.max(0.003 * span, 10 ** -decimals), celsiusBand: 0.5 },
    expect: () => expecting(nominal, (span * Number(values['cal.spanLimit'])) / 100, 0.1 * span),
  }));
  const other = instrument.correction && instrument.correction.channel !== channel.id;
  return {
    channel: channel.id,
    unit,
    decimals,
    points,
    notes: other ? ['cal.replacesOther'] : [],
    writes: [{ action: 'cal.applyCorrection' }],
    async adjust(run) {
      const { line, cautions } = await dipAndFit(run, inForce(instrument, channel, unit));
      // What is left of an exact zero after the fit's rounding would be logged as a value.
      const offset = Math.abs(line.intercept) < 1e-12 * span ? 0 : line.intercept;
      await run.review(
        { action: 'cal.applyCorrection', proposed: figures(line, unit, decimals), cautions },
        () => run.correct({ channel: channel.id, unit, gain: line.slope, offset }),
      );
    },
  };
}

/** Without `spanOf`, the span is the distance between the two points. */
export function appCorrectionProcedures(channels: readonly Channel[], spanOf?: SpanOf): Procedures {
  const list = channels.map((channel): Procedure => ({
    key: `correct.${channel.id}`,
    title: 'cal.correct',
    ...(channels.length > 1 && { channel: channel.id }),
    checkable: true,
    intervalDays: 365,
    offered: ({ samples }) => samples.some((sample) => sample.channel === channel.id),
    fields: (situation) => fields(situation, channel, spanOf),
    plan: (situation, values) => plan(situation, values, channel, spanOf),
    held: (_device, instrument, unit) =>
      Promise.resolve(
        figures(inForce(instrument, channel, unit), unit, channel.decimals(unit, instrument.options)),
      ),
  }));
  return { list };
}
