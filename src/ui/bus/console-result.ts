import { html, nothing, type TemplateResult } from 'lit';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { hexWord } from '../../maps/numbers';
import {
  isBits,
  isWrite,
  type ConsoleOutcome,
  type ConsoleRequest,
  type ConsoleRow,
} from '../../model/console';
import { lineLabel, onBus } from '../../model/line';
import { isSilence } from '../../model/problem';
import { newMapLink } from '../maps/map-prompt';
import { banner } from '../parts/banner';
import { panel } from '../parts/panel';
import type { Column } from '../parts/table';

const ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'];

/** Bytes in the wrong order give absurd magnitudes, which only an exponent keeps short. */
function floatText(value: number | undefined): string {
  if (value === undefined) return '';
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-4 || size >= 1e9) && Number.isFinite(value)
    ? value.toExponential(3)
    : String(value);
}

function columns(bits: boolean): Column<ConsoleRow>[] {
  const addresses: Column<ConsoleRow>[] = [
    { title: t('console.zero'), cell: ({ address }) => `${address} (${hexWord(address)})` },
    { title: t('console.one'), cell: ({ address }) => address + 1 },
  ];
  if (bits) return [...addresses, { title: t('console.value'), cell: ({ unsigned }) => unsigned }];
  return [
    ...addresses,
    { title: t('console.unsigned'), cell: ({ unsigned }) => unsigned },
    { title: t('console.signed'), cell: ({ signed }) => signed },
    { title: t('console.hex'), cell: ({ unsigned }) => hexWord(unsigned) },
    { title: t('console.text'), cell: ({ text }) => html`<span class="hex">${text}</span>` },
    ...ORDERS.map((order): Column<ConsoleRow> => ({
      title: t('console.float', { order }),
      cell: ({ floats }) => floatText(floats?.[order]),
    })),
  ];
}

function values(bus: string, request: ConsoleRequest, { rows, time }: ConsoleOutcome): TemplateResult {
  const { address, code, start, count } = request;
  const title = t('console.result', { address, time: formatDateTime(time) });
  const shown = columns(isBits(code));
  const mapLink = [newMapLink(onBus(bus, request)), code, start, count].join('/');
  return panel(
    title,
    html`<div class="scrolls" role="region" aria-label=${title} tabindex="0">
        <table class="dense">
          <thead>
            <tr>
              ${shown.map((column) => html`<th scope="col" class="numeric">${column.title}</th>`)}
            </tr>
          </thead>
          <tbody>
            ${rows.map(
              (row) =>
                html`<tr>
                  ${shown.map((column) => html`<td class="numeric">${column.cell(row)}</td>`)}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
      ${isWrite(code) ? nothing : html`<a href=${mapLink}>${t('console.makeMap')}</a>`}`,
    isBits(code) ? undefined : t('console.floatHint'),
  );
}

export function consoleResult(bus: string, request: ConsoleRequest, outcome: ConsoleOutcome): TemplateResult {
  const { written, problem, rows, moved = [], silent } = outcome;
  // An instrument that answered a moment ago has no wiring fault.
  const cause =
    silent && (!problem || isSilence(problem)) ? t('console.silent') : problem && problemText(problem);
  const text = [
    written &&
      (written === 'verified' && rows.length === 0
        ? t('console.written.taken')
        : t(`console.written.${written}`)),
    ...moved.map(({ name, to }) =>
      t('console.moved', { name, address: to.address, line: lineLabel(to.line) }),
    ),
    cause,
  ]
    .filter(Boolean)
    .join(' ');
  return html`${text ? banner(written === 'verified' ? 'success' : 'warning', text) : nothing}
  ${rows.length > 0 ? values(bus, request, outcome) : nothing}`;
}
