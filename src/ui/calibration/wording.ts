/** Words for the keys and numbers in a calibration record. */
import { html, type TemplateResult } from 'lit';
import { channelLabel, conditionText, problemText, word } from '../../i18n/describe';
import { formatValue } from '../../i18n/format';
import { t, translate } from '../../i18n/translate';
import type {
  CalibrationRecord,
  Capture,
  Doubt,
  Figure,
  Medium,
  Refusal,
  StabilityRule,
  Stage,
} from '../../model/calibration';
import {
  isExpired,
  isInBounds,
  outcomeOf,
  wasFoundWithin,
  type Outcome,
} from '../../model/calibration-status';
import { icon, type IconName } from '../parts/icons';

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

export function mediumName({ kind, nominal = 0, unit }: Medium): string {
  const value = kind === 'buffer' ? formatValue(nominal, 2) : withUnit(plain(nominal), unit);
  return translate(`cal.medium.${kind}`, { value });
}

export function figureText(model: string, { value, decimals, unit, text }: Figure): string {
  return text ? word(model, text) : withUnit(formatValue(value, decimals), unit);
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

export function doubtText(doubt: Doubt): string {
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

export function holdsText({ holds, correction, closedAt }: CalibrationRecord): string {
  if (holds === 'unknown' && closedAt !== undefined) return t('cal.holds.neverConfirmed');
  return t(holds === 'adjusted' && correction ? 'cal.holds.app' : `cal.holds.${holds}`);
}

export function foundText(record: CalibrationRecord): string | undefined {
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

export interface Taken {
  readonly standard: Medium;
  readonly stage: Stage;
  readonly capture: Capture;
}

/** Every reading taken, by stage. */
export function takenIn({ points }: CalibrationRecord): Taken[] {
  const phases = [
    ['as-found', 'asFound'],
    ['adjust', 'adjusted'],
    ['as-left', 'asLeft'],
  ] as const;
  return phases.flatMap(([stage, key]) =>
    points
      .flatMap(({ standard, [key]: capture }) => (capture ? [{ standard, stage, capture }] : []))
      .sort((a, b) => a.capture.time - b.capture.time),
  );
}

/** What an auditor would want pointed out. */
export function remarksOn(record: CalibrationRecord): string[] {
  const { model, points, time } = record;
  const expired = points.filter(({ standard }) => isExpired(standard, time));
  return [
    ...new Set([
      ...expired.map(({ standard }) =>
        t('cal.remark.expired', { standard: mediumName(standard), date: standard.expiry }),
      ),
      ...takenIn(record).flatMap(({ standard, stage, capture }) => {
        const step = stepName(stage, standard);
        return [
          ...(capture.stable ? [] : [t('cal.remark.unsettled', { step })]),
          ...(capture.doubt ? [t('cal.remark.warned', { step, warning: doubtText(capture.doubt) })] : []),
          ...(capture.uncorrected ? [`${mediumName(standard)}: ${t('cal.uncorrected')}`] : []),
        ];
      }),
      ...record.refusals.map((refusal) =>
        t('cal.remark.refused', { reason: refusalTexts(model, refusal).join(' ') }),
      ),
      ...record.after
        .filter((each) => !isInBounds(each))
        .map(({ key }) => t('cal.remark.bounds', { name: word(model, key) })),
      ...(record.temperatureEntered ? [t('cal.remark.entered')] : []),
      ...record.notes.map((key) => word(model, key)),
    ]),
  ];
}

const OUTCOME_LOOKS = {
  pass: ['good', 'good'],
  fail: ['failure', 'failure'],
  done: ['info', 'info'],
  incomplete: ['out-of-spec', 'out-of-spec'],
  running: ['check', 'check'],
  withdrawn: ['idle', 'failure'],
} as const satisfies Record<Outcome, readonly [string, IconName]>;

export function outcomeBadge(record: CalibrationRecord): TemplateResult {
  const outcome = outcomeOf(record);
  const [tone, shape] = OUTCOME_LOOKS[outcome];
  const qualified = outcome === 'pass' && remarksOn(record).length > 0;
  return html`<span class="status outcome ${tone}"
    >${icon(shape)}${t(`cal.outcome.${outcome}`)}${qualified ? html` <small>${t('cal.withRemarks')}</small>` : ''}</span
  >`;
}
