/** Asks about the rows that can be read in more than one way, with the value that each way gives. */
import { html, noChange, nothing, type TemplateResult } from 'lit';
import { t } from '../../i18n/translate';
import type { RowCheck } from '../../maps/row';
import { CAUSES, type MapQuestion } from '../../model/map-table';
import { TYPES } from '../../model/register-map';
import { icon } from '../parts/icons';
import { exactly, type LiveValues } from './live-values';

/** The rest are folded away. */
const SHOWN = 6;

type Option = MapQuestion['options'][number];

interface QuestionsView {
  readonly questions: readonly MapQuestion[];
  readonly rows: readonly RowCheck[];
  readonly live: LiveValues;
  readonly answer: (answers: Readonly<Record<string, string>>) => void;
}

/** Such as `4bit`. It is a mistake too, which stops a save by itself, and no answer for all rows may pass over it. */
function isUnknownType({ cause, quote }: MapQuestion): boolean {
  return cause === 'type' && quote !== '';
}

export function isPending(question: MapQuestion): boolean {
  return question.answer === undefined && !isUnknownType(question);
}

function optionText({ key, cells }: Option): string {
  return cells.scale === undefined ? key : `× ${exactly(Number(cells.scale))}`;
}

function liveText({ cells }: Option, { register }: RowCheck, live: LiveValues): string {
  if (!register) return '';
  const type = TYPES.find((each) => each === cells.type) ?? register.type;
  return live.text({
    ...register,
    type,
    scale: Number(cells.scale ?? register.scale),
    unit: cells.unit ?? register.unit,
  });
}

function questionRow(
  question: MapQuestion,
  check: RowCheck,
  { live, answer }: QuestionsView,
): TemplateResult {
  const { name = '' } = check.draft.cells;
  return html`<div class="map-question" role="group" aria-label=${name}>
    <span
      >${name}
      ${question.quote && question.quote !== name ? html`<span class="muted">${t('map.quoted', { text: question.quote })}</span>` : nothing}</span
    >
    <div class="actions map-orders">
      ${question.options.map(
        (option) =>
          html`<button
            class="small"
            aria-pressed=${option.key === question.answer}
            @click=${() => answer({ [question.key]: option.key })}
          >
            ${optionText(option)} <strong>${liveText(option, check, live)}</strong>
          </button>`,
      )}
    </div>
  </div>`;
}

function bulkText(key: string): string {
  const way = (['divide', 'multiply', 'power', 'as-is'] as const).find((each) => each === key);
  return way ? t(`map.all.${way}`) : t('map.all.type', { type: key });
}

export function questionGroups(view: QuestionsView): unknown[] {
  const checks = new Map(view.rows.map((check) => [check.draft.row, check]));
  return CAUSES.map((cause) => {
    const questions = view.questions.filter((each) => each.cause === cause);
    if (questions.length === 0) return nothing;
    const open = questions.filter(isPending);
    // What has been answered one by one stays.
    const bulk = open.length > 0 ? open : questions.filter((each) => !isUnknownType(each));
    const keys = [...new Set(bulk.flatMap(({ options }) => options.map(({ key }) => key)))];
    const answerAll = (key: string): void =>
      view.answer(
        Object.fromEntries(
          bulk
            .filter(({ options }) => options.some((each) => each.key === key))
            .map((each) => [each.key, key]),
        ),
      );
    const rows = questions.flatMap((question) => {
      const check = checks.get(question.row);
      return check ? questionRow(question, check, view) : [];
    });
    return html`<fieldset class="map-register map-questions ${open.length > 0 ? 'open' : ''}">
      <legend>${icon(open.length > 0 ? 'out-of-spec' : 'info')}${t(`map.ask.${cause}`)}</legend>
      <p>${t(`map.ask.${cause}.help`)}</p>
      ${rows.slice(0, SHOWN)}
      ${
        rows.length > SHOWN
          ? html`<details .open=${questions.findIndex(isPending) >= SHOWN || noChange}>
              <summary>${t('map.andMore', { count: rows.length - SHOWN })}</summary>
              ${rows.slice(SHOWN)}
            </details>`
          : nothing
      }
      ${
        questions.length > 1 && bulk.length > 0
          ? html`<div class="actions">
              <span>${open.length > 0 ? t('map.all.open', { count: open.length }) : t('map.all')}</span>
              ${keys.map((key) => html`<button class="small" @click=${() => answerAll(key)}>${bulkText(key)}</button>`)}
            </div>`
          : nothing
      }
    </fieldset>`;
  });
}
