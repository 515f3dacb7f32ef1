/** Why a record has its verdict. It is the first thing that a verdict says, on screen and on paper. */
import { html, nothing } from 'lit';
import { word } from '../../i18n/describe';
import { formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { CalibrationRecord } from '../../model/calibration';
import { isInBounds, isWithin } from '../../rules/calibration-status';
import './calibration.css';
import { remarksOn } from './remarks';
import {
  boundsText,
  decimalsToJudge,
  endingText,
  figureText,
  mediumName,
  refusalTexts,
  signed,
  withUnit,
} from './wording';

interface JudgedReading {
  readonly within: boolean;
  /** How much of its limit the error takes up. */
  readonly share: number;
  readonly texts: Readonly<Record<'step' | 'value' | 'reference' | 'error' | 'limit', string>>;
}

function judgedReadings({ points, checkOnly, unit, decimals: shown }: CalibrationRecord): JudgedReading[] {
  const stage = t(checkOnly ? 'cal.stage.as-found' : 'cal.stage.as-left').toLocaleLowerCase();
  return points.flatMap(({ standard, asFound, asLeft }) => {
    const capture = checkOnly ? asFound : asLeft;
    const { value, reference, tolerance } = capture ?? {};
    if (value === undefined || reference === undefined || tolerance === undefined) return [];
    // One more digit than the display, so that a verdict near the limit can be followed.
    const decimals = decimalsToJudge({ value, reference, tolerance }, shown + 1);
    const text = (amount: number): string => withUnit(formatValue(amount, decimals), unit);
    return {
      within: isWithin({ value, reference, tolerance }) === true,
      share: Math.abs(value - reference) / tolerance,
      texts: {
        step: t('why.step', { standard: mediumName(standard), stage }),
        value: text(value),
        reference: text(reference),
        error: signed(value - reference, decimals),
        limit: formatValue(tolerance, decimals),
      },
    };
  });
}

/** Empty for a record that has no verdict, that is altered, or that passed with nothing to measure. */
export function reasonsFor(record: CalibrationRecord): string[] {
  const { verdict, model, ending, refusals, altered } = record;
  if (altered) return [];
  const readings = judgedReadings(record);
  if (verdict === 'pass') {
    const [nearest] = readings.sort((a, b) => b.share - a.share);
    return nearest ? [t('why.pass', nearest.texts)] : [];
  }
  if (verdict !== 'fail') return [];
  const refusal = ending === 'given-up' ? refusals.at(-1) : undefined;
  return [
    ...(refusal ? [t('why.refused', { reason: refusalTexts(model, refusal).join(' ') })] : []),
    ...readings.filter(({ within }) => !within).map(({ texts }) => t('why.reading', texts)),
    ...record.after
      .filter((figure) => !isInBounds(figure))
      .map((figure) =>
        t('why.figure', {
          name: word(model, figure.key),
          value: figureText(model, figure),
          bounds: boundsText(figure),
        }),
      ),
  ];
}

export function why(record: CalibrationRecord): unknown {
  const reasons = reasonsFor(record);
  if (reasons.length === 0) return nothing;
  return html`<div class="cal-why ${record.verdict === 'fail' ? 'missed' : ''}">
    ${reasons.map((text) => html`<p>${text}</p>`)}
  </div>`;
}

/** How it ended and its remarks, less what the reasons say already. */
export function notesBesideWhy(record: CalibrationRecord): string[] {
  const said = record.verdict === 'fail' ? record.after : [];
  const repeats = said.map(({ key }) => t('cal.remark.bounds', { name: word(record.model, key) }));
  return [endingText(record) ?? [], remarksOn(record).filter((text) => !repeats.includes(text))].flat();
}
