/** Words for the keys and numbers in a calibration record. */
import { channelLabel, conditionText, problemText, word } from '../../i18n/describe';
import { formatValue } from '../../i18n/format';
import { t, translate } from '../../i18n/translate';
import {
  STAGES,
  type CalibrationRecord,
  type Capture,
  type Caution,
  type ReadingDoubt,
  type Figure,
  type Medium,
  type Refusal,
  type StabilityRule,
  type Stage,
  type StagedCapture,
} from '../../model/calibration';
import {
  changedSettings,
  isWithin,
  isWithinByRetyping,
  mayHaveAdjusted,
  readingsOf,
  wasFoundWithin,
} from '../../rules/calibration-status';
import { microsiemens } from '../../rules/lots';

const CAUTION_DECIMALS = { gain: 4, slope: 1, pressure: 0 };

/** As many decimals as it has, up to six. */
export function plain(value: number): string {
  return formatValue(value, String(Number(value.toFixed(6))).split('.')[1]?.length ?? 0);
}

export function withUnit(text: string, unit: string): string {
  return unit === '' || unit === '°' ? text + unit : `${text}\u00A0${unit}`;
}

export function signed(value: number, decimals: number): string {
  const text = formatValue(value, decimals);
  return Number(value.toFixed(decimals)) > 0 ? `+${text}` : text;
}

/** These decimals, or as many more as it takes to show that the error is beyond its limit. */
export function decimalsToJudge(
  reading: Partial<Pick<Capture, 'value' | 'reference' | 'tolerance'>>,
  decimals: number,
): number {
  const { value = 0, reference = 0, tolerance = 0 } = reading;
  const looksEqual = Math.abs(value - reference).toFixed(decimals) === tolerance.toFixed(decimals);
  return looksEqual && isWithin(reading) === false ? decimalsToJudge(reading, decimals + 1) : decimals;
}

export function mediumName(medium: Medium): string {
  const { kind, nominal = 0, unit } = medium;
  // As on the bottle and the shelf, whatever the instrument's unit.
  if (kind === 'conductivity')
    return t('cal.medium.conductivity', { value: withUnit(plain(microsiemens(medium)), 'µS/cm') });
  const value = kind === 'buffer' ? formatValue(nominal, 2) : withUnit(plain(nominal), unit);
  return translate(`cal.medium.${kind}`, { value });
}

export function figureText(model: string, { value, decimals, unit, text }: Figure): string {
  return text ? word(model, text) : withUnit(formatValue(value, decimals), unit);
}

/** Each figure, after the value that it had if that is known. */
export function changesText(model: string, figures: readonly Figure[], before: readonly Figure[]): string {
  const text = (figure: Figure): string => {
    const was = before.find(({ key }) => key === figure.key);
    const values = [...(was ? [was] : []), figure].map((each) => figureText(model, each));
    return `${word(model, figure.key)}: ${values.join('\u00A0→\u00A0')}`;
  };
  return figures.map(text).join('; ');
}

export function boundsText({ min, max, unit }: Figure): string {
  if (min === undefined) return '';
  return withUnit(max === undefined ? t('cal.atLeast', { min }) : t('cal.between', { min, max }), unit);
}

export function ruleText(
  { band, celsiusBand, windowMs }: StabilityRule,
  unit: string,
  hasTemperature: boolean,
): string {
  const values = { band: withUnit(plain(Number(band.toPrecision(3))), unit), seconds: windowMs / 1000 };
  return hasTemperature
    ? t('cal.rule', { ...values, celsius: celsiusBand })
    : t('cal.ruleNoTemperature', values);
}

export function doubtText(doubt: ReadingDoubt): string {
  return doubt.code === 'far'
    ? t('cal.doubt.far')
    : t('cal.doubt.other-buffer', { nominal: formatValue(doubt.nominal, 2) });
}

export function refusalTexts(model: string, { conditions, problem }: Refusal): string[] {
  const texts = [
    ...conditions.map((each) => conditionText(model, each)),
    ...(problem ? [problemText(problem, model)] : []),
  ];
  return texts.length > 0 ? texts : [t('cal.refused.plain')];
}

export function procedureName({ model, title, checkOnly, procedure, channel }: CalibrationRecord): string {
  const name = procedure.endsWith(`.${channel}`)
    ? `${word(model, title)} (${channelLabel(model, channel)})`
    : word(model, title);
  return checkOnly ? t('cal.checkOf', { title: name }) : name;
}

export function stepName(stage: Stage, medium: Medium | undefined): string {
  const name = t(`cal.stage.${stage}`);
  return medium ? t('cal.stepTitle', { stage: name, standard: mediumName(medium) }) : name;
}

export function settingChanges(record: CalibrationRecord): string[] {
  const { model } = record;
  return changedSettings(record).map(([from, to]) =>
    t('cal.changed', {
      name: word(model, from.key),
      from: figureText(model, from),
      to: figureText(model, to),
    }),
  );
}

export function holdsText(record: CalibrationRecord): string {
  const { holds, correction, closedAt } = record;
  const changes = settingChanges(record).join('; ');
  if (changes !== '' && !mayHaveAdjusted(record)) return t('cal.holds.setting', { changes });
  if (holds === 'unknown' && closedAt !== undefined) return t('cal.holds.neverConfirmed');
  return t(holds === 'adjusted' && correction ? 'cal.holds.app' : `cal.holds.${holds}`);
}

export function foundText(record: CalibrationRecord): string | undefined {
  if (isWithinByRetyping(record)) return t('cal.found.retyped');
  const within = wasFoundWithin(record);
  return within === undefined ? undefined : t(within ? 'cal.found.within' : 'cal.found.outside');
}

/** How far it got, if it did not reach its end. */
export function endingText({
  ending,
  stage,
  point = -1,
  points,
  problem,
  model,
}: CalibrationRecord): string | undefined {
  if (!ending || ending === 'completed') return undefined;
  const text = t(`cal.ending.${ending}`, { where: stepName(stage, points[point]?.standard) });
  return problem ? `${text} ${problemText(problem, model)}` : text;
}

export interface TakenReading extends StagedCapture {
  readonly standard: Medium;
}

/** Every reading taken, by stage. */
export function takenIn({ points }: CalibrationRecord): TakenReading[] {
  return points
    .flatMap((point) => readingsOf(point).map((reading) => ({ ...reading, standard: point.standard })))
    .sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage) || a.capture.time - b.capture.time);
}

/** The stage at which a reading was taken, or its attempt if it is not the first. */
export function stageText({ stage, capture: { attempt } }: StagedCapture): string {
  return attempt ? t('cal.attempt', { attempt }) : t(`cal.stage.${stage}`);
}

export function cautionTexts(record: CalibrationRecord, cautions: readonly Caution[]): string[] {
  const { points, unit, decimals } = record;
  const misses = cautions.flatMap(({ code, point = -1, value }) => {
    const standard = points[point]?.standard;
    return code === 'residual' && standard
      ? [`${mediumName(standard)} (${withUnit(signed(value, decimals), unit)})`]
      : [];
  });
  const others = cautions.flatMap(({ code, value, against }) => {
    if (code === 'residual') return [];
    const texts =
      code === 'large-change'
        ? { value: withUnit(plain(value), unit), against: withUnit(formatValue(against, decimals), unit) }
        : {
            value: plain(Number(value.toFixed(CAUTION_DECIMALS[code]))),
            against: plain(Number(against.toFixed(CAUTION_DECIMALS[code]))),
          };
    return [t(`cal.caution.${code}`, texts)];
  });
  return [
    ...(misses.length > 0 ? [t('cal.caution.residual', { standards: misses.join('; ') })] : []),
    ...others,
  ];
}
