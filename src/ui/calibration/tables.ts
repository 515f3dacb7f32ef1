/** The tables of a record. They keep their columns on paper. */
import { html, nothing, type TemplateResult } from 'lit';
import { word } from '../../i18n/describe';
import { formatInstant, formatValue } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { CalibrationRecord, Capture, Figure } from '../../model/calibration';
import { shelfEntryFor } from '../../rules/lots';
import { isExpired, isInBounds, isWithin } from '../../rules/calibration-status';
import { columnClass, tableHead, type Column } from '../parts/table';
import { traceDrawing } from './plots';
import {
  boundsText,
  decimalsToJudge,
  figureText,
  mediumName,
  signed,
  stageText,
  takenIn,
  withUnit,
  type TakenReading,
} from './wording';

export const clockTime = (time: number): string => formatInstant(time).slice(0, 8);

export const flagged = (text: string): TemplateResult => html`<strong class="error">${text}</strong>`;

/** Columns that are empty in every row are left out. */
export function sheet<Row>(label: string, all: readonly Column<Row>[], rows: readonly Row[]): unknown {
  if (rows.length === 0) return nothing;
  const columns = all.filter(({ cell }) => rows.some((row) => cell(row) !== ''));
  return html`<div class="sheet" role="region" aria-label=${label} tabindex="0">
    <table aria-label=${label}>
      ${tableHead(columns)}
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${columns.map((column) => html`<td class=${columnClass(column)} data-title=${column.cell(row) === '' ? nothing : column.title}>${column.cell(row)}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

export function readingsTable(record: CalibrationRecord, detail: 'brief' | 'full'): unknown {
  const { unit } = record;
  // One more digit than the display, so that a verdict near the limit can be followed.
  const decimals = record.decimals + (detail === 'full' ? 1 : 0);
  const number = (
    title: string,
    of: (capture: Capture) => number | undefined,
    text: (value: number, decimals: number) => string,
  ): Column<TakenReading> => ({
    title,
    numeric: true,
    cell({ capture }) {
      const value = of(capture);
      return value === undefined ? '' : text(value, decimalsToJudge(capture, decimals));
    },
  });
  const result = ({ capture, stage }: TakenReading): unknown => {
    const within = stage === 'adjust' ? undefined : isWithin(capture);
    return within === undefined ? '' : within ? t('cal.within') : flagged(t('cal.outside'));
  };
  const reading = number(`${t('cal.now')} (${unit})`, ({ value }) => value, formatValue);
  const error = number(
    t('cal.error'),
    ({ value, reference }) => (reference === undefined ? undefined : value - reference),
    signed,
  );
  const full: Column<TakenReading>[] = [
    { title: t('cal.time'), cell: ({ capture }) => clockTime(capture.time) },
    number(
      '°C',
      ({ celsius }) => celsius,
      (value) => formatValue(value, 1),
    ),
    number(
      'mV',
      ({ millivolts }) => millivolts,
      (value) => formatValue(value, 1),
    ),
    number(t('cal.tabled'), ({ tabled }) => tabled, formatValue),
    number(t('cal.reference'), ({ reference }) => reference, formatValue),
    reading,
    error,
    number(
      t('cal.limit'),
      ({ tolerance }) => tolerance,
      (value, digits) => `±${formatValue(value, digits)}`,
    ),
    { title: t('cal.result'), cell: result },
    {
      title: t('cal.stability'),
      cell: ({ capture }) =>
        html`<span class="trace"
          >${traceDrawing(capture, decimals)}${capture.stable ? t('cal.stable') : flagged(t('cal.unsettled'))}</span
        >`,
    },
  ];
  return sheet<TakenReading>(
    t('cal.readings'),
    [
      { title: t('cal.stage'), cell: stageText },
      { title: t('cal.standard'), cell: ({ standard }) => mediumName(standard) },
      ...(detail === 'full' ? full : [reading, error, { title: t('cal.result'), cell: result }]),
    ],
    takenIn(record),
  );
}

type Point = CalibrationRecord['points'][number];

function residualColumn({ decimals, unit }: CalibrationRecord): Column<Point> {
  return {
    title: t('cal.residual'),
    numeric: true,
    cell: ({ residual }) => (residual === undefined ? '' : withUnit(signed(residual, decimals), unit)),
  };
}

const standardColumn = (): Column<Point> => ({
  title: t('cal.standard'),
  cell: ({ standard }) => mediumName(standard),
});

export function residualsTable(record: CalibrationRecord): unknown {
  const fitted = record.points.filter(({ residual }) => residual !== undefined);
  return sheet(t('cal.residual'), [standardColumn(), residualColumn(record)], fitted);
}

export function standardsTable(record: CalibrationRecord): unknown {
  const label = (title: string, key: 'maker' | 'lot' | 'expiry'): Column<Point> => ({
    title,
    cell({ standard }) {
      if (standard[key] === '') return shelfEntryFor(standard) ? '–' : '';
      if (key !== 'expiry') return html`<span class="typed">${standard[key]}</span>`;
      const day = html`<time>${standard.expiry}</time>`;
      return isExpired(standard, record.time)
        ? html`<strong class="error">${day} ${t('cal.expired')}</strong>`
        : day;
    },
  });
  const labels = [
    label(t('cal.maker'), 'maker'),
    label(t('cal.lot'), 'lot'),
    label(t('cal.expiry'), 'expiry'),
  ];
  return sheet(t('cal.standards'), [standardColumn(), ...labels, residualColumn(record)], record.points);
}

/** Two sets of figures side by side. */
function figuresTable(
  model: string,
  titles: readonly [string, string],
  left: readonly Figure[],
  right: readonly Figure[],
): unknown {
  const find = (figures: readonly Figure[], key: string): Figure | undefined =>
    figures.find((each) => each.key === key);
  const column = (title: string, figures: readonly Figure[]): Column<string> => ({
    title,
    numeric: true,
    cell(key) {
      const figure = find(figures, key);
      if (!figure) return '';
      return isInBounds(figure) ? figureText(model, figure) : flagged(figureText(model, figure));
    },
  });
  const bounds = (key: string): string => {
    const figure = find(right, key);
    return figure ? boundsText(figure) : '';
  };
  return sheet<string>(
    t('cal.coefficients'),
    [
      { title: t('cal.quantity'), cell: (key) => word(model, key) },
      column(titles[0], left),
      column(titles[1], right),
      { title: t('cal.limit'), numeric: true, cell: bounds },
    ],
    [...new Set([...right, ...left].map(({ key }) => key))],
  );
}

export function coefficientsTable({ model, before, after, checkOnly, holds }: CalibrationRecord): unknown {
  const titles = checkOnly
    ? ([t('cal.inForce'), t('cal.measured')] as const)
    : ([t('cal.before'), t('cal.after')] as const);
  // Until the instrument has been confirmed, the last figures read from it may no longer be true.
  return figuresTable(model, titles, before, holds === 'unknown' ? [] : after);
}

export function proposalTable(
  { model, after }: CalibrationRecord,
  proposed: readonly Figure[] = [],
): unknown {
  const now = after.filter(({ key }) => proposed.some((each) => each.key === key));
  return figuresTable(model, [t('cal.inForce'), t('cal.proposed')], now, proposed);
}
