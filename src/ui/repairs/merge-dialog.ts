import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { ok, type Result } from '../../model/problem';
import type { MergeOutlook } from '../../model/repair';
import { isImported } from '../../rules/imported-entries';
import { sameName } from '../../rules/names';
import { app } from '../app';
import { closeButton } from '../instrument/write/outcome';
import { operatorField, takeOperator } from '../instrument/write/operator-field';
import { banner } from '../parts/banner';
import { select } from '../parts/controls';
import { openDialog } from '../parts/dialog';
import { Part } from '../parts/element';
import { form, type FormValues } from '../parts/form';
import { Query } from '../parts/query';
import { consequences, leadTo, otherSiteOf } from './wording';

function choiceText(entry: Instrument): string {
  const state = isImported(entry)
    ? t('archive.imported')
    : entry.state === 'removed'
      ? t('archive.removed')
      : undefined;
  const notes = [otherSiteOf(entry), state].filter((note) => note !== undefined);
  return notes.length > 0 ? `${entry.name} · ${formatSeries(notes)}` : entry.name;
}

@customElement('pb-merge-dialog')
export class MergeDialog extends Part {
  @property({ attribute: false }) entry!: Instrument;
  @property({ attribute: false }) others!: readonly Instrument[];
  @property({ attribute: false }) close!: () => void;
  @state() private other: Instrument | undefined;
  /** The one that keeps its name. */
  @state() private kept: Instrument | undefined;
  private readonly outlook = new Query<MergeOutlook | undefined, string[]>(this, {
    subject: () => this.pair?.map(({ id }) => id) ?? [],
    read: async ([id, into]) => (id && into ? app.repairs.mergeOutlook(id, into) : ok(undefined)),
  });

  private get pair(): [gone: Instrument, kept: Instrument] | undefined {
    const { entry, other, kept } = this;
    return other && kept && [kept === entry ? other : entry, kept];
  }

  protected override render(): TemplateResult {
    const { entry, others, other, kept, close } = this;
    if (others.length === 0)
      return html`<p>${t('merge.none')}</p>
        ${closeButton(close)}`;
    const byId = (id: string): Instrument => others.find((each) => each.id === id) ?? entry;
    const keepable = other ? [entry, other].filter((each) => !isImported(each)) : [];
    return html`<p>${t('merge.help')}</p>
      ${select({
        ...{ id: 'merge-other', label: t('merge.other'), value: other?.id },
        choices: others.map(({ id }) => id),
        text: (id) => choiceText(byId(id)),
        choose: (id) => this.choose(byId(id)),
      })}
      ${
        keepable.length > 1
          ? select({
              ...{ id: 'merge-kept', label: t('merge.kept'), value: kept?.id },
              choices: keepable.map(({ id }) => id),
              text: (id) => choiceText(byId(id)),
              choose: (id) => (this.kept = byId(id)),
            })
          : nothing
      }
      ${this.verdict()}`;
  }

  /** The older entry is the likelier to have the user's name and limits. */
  private choose(other: Instrument): void {
    this.other = other;
    [this.kept] = [this.entry, other].sort(
      (a, b) => Number(isImported(a)) - Number(isImported(b)) || a.addedAt - b.addedAt,
    );
  }

  private verdict(): TemplateResult {
    const { pair, close } = this;
    const { result, value } = this.outlook;
    if (!pair || !value) {
      return html`${pair && !result ? html`<p role="status" class="muted">${t('repair.counting')}</p>` : nothing}
        ${result?.ok === false ? banner('warning', problemText(result.problem)) : nothing}
        <div class="actions"><button @click=${close}>${t('action.cancel')}</button></div>`;
    }
    const [gone, kept] = pair;
    // Two sites may use one tag.
    const nameOf = sameName(gone.name, kept.name) ? choiceText : ({ name }: Instrument): string => name;
    const names = { gone: nameOf(gone), kept: nameOf(kept) };
    const submit = async (values: FormValues): Promise<Result> => {
      const result = await app.repairs.merge(gone.id, kept.id, takeOperator(values));
      if (!result.ok) return result;
      if (location.hash.includes(gone.id)) leadTo(kept.id, t('merge.done', names));
      else app.notify({ tone: 'success', text: t('merge.done', names) });
      return result;
    };
    return html`${consequences([
      t('merge.moves', { ...names, count: value.readings }),
      value.calibrations > 0 && t('repair.calibrations', { count: value.calibrations }),
      value.placeOf === gone.id && gone.state !== 'removed' && t('merge.place', names),
      t('merge.vanishes', names),
      value.uncorrected && t('merge.uncorrected'),
    ])}
    ${value.endsCalibration ? banner('warning', t('merge.endsCalibration')) : nothing}
    ${form({ fields: () => [operatorField(false)], submit, submitLabel: t('merge.submit'), binding: true, close })}`;
  }
}

export async function askToMerge(id: string): Promise<void> {
  const found = await app.repairs.candidates(id);
  if (!found.ok) return void app.report(found);
  const { entry, others } = found.value;
  openDialog(
    t('merge.title', { name: entry.name }),
    (close) =>
      html`<pb-merge-dialog
        class="repair"
        .entry=${entry}
        .others=${others}
        .close=${close}
      ></pb-merge-dialog>`,
  );
}
