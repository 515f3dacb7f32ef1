/** A step that reads the probes in the water. */
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { Result } from '../../model/problem';
import { seriesKey } from '../../model/series-name';
import type { WaterStage } from '../../model/site-visit';
import type { MeterValue, PresentReading, StepAnswer, VisitView } from '../../model/visit-flow';
import { isFresh } from '../../rules/live-state';
import type { Measure } from '../../rules/measures';
import { namesOf } from '../../rules/visit-steps';
import { app } from '../app';
import { remarkField } from '../calibration/fields';
import { sheet } from '../calibration/tables';
import { statusBadge } from '../instrument/readout';
import { form, type FormField } from '../parts/form';
import { icon } from '../parts/icons';
import type { Column } from '../parts/table';
import { meterField, metersFor, metersFrom } from './meter-fields';
import { seriesCell, valueText } from './wording';

function stateCell({ instrument, value, steady }: PresentReading, visit: string): unknown {
  if (value !== undefined) {
    const [style, shape] = steady ? (['good', 'good'] as const) : (['idle', 'clock'] as const);
    return html`<span class="status ${style}"
      >${icon(shape)}${t(steady ? 'visit.steady' : 'visit.settling')}</span
    >`;
  }
  const live = app.state?.instruments.find((each) => each.instrument.id === instrument);
  const { inService } = live?.instrument ?? {};
  const isOwnFault = live && (!isFresh(live, Date.now()) || (inService && inService.visit !== visit));
  return isOwnFault
    ? statusBadge(live, Date.now())
    : html`<span class="status idle">${icon('info')}${t('visit.noValue')}</span>`;
}

function presentTable({ visit, present }: VisitView, stage: WaterStage): unknown {
  const earlier = (which: WaterStage): Column<PresentReading> => ({
    title: t(`visit.reading.${which}`),
    numeric: true,
    cell(row) {
      const reading = visit.channels.find((each) => seriesKey(each) === seriesKey(row))?.[which];
      return reading && which !== stage ? valueText(reading.value, row) : '';
    },
  });
  return sheet(
    t('visit.water'),
    [
      { title: t('cal.instrument'), cell: (row) => seriesCell(visit, row) },
      earlier('dirty'),
      earlier('clean'),
      {
        title: t('visit.now'),
        numeric: true,
        cell: (row) => html`<span class="round-value">${valueText(row.value, row)}</span>`,
      },
      { title: t('bench.status'), cell: (row) => stateCell(row, visit.id) },
    ],
    present,
  );
}

/** The fouling error needs the meter both times, or not at all. */
function pairedField({ visit, present }: VisitView, meter: MeterValue): FormField {
  const isSame = ({ channel, unit }: Measure): boolean => channel === meter.channel && unit === meter.unit;
  const before = metersFor(visit, 'dirty', present).find(isSame)?.value;
  const isPaired = meter.stage === 'clean' && before !== undefined;
  return {
    ...meterField(meter, present.find(isSame)?.value),
    hint: isPaired ? t('visit.meterBefore', { value: before }) : undefined,
  };
}

export function waterStep(
  view: VisitView,
  stage: WaterStage,
  next: (answer: StepAnswer) => Promise<Result>,
): TemplateResult {
  const { visit, present, unread } = view;
  const meters = metersFor(visit, stage, present);
  // Another probe that falls silent needs a tick of its own.
  const withoutKey = `without-${unread.join()}`;
  const without: FormField = {
    key: withoutKey,
    kind: 'check',
    label: t('visit.without', { names: namesOf(visit, unread) }),
  };
  const isMoving = present.some(({ value, steady }) => value !== undefined && !steady);
  return html`<div class="visit-water">
    <div>
      ${presentTable(view, stage)}
      <p class="muted visit-moving">${isMoving ? t('visit.moving') : nothing}</p>
    </div>
    ${form({
      fields: () => [
        ...meters.map((meter) => pairedField(view, meter)),
        ...(stage === 'last' ? [remarkField()] : []),
        ...(unread.length > 0 ? [without] : []),
      ],
      submitLabel: t(stage === 'last' ? 'visit.finish' : 'cal.next'),
      submit: (values) =>
        next({
          meters: metersFrom(meters, values),
          without: values[withoutKey] ? unread : [],
          remark: String(values.remark ?? ''),
        }),
    })}
  </div>`;
}
