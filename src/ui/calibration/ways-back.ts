/** The buttons that go back from a step: to read one point again, or to put a typed value right. */
import { html, nothing } from 'lit';
import { word } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { Answer, FlowView, TypedValue } from '../../model/calibration-flow';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';
import { mediumName, plain, withUnit } from './wording';

async function goBack({ record, turn }: FlowView, back: Pick<Answer, 'redo' | 'retype'>): Promise<Result> {
  return app.calibration.answer(record.instrument, { turn, ...back });
}

function retype(view: FlowView, field: TypedValue): void {
  const { model } = view.record;
  const { key, unit } = field;
  const name = word(model, key);
  openDialog(
    t('cal.retype.title'),
    (close) =>
      html`<p class="muted">${t('cal.retype.help')}</p>
        ${form({
          fields: () => [{ ...field, label: unit ? `${name} (${unit})` : name }],
          submit: (values) => goBack(view, { retype: { key, value: Number(values[key]) } }),
          submitLabel: t('cal.retype.submit'),
          model,
          close,
        })}`,
  );
}

export function waysBack(view: FlowView): unknown {
  const { redo = [], retype: fields = [] } = view.waysBack ?? {};
  if (redo.length + fields.length === 0) return nothing;
  const { points, model } = view.record;
  const again = (group: readonly number[]): unknown => {
    const standards = group.flatMap((index) => points[index]?.standard ?? []).map(mediumName);
    return html`<button type="button" class="small" @click=${() => app.report(goBack(view, { redo: group }))}>
      ${t('cal.redo', { standards: standards.join(' + ') })}
    </button>`;
  };
  const change = (field: TypedValue): unknown => {
    const value = withUnit(plain(Number(field.initial)), field.unit ?? '');
    return html`<button type="button" class="small" @click=${() => retype(view, field)}>
      ${t('cal.retype', { name: word(model, field.key), value })}
    </button>`;
  };
  return html`<div class="cal-back" role="group" aria-label=${t('cal.waysBack')}>
    ${[redo.map(again), fields.map(change)].map((row) => (row.length > 0 ? html`<div class="actions">${row}</div>` : nothing))}
  </div>`;
}
