import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { SHELF_KINDS, type ShelfKind, type Standard } from '../../model/calibration';
import { isExpired } from '../../rules/calibration-status';
import { QUANTITIES, type Quantity } from '../../model/quantities';
import { app } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { Part } from '../parts/element';
import { form, type FormField } from '../parts/form';
import { icon } from '../parts/icons';
import { Query } from '../parts/query';
import { table } from '../parts/table';
import { labelFields, labelFrom, type Typed } from './fields';
import { flagged } from './tables';
import { plain, withUnit } from './wording';

/** Undefined for the kinds that have no value of their own. */
const standardOf = (kind: ShelfKind): Quantity['standard'] =>
  Object.values(QUANTITIES).find(({ standard }) => standard?.kind === kind)?.standard;

const kindOf = (typed: unknown): ShelfKind | undefined => SHELF_KINDS.find((kind) => kind === typed);

function fields(typed: Typed, standard: Standard | undefined): FormField[] {
  const kind = kindOf(typed.kind) ?? standard?.kind ?? 'buffer';
  const limits = standardOf(kind);
  const choices = SHELF_KINDS.map((value) => ({ value, label: t(`cal.kind.${value}`) }));
  return [
    { key: 'kind', kind: 'choice', label: t('cal.shelf.kind'), initial: standard?.kind ?? 'buffer', choices },
    ...(limits
      ? [
          {
            key: 'value',
            kind: 'number',
            label: `${t('cal.shelf.value')} (${limits.unit})`,
            initial: standard?.value,
            min: limits.min,
            max: limits.max,
          } as const,
        ]
      : []),
    ...labelFields('label', typed, standard),
    ...(standard ? [{ key: 'retired', kind: 'check', label: t('cal.shelf.remove') } as const] : []),
  ];
}

@customElement('pb-standards-shelf')
export class StandardsShelf extends Part {
  private readonly standards = new Query(this, {
    follows: ['standards'],
    read: () => app.calibration.standards(),
  });

  protected override render(): unknown {
    const { result } = this.standards;
    if (!result) return nothing;
    if (!result.ok) return banner('danger', problemText(result.problem));
    const standards = result.value.toSorted(
      (a, b) => SHELF_KINDS.indexOf(a.kind) - SHELF_KINDS.indexOf(b.kind) || (a.value ?? 0) - (b.value ?? 0),
    );
    return html`<section class="panel">
      <div class="actions">
        <button @click=${() => this.edit()}>${icon('plus')}${t('cal.shelf.add')}</button>
      </div>
      ${standards.length === 0 ? html`<p class="muted">${t('cal.shelf.empty')}</p>` : this.list(standards)}
    </section>`;
  }

  private list(standards: readonly Standard[]): TemplateResult {
    return table<Standard>(
      t('cal.shelf'),
      [
        { title: t('cal.shelf.kind'), cell: ({ kind }) => t(`cal.kind.${kind}`) },
        {
          title: t('cal.shelf.value'),
          cell: ({ kind, value }) =>
            value === undefined ? '–' : withUnit(plain(value), standardOf(kind)?.unit ?? ''),
        },
        { title: t('cal.maker'), cell: ({ maker }) => maker || '–' },
        { title: t('cal.lot'), cell: ({ lot }) => lot || '–' },
        {
          title: t('cal.expiry'),
          cell: (each) =>
            isExpired(each, Date.now()) ? flagged(`${each.expiry} ${t('cal.expired')}`) : each.expiry || '–',
        },
        {
          title: t('cal.action'),
          numeric: true,
          cell: (each) =>
            html`<button class="small" @click=${() => this.edit(each)}>${t('cal.shelf.edit')}</button>`,
        },
      ],
      standards,
    );
  }

  private edit(standard?: Standard): void {
    openDialog(
      t(standard ? 'cal.shelf.editTitle' : 'cal.shelf.add'),
      (close) =>
        html`<div class="cal-form">
          ${form({
            close,
            fields: (typed) => fields(typed, standard),
            submit: (values) =>
              app.calibration.saveStandard({
                id: standard?.id,
                kind: kindOf(values.kind) ?? 'buffer',
                value: Number(values.value),
                retired: values.retired === 'on',
                ...labelFrom(values, 'label'),
              }),
          })}
        </div>`,
    );
  }
}
