import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { word } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { otherFields, sketchOf, type Candidate } from '../../instruments/sharing';
import type { Instrument } from '../../model/instrument';
import type { Method, MethodEntry } from '../../model/method';
import { attempt, ok, type Result } from '../../model/problem';
import { isMergedAway } from '../../rules/handovers';
import { app } from '../app';
import { select } from '../parts/controls';
import { Part } from '../parts/element';
import { form, type FormValues } from '../parts/form';
import { instrumentTicks } from '../parts/instrument-ticks';
import { Query } from '../parts/query';
import { groupedBySite } from '../parts/site-filter';
import { measurementOf, survey } from './candidates';
import { intervalField, textField, type Typed } from './fields';
import { Party } from './party';
import { formField, SectionedForm, type FormSection } from './sectioned-form';
import { asTyped, stabilityFields, stabilityFrom } from './stability-fields';
import { mediumName } from './wording';

type Content = Omit<MethodEntry, 'instruments'>;
type Save = (content: Content) => Promise<Result>;

function commonOf(typed: Typed): Pick<Content, 'name' | 'stability' | 'intervalDays'> {
  return { name: typed.name ?? '', stability: stabilityFrom(typed), intervalDays: Number(typed.interval) };
}

/** Its standards and limits are those that one instrument's procedure offers. */
class NewMethodForm extends SectionedForm {
  readonly model: string;

  constructor(
    private readonly basis: Candidate,
    private readonly save: Save,
    readonly close: () => void,
  ) {
    super();
    this.model = basis.situation.instrument.model;
  }

  async submit(values: FormValues): Promise<Result<unknown>> {
    const typed = asTyped(values);
    const { procedure, situation } = this.basis;
    const { standards, limits, planned } = new Party([this.basis], undefined).arrange(typed);
    const plan = await attempt(() => Promise.resolve(procedure.plan(situation, planned[0].values)));
    if (!plan.ok) return plan;
    const { channel, unit } = plan.value;
    return this.save({ ...commonOf(typed), standards, limits, channel, unit });
  }

  protected sections(typed: Typed): FormSection[] {
    const { basis } = this;
    const { fields, planned } = new Party([basis], undefined).arrange(typed);
    // Such as the air pressure, which belongs to the day.
    const others = otherFields(basis, planned[0].values).map(({ key }) => key);
    const standards = fields.filter(({ field }) => !others.includes(field.key));
    return [
      { fields: [textField('name', t('field.name'), '', true), ...standards.map(formField)] },
      {
        heading: t('cal.limits'),
        fields: [
          ...fields.filter(({ field }) => field.limit).map(formField),
          intervalField(basis.procedure.intervalDays ?? 30),
          ...stabilityFields(typed, sketchOf(basis)?.unit ?? ''),
        ],
      },
    ];
  }
}

/** It needs no instrument, so it cannot change the standards. The set-up can, by saving under the same name. */
class SavedMethodForm extends SectionedForm {
  constructor(
    private readonly method: Method,
    private readonly save: Save,
    readonly close: () => void,
  ) {
    super();
  }

  submit(values: FormValues): Promise<Result> {
    const limits = this.method.limits.map((limit, index) => ({
      ...limit,
      value: Number(values[`limit${index}`]),
    }));
    const retired = values.retired === 'on' || undefined;
    return this.save({ ...this.method, ...commonOf(asTyped(values)), limits, retired });
  }

  protected sections(typed: Typed): FormSection[] {
    const { name, standards, limits, intervalDays, unit, stability } = this.method;
    return [
      {
        fields: [textField('name', t('field.name'), name, true)],
        notes: [
          `${t('cal.standards')}: ${standards.map(mediumName).join(' + ')}`,
          t('method.changeStandards'),
        ],
      },
      {
        heading: t('cal.limits'),
        fields: [
          ...limits.map(({ key, unit, value, min, max, model }, index) => ({
            ...{ key: `limit${index}`, kind: 'number' as const, initial: value, min, max },
            label: unit ? `${word(model, key)} (${unit})` : word(model, key),
          })),
          intervalField(intervalDays),
          ...stabilityFields(typed, unit, stability),
          { key: 'retired', kind: 'check', label: t('method.delete') },
        ],
      },
    ];
  }
}

/** A new method, or a saved one, and the instruments that it is assigned to. */
@customElement('pb-method-editor')
export class MethodEditor extends Part {
  @property({ attribute: false }) method: Method | undefined;
  /** Of every site. */
  @property({ attribute: false }) entries: readonly Instrument[] = [];
  @property({ attribute: false }) close!: () => void;
  @state() private basisAt = 0;
  @state() private ticked: readonly string[] | undefined;
  private readonly bases = new Query(this, {
    read: async () => ok(this.method ? [] : [...(await survey()).families.values()].flat()),
  });

  protected override render(): unknown {
    const { method, close } = this;
    const bases = this.bases.value;
    const basis = bases?.[this.basisAt];
    const ticked = this.ticked ?? method?.instruments ?? [];
    const save: Save = (content) => app.methods.save({ ...content, instruments: ticked });
    const spec = method
      ? new SavedMethodForm(method, save, close)
      : basis && new NewMethodForm(basis, save, close);
    if (!spec) {
      return html`<p role="status">${t(bases ? 'method.needsProbe' : 'round.reading')}</p>
        <div class="actions"><button @click=${close}>${t('action.cancel')}</button></div>`;
    }
    const channel = method?.channel ?? (basis && sketchOf(basis)?.channel);
    const mayMeasure = (entry: Instrument): boolean => {
      const driver = app.catalogue.driverFor(entry.model);
      const fits = driver?.namesMainChannel ?? driver?.channels.some(({ id }) => id === channel);
      return (
        entry.state !== 'removed' && !isMergedAway(entry) && (fits === true || ticked.includes(entry.id))
      );
    };
    const sites = groupedBySite(this.entries.filter(mayMeasure));
    const legend = (site?: string): string => [t('method.assigned'), site].filter(Boolean).join(' · ');
    return html`<div class="cal-form cal-method">
      ${method ? nothing : this.basisChoice(bases ?? [])}
      ${sites.map(({ title, entries }) => instrumentTicks(legend(title), entries, ticked, (ids) => (this.ticked = ids)))}
      ${keyed(this.basisAt, form(spec))}
    </div>`;
  }

  private basisChoice(bases: readonly Candidate[]): unknown {
    const names = bases.map((each) => `${each.situation.instrument.name}: ${measurementOf(each)}`);
    return select({
      id: 'method-basis',
      label: t('method.basis'),
      choices: [...bases.keys()],
      value: this.basisAt,
      text: (index) => names[index] ?? '',
      choose: (index) => ([this.basisAt, this.ticked] = [index, []]),
    });
  }
}
