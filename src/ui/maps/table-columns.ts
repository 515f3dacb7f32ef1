/** Lets the user say which sheet, which header row and which columns are meant. */
import { html, noChange, nothing, type TemplateResult } from 'lit';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { HEADER_WITHIN, SHARED_ROLES } from '../../maps/table/guess';
import { ROLES, type Role, type Sheet, type TablePlan } from '../../model/map-table';
import { banner } from '../parts/banner';
import { choiceControl, choicesOf } from './controls';

const short = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

interface ColumnActions {
  readonly change: (change: Partial<TablePlan>) => void;
  readonly chooseHeader: (headerAt: number) => void;
}

export function sheetChoice(
  sheets: readonly Sheet[],
  chosen: number,
  choose: (sheet: number) => void,
): unknown {
  if (sheets.length < 2) return nothing;
  return choiceControl(
    {
      id: 'map-sheet',
      label: t(sheets[0]?.exact ? 'map.device' : 'map.sheet'),
      value: String(chosen),
      change: (at) => choose(Number(at)),
    },
    sheets.map(({ name }, at) => ({ value: String(at), label: name })),
  );
}

export function lacksColumns({ roles }: TablePlan): boolean {
  return !roles.includes('name') || !roles.includes('address');
}

function withRole({ roles }: TablePlan, column: number, role: Role | undefined): TablePlan['roles'] {
  return roles.map((other, at) =>
    at === column ? role : other === role && !SHARED_ROLES.includes(role) ? undefined : other,
  );
}

export function columnChoices(
  { rows }: Sheet,
  plan: TablePlan,
  { change, chooseHeader }: ColumnActions,
): TemplateResult {
  const { headerAt, roles } = plan;
  const below = rows.slice(headerAt + 1, headerAt + HEADER_WITHIN).filter(({ cells }) => cells.length > 1);
  const titled = (at: number): string => short(rows[headerAt]?.cells[at] ?? '', 40);
  const title = (at: number): string => titled(at) || t('map.columnNumber', { number: at + 1 });
  const samples = (at: number): string =>
    short([...new Set(below.map(({ cells }) => cells[at]).filter(Boolean))].slice(0, 4).join(' · '), 60);
  const shown = [...roles.keys()].filter((at) => roles[at] !== 'nothing' || titled(at) || samples(at));
  const open = shown.filter((at) => !roles[at]);
  const leftOut = shown.filter((at) => roles[at] === 'nothing');
  const headers = rows
    .map(({ line, cells }, at) => ({
      value: String(at),
      label: short(`${line || ''} ${cells.filter(Boolean).join(' · ')}`, 60),
    }))
    .filter((_, at) => at === headerAt || (at < HEADER_WITHIN && rows[at]?.cells.some(Boolean)));
  const choices = choicesOf(ROLES, (role) => t(`map.column.${role}`));
  return html`${lacksColumns(plan) ? banner('warning', t('map.assignColumns')) : nothing}
    ${
      open.length > 0 && !lacksColumns(plan)
        ? banner(
            'warning',
            t('map.openColumns', {
              count: open.length,
              titles: formatSeries(open.map((at) => t('map.quoted', { text: title(at) }))),
            }),
            html`<button
              class="small"
              @click=${() => change({ roles: roles.map((role) => role ?? 'nothing') })}
            >
              ${t('map.leaveOut')}
            </button>`,
          )
        : nothing
    }
    <details class="map-columns" .open=${open.length > 0 || lacksColumns(plan) || noChange}>
      <summary>
        ${leftOut.length > 0 ? t('map.columnsBut', { titles: formatSeries(leftOut.map(title)) }) : t('map.columns')}
      </summary>
      <div class="fields map-model">
        ${choiceControl({ id: 'map-header', label: t('map.headerRow'), value: String(headerAt), change: (at) => chooseHeader(Number(at)) }, [{ value: '-1', label: t('map.noHeader') }, ...headers])}
        ${shown.map((at) =>
          choiceControl(
            {
              id: `map-role-${at}`,
              label: title(at),
              hint: samples(at),
              value: roles[at] ?? '',
              placeholder: t('field.choose'),
              invalid: !roles[at],
              change: (chosen) =>
                change({
                  roles: withRole(
                    plan,
                    at,
                    ROLES.find((role) => role === chosen),
                  ),
                }),
            },
            choices,
          ),
        )}
      </div>
    </details>`;
}
