/** One channel's line of a field sheet. */
import { t } from '../../i18n/translate';
import { seriesKey, type SeriesName } from '../../model/series-name';
import { WATER_STAGES, type WaterStage } from '../../model/site-visit';
import type { PaperChannel } from '../../model/visit-flow';
import { parseNumber } from '../../rules/fields';
import { typedLimits } from '../../rules/visit-channels';
import type { Typed } from '../calibration/fields';
import type { FormField, FormValues } from '../parts/form';
import { slipText } from './meter-fields';

const STANDARDS = [1, 2, 3];

export const keyOf = (series: SeriesName, part: string): string =>
  `${encodeURIComponent(seriesKey(series))}.${part}`;

export function channelFields(series: SeriesName, typed: Typed): FormField[] {
  const has = (part: string): boolean => (typed[keyOf(series, part)] ?? '').trim() !== '';
  const numberIn = (part: string): number | undefined => {
    const parsed = parseNumber(typed[keyOf(series, part)] ?? '', typedLimits(series));
    return parsed.ok ? parsed.value : undefined;
  };
  /** It must be filled in if any of `neededBy` is, and be in the unit of the probe's reading that it is `beside`. */
  const field = (part: string, label: string, neededBy: readonly string[], beside = part): FormField => ({
    key: keyOf(series, part),
    label,
    kind: 'number',
    optional: true,
    ...typedLimits(series),
    rule: (value) =>
      value === '' && neededBy.some(has)
        ? t('visit.paper.needed')
        : slipText(series, value, numberIn(beside)),
  });
  const partner = { dirty: 'clean', clean: 'dirty', last: 'last' };
  return [
    ...WATER_STAGES.flatMap((stage) => [
      field(stage, t(`visit.reading.${stage}`), [`meter-${stage}`]),
      field(`meter-${stage}`, t(`visit.meter.${stage}`), [`meter-${partner[stage]}`], stage),
    ]),
    ...STANDARDS.flatMap((number) => [
      field(
        `standard-${number}`,
        t('visit.paper.standard', { number }),
        [`found-${number}`],
        `found-${number}`,
      ),
      field(`found-${number}`, t('visit.paper.found', { number }), [`standard-${number}`]),
    ]),
    { key: keyOf(series, 'adjusted'), kind: 'check', label: t('visit.paper.adjusted') },
  ];
}

export function channelFrom(series: SeriesName, values: FormValues): PaperChannel {
  const number = (part: string): number | undefined => {
    const value = values[keyOf(series, part)];
    return typeof value === 'number' ? value : undefined;
  };
  const reading = (stage: WaterStage): PaperChannel[WaterStage] => {
    const value = number(stage);
    return value === undefined ? undefined : { value, meter: number(`meter-${stage}`) };
  };
  return {
    ...series,
    ...{ dirty: reading('dirty'), clean: reading('clean'), last: reading('last') },
    asFound: STANDARDS.flatMap((place) => {
      const [standard, value] = [number(`standard-${place}`), number(`found-${place}`)];
      return standard === undefined || value === undefined ? [] : { standard, value };
    }),
    adjusted: values[keyOf(series, 'adjusted')] === 'on',
  };
}
