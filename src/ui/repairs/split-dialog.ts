import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { problemText } from '../../i18n/describe';
import { formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';
import { ok, type Result } from '../../model/problem';
import type { SplitOutlook } from '../../model/repair';
import { app } from '../app';
import { operatorField, takeOperator } from '../instrument/write/operator-field';
import { banner } from '../parts/banner';
import { checkbox, select, timeField } from '../parts/controls';
import { openDialog } from '../parts/dialog';
import { Part } from '../parts/element';
import { form, type FormValues } from '../parts/form';
import { Query } from '../parts/query';
import { consequences, leadToSuccessor } from './wording';

const GAPS_OFFERED = 20;

@customElement('pb-split-dialog')
export class SplitDialog extends Part {
  @property({ attribute: false }) entry!: Instrument;
  @property({ attribute: false }) close!: () => void;
  @state() private from: number | undefined;
  @state() private sameRange = false;
  private readonly outlook = new Query<SplitOutlook | undefined, number | undefined>(this, {
    subject: () => this.from,
    read: async (from) =>
      from === undefined ? ok(undefined) : app.repairs.splitOutlook(this.entry.id, from),
  });

  /** A unit is swapped while it is not read, so these are the likely times. */
  private readonly gaps = new Query(this, { read: () => app.archive.gaps(this.entry.id, GAPS_OFFERED) });
  @state() private chosen: number | undefined;

  protected override render(): TemplateResult {
    // A time that is half typed is no mistake yet.
    const set = (time: number | undefined): unknown => (this.from = Number.isNaN(time) ? undefined : time);
    return html`<p>${t('split.help')}</p>
      ${this.gapChoice()} ${keyed(this.chosen, timeField('split-from', t('split.from'), this.chosen, set))}
      ${this.verdict()}`;
  }

  private gapChoice(): unknown {
    // A gap can have the time of the last reading before it.
    const texts = new Map(
      this.gaps.value?.map(({ time, reason }) => [
        time + 1,
        `${formatDateTime(time)} · ${t(`gap.${reason}`)}`,
      ]),
    );
    if (texts.size === 0) return nothing;
    return select({
      ...{ id: 'split-gap', label: t('split.gap'), choices: [...texts.keys()], value: this.from },
      text: (time) => texts.get(time) ?? '',
      choose: (time) => (this.from = this.chosen = time),
    });
  }

  private verdict(): TemplateResult {
    const { entry, from, close } = this;
    const { result, value } = this.outlook;
    if (from === undefined || !value) {
      return html`${result?.ok === false ? banner('warning', problemText(result.problem)) : nothing}
        <div class="actions"><button @click=${close}>${t('action.cancel')}</button></div>`;
    }
    const { name } = entry;
    const { miscorrected } = value;
    const sameRange = value.scaled && this.sameRange;
    const scaled = value.scaled && !sameRange;
    const submit = async (values: FormValues): Promise<Result<unknown>> => {
      const result = await app.repairs.split(entry.id, from, takeOperator(values), sameRange);
      if (result.ok) leadToSuccessor(entry, { id: result.value, from, miscorrected, scaled });
      return result;
    };
    return html`${consequences([
      t('split.moves', { count: value.readings }),
      value.calibrations > 0 && t('repair.calibrations', { count: value.calibrations }),
      t('split.stays', { name }),
    ])}
    ${value.scaled ? checkbox(t('split.sameRange'), sameRange, (on) => (this.sameRange = on)) : nothing}
    ${scaled ? banner('warning', t('split.scaled', { name })) : nothing}
    ${miscorrected ? banner('warning', t('split.miscorrected', { name })) : nothing}
    ${form({ fields: () => [operatorField(false)], submit, submitLabel: t('split.submit'), binding: true, close })}`;
  }
}

export function askToSplit(entry: Instrument): void {
  openDialog(
    t('split.title', { name: entry.name }),
    (close) => html`<pb-split-dialog class="repair" .entry=${entry} .close=${close}></pb-split-dialog>`,
  );
}
