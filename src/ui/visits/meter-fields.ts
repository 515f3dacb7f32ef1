/** A field meter's values: one field for each quantity, whichever probes measure it. */
import { uniqBy } from 'es-toolkit';
import { html } from 'lit';
import { t } from '../../i18n/translate';
import type { SeriesName } from '../../model/series-name';
import { WATER_STAGES, type SiteVisit, type WaterReading, type WaterStage } from '../../model/site-visit';
import type { MeterValue } from '../../model/visit-flow';
import type { Measure } from '../../rules/measures';
import { isUnitSlip, typedLimits } from '../../rules/visit-channels';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormValues } from '../parts/form';
import { quantityText } from './wording';

function keyOf({ stage, channel, unit }: MeterValue): string {
  return encodeURIComponent(JSON.stringify([stage, channel, unit]));
}

function readingBeside(
  { channels }: SiteVisit,
  { stage, channel, unit }: MeterValue,
): WaterReading | undefined {
  return channels.find((it) => it.channel === channel && it.unit === unit && it[stage])?.[stage];
}

/** With the values that the visit already has. */
export function metersFor(visit: SiteVisit, stage: WaterStage, series: readonly SeriesName[]): MeterValue[] {
  const meters = series.map(({ channel, unit }): MeterValue => {
    return { stage, channel, unit, value: readingBeside(visit, { stage, channel, unit })?.meter };
  });
  return uniqBy(meters, keyOf);
}

/** Refuses a value that was typed in the wrong one of µS/cm and mS/cm, going by what the probe read. */
export function slipText(
  measure: Measure,
  typed: string | number,
  probe: number | undefined,
): string | undefined {
  return typeof typed === 'number' && isUnitSlip(measure, typed, probe)
    ? t('visit.unitSlip', { unit: measure.unit })
    : undefined;
}

export function meterField(
  meter: MeterValue,
  probe: number | undefined,
  title = t('visit.meter'),
): FormField {
  return {
    key: keyOf(meter),
    kind: 'number',
    optional: true,
    ...typedLimits(meter),
    label: `${title}: ${quantityText(meter)}`,
    initial: meter.value,
    placeholder: t('cal.optional'),
    rule: (typed) => slipText(meter, typed, probe),
  };
}

export function metersFrom(meters: readonly MeterValue[], values: FormValues): MeterValue[] {
  return meters.map((meter) => {
    const value = values[keyOf(meter)];
    return { ...meter, value: typeof value === 'number' ? value : undefined };
  });
}

export function correctMeters(visit: SiteVisit): void {
  const meters = WATER_STAGES.flatMap((stage) =>
    metersFor(
      visit,
      stage,
      visit.channels.filter((each) => each[stage]),
    ),
  );
  openDialog(
    t('visit.correctMeters'),
    (close) =>
      html`${form({
        fields: () =>
          meters.map((meter) =>
            meterField(meter, readingBeside(visit, meter)?.value, t(`visit.meter.${meter.stage}`)),
          ),
        submit: (values) => app.visits.correctMeters(visit.stage ?? 'dirty', metersFrom(meters, values)),
        close,
      })}`,
  );
}
