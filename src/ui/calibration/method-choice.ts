import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { familyOfProcedure } from '../../instruments/sharing';
import type { Standard } from '../../model/calibration';
import { familyOf } from '../../rules/standards';
import { app } from '../app';
import { banner } from '../parts/banner';
import { select } from '../parts/controls';
import { Part } from '../parts/element';
import { form } from '../parts/form';
import { Query } from '../parts/query';
import { Party, type Probes } from './party';
import { assignedMethod, SetupForm, type Start } from './setup-form';

const CARRIED = ['nameplate', 'operator', 'location', 'remark'];

/** The set-up form, under a choice of the methods that suit its probes. With no such method there is no choice. */
@customElement('pb-setup-form')
export class MethodChoice extends Part {
  @property({ attribute: false }) probes!: Probes;
  @property({ attribute: false }) shelf: readonly Standard[] = [];
  @property({ attribute: false }) start!: Start;
  /** An id, or empty for none. Until the user chooses, it is the assigned one. */
  @state() private chosen: string | undefined;
  @state() private unfolded = false;
  private readonly carried: Record<string, string> = {};
  private readonly methods = new Query(this, { read: () => app.methods.list() });

  protected override render(): unknown {
    const { probes, shelf, carried } = this;
    const { result, value = [] } = this.methods;
    if (!result) return nothing;
    const [lead] = probes;
    const family = familyOfProcedure(lead);
    const methods = value.filter(({ standards: [first] }) => first && familyOf(first) === family);
    const assigned = probes.map((probe) => assignedMethod(methods, probe)).find(Boolean);
    const method =
      this.chosen === '' ? undefined : (methods.find(({ id }) => id === this.chosen) ?? assigned);
    const choice = select({
      id: 'cal-method',
      label: t('method.one'),
      choices: ['', ...methods.map(({ id }) => id)],
      value: method?.id ?? '',
      text: (id) => methods.find((each) => each.id === id)?.name ?? t('method.none'),
      choose: (id) => (this.chosen = id),
    });
    // Whoever calibrates several at once, or keeps methods, wants every field.
    const unfold = this.unfolded || probes.length > 1 || methods.length > 0 ? undefined : this.unfold;
    const spec = new SetupForm(new Party(probes, method), { shelf, methods, carried, unfold }, this.start);
    return html`<div class="cal-method" @input=${this.carry}>
      ${result.ok ? nothing : banner('warning', `${t('method.all')}: ${problemText(result.problem)}`)}
      ${methods.length > 0 ? choice : nothing}
      ${keyed([lead.situation.instrument.model, lead.procedure.key, method?.id].join(), form(spec))}
    </div>`;
  }

  private readonly unfold = (): void => {
    const first = this.querySelector<HTMLElement>('.field[hidden] input');
    this.unfolded = true;
    requestAnimationFrame(() => first?.focus());
  };

  private carry({ target }: Event): void {
    const { name, value } = target as HTMLInputElement;
    if (CARRIED.includes(name)) this.carried[name] = value;
  }
}
