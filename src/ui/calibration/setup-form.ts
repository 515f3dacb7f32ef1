/** The first step's form, for one probe or for a round. It opens with the method, or else as last time. */
import { groupBy } from 'es-toolkit';
import { html } from 'lit';
import { problemText, word } from '../../i18n/describe';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { standardsOf, type Candidate } from '../../instruments/sharing';
import type { StabilityChoice, Standard } from '../../model/calibration';
import { INTERVAL_LIMITS } from '../../model/calibration-flow';
import type { Method } from '../../model/method';
import { fail, type Problem, type Result } from '../../model/problem';
import type { RoundEntry } from '../../model/round';
import { parseNumber } from '../../rules/fields';
import { sameText } from '../../rules/lots';
import { sameData } from '../../rules/same-data';
import { stabilityIn } from '../../rules/standards';
import { app } from '../app';
import type { FormField, FormValues } from '../parts/form';
import { operator } from '../settings/preference';
import { bottleSection, bottlesFor, labelOf } from './bottles';
import { intervalField, nameplateFields, remarkField, textField, type Typed } from './fields';
import { lastCalibration, type Arrangement, type Party, type Planned } from './party';
import { formField, SectionedForm, type FormSection } from './sectioned-form';
import { asTyped, stabilityFields, stabilityFrom } from './stability-fields';
import { mediumName } from './wording';

/** It says whether they are checks. */
export type Start = (entries: readonly [RoundEntry, ...RoundEntry[]]) => Promise<Result<unknown>>;

interface SetupSources {
  readonly shelf: readonly Standard[];
  /** Those that suit the probes. */
  readonly methods: readonly Method[];
  /** What was typed before another procedure or method was chosen. */
  readonly carried: Partial<Typed>;
  /** Given while the optional fields that are empty are folded away. It shows them. */
  readonly unfold: (() => void) | undefined;
}

const namesOf = (planned: readonly Planned[]): string =>
  formatSeries(planned.map(({ probe }) => probe.situation.instrument.name));

function lastLocation({ situation }: Candidate): string {
  return situation.history.findLast(({ ending }) => ending === 'completed')?.location ?? '';
}

export function assignedMethod(methods: readonly Method[], { situation }: Candidate): Method | undefined {
  return methods.find(({ instruments }) => instruments.includes(situation.instrument.id));
}

/** One text for each thing that is said of some of the probes. */
function perGroup(
  planned: readonly Planned[],
  said: (each: Planned) => string | undefined,
  text: (names: string, what: string) => string,
): string[] {
  const groups = groupBy(planned, (each) => `:${said(each) ?? ''}`);
  return Object.entries(groups).flatMap(([key, group]) =>
    key === ':' ? [] : text(namesOf(group), key.slice(1)),
  );
}

function unshared({ planned }: Arrangement): Problem | undefined {
  const unable = planned.filter(({ plan }) => !plan);
  return planned[0].plan && unable.length > 0
    ? { code: 'round-unshared', names: namesOf(unable) }
    : undefined;
}

export class SetupForm extends SectionedForm {
  readonly submitLabel = t('cal.next');
  readonly model: string;
  /** If the start then fails, the next try saves it again. */
  private savedAs: string | undefined;

  constructor(
    private readonly party: Party,
    private readonly sources: SetupSources,
    private readonly start: Start,
  ) {
    super();
    this.model = party.probes[0].situation.instrument.model;
  }

  private get isRound(): boolean {
    return this.party.probes.length > 1;
  }

  async submit(values: FormValues): Promise<Result<unknown>> {
    const typed = asTyped(values);
    const arrangement = this.party.arrange(typed);
    const problem = unshared(arrangement);
    if (problem) return fail(problem);
    const [first, ...others] = arrangement.planned;
    operator.set(String(values.operator).trim());
    const { id, nameplate = '' } = first.probe.situation.instrument;
    if (values.nameplate !== undefined && values.nameplate !== nameplate) {
      const kept = await app.repairs.setNameplate(id, String(values.nameplate));
      if (!kept.ok) return kept;
    }
    // Of a set-up that has no plan, the worker says what is wrong.
    const saveAs = first.plan ? (typed.saveAs ?? '').trim() : '';
    const saved = saveAs === '' ? undefined : await this.saveMethod(saveAs, arrangement, typed);
    if (saved && !saved.ok) return saved;
    const bottles = bottlesFor(arrangement.standards, this.sources.shelf, typed);
    const entry = (planned: Planned): RoundEntry => ({
      instrument: planned.probe.situation.instrument.id,
      setup: {
        procedure: planned.probe.procedure.key,
        checkOnly: false,
        values: planned.values,
        operator: String(values.operator),
        location: String(values.location).trim() || (this.isRound ? lastLocation(planned.probe) : ''),
        remark: String(values.remark),
        intervalDays: Number(values.interval ?? 1),
        stability: this.stabilityOf(planned, arrangement, typed),
        method:
          saveAs || (this.keepsToMethod(planned, arrangement, typed) ? this.party.method?.name : undefined),
        labels: standardsOf(planned.plan).map((medium) => labelOf(medium, bottles, typed)),
      },
    });
    return this.start([entry(first), ...(first.plan ? others.map(entry) : [])]);
  }

  protected sections(typed: Typed): FormSection[] {
    const { carried, shelf, unfold } = this.sources;
    const [lead] = this.party.probes;
    const arrangement = this.party.arrange(typed);
    const { fields, planned, standards } = arrangement;
    const location = textField(
      'location',
      t('cal.location'),
      carried.location ?? (this.isRound ? '' : lastLocation(lead)),
    );
    const limits = [
      ...fields.filter(({ field }) => field.limit).map(formField),
      ...this.repeating(arrangement, typed),
    ];
    const uses = ({ plan }: Planned): string => standardsOf(plan).map(mediumName).join(' + ');
    return [
      {
        fields: [
          textField('operator', t('operator'), carried.operator ?? operator.get(), true),
          this.isRound ? { ...location, placeholder: t('round.ownLocation') } : this.optional(location),
          ...fields.filter(({ field }) => !field.limit).map(formField),
          ...(this.isRound ? [] : nameplateFields(lead.situation.instrument, carried.nameplate)).map(
            this.optional,
          ),
        ],
        notes:
          new Set(planned.map(uses)).size > 1
            ? perGroup(planned, uses, (names, all) => t('round.uses', { names, standards: all }))
            : [],
        warnings: [...this.procedureWarnings(arrangement), ...this.methodWarnings(arrangement, typed)],
      },
      ...bottlesFor(standards, shelf, typed).map((bottle) => {
        const section = bottleSection(bottle, typed);
        return bottle.lots.length > 0 ? section : { ...section, fields: section.fields.map(this.optional) };
      }),
      {
        heading: limits.length > 0 ? t('cal.limits') : undefined,
        fields: [...limits, this.optional(remarkField(carried.remark))],
        footer:
          unfold &&
          html`<p class="cal-more">
            <button type="button" @click=${unfold}>${t('cal.unfold')}</button>
            <span class="hint">${t('cal.unfold.help')}</span>
          </p>`,
      },
    ];
  }

  /** A folded field is empty and cannot be typed in, so it has no error or warning to hide. */
  private readonly optional = (field: FormField): FormField => ({
    ...field,
    folded: this.sources.unfold !== undefined && !field.initial,
  });

  private get initialInterval(): number | undefined {
    const { method, probes } = this.party;
    const usual = probes[0].procedure.intervalDays;
    return usual && (method?.intervalDays ?? lastCalibration(probes[0])?.intervalDays ?? usual);
  }

  private initialStability({ planned: [{ probe, plan }] }: Arrangement): StabilityChoice | undefined {
    const { method } = this.party;
    if (!method) return lastCalibration(probe)?.stability;
    return stabilityIn(method.stability, method.unit, plan?.unit ?? method.unit);
  }

  private stabilityOf(
    { plan }: Planned,
    arrangement: Arrangement,
    typed: Typed,
  ): StabilityChoice | undefined {
    const chosen = stabilityFrom(typed, this.initialStability(arrangement));
    return stabilityIn(chosen, arrangement.planned[0].plan?.unit ?? '', plan?.unit ?? '');
  }

  /** The fields of a calibration that is done again and again. */
  private repeating(arrangement: Arrangement, typed: Typed): FormField[] {
    const { initialInterval } = this;
    const [{ probe, plan }] = arrangement.planned;
    const interval = initialInterval ? [intervalField(initialInterval)] : [];
    if (!probe.procedure.checkable) return interval;
    const { method } = this.party;
    const hint = method ? t('method.saveAs.replace', { method: method.name }) : t('method.saveAs.help');
    const stability = this.initialStability(arrangement);
    const rule = stabilityFields(typed, plan?.unit ?? '', stability);
    return [
      ...interval,
      ...(stability ? rule : rule.map(this.optional)),
      this.optional({ ...textField('saveAs', t('method.saveAs')), hint, wide: true }),
    ];
  }

  private keepsToMethod(planned: Planned, arrangement: Arrangement, typed: Typed): boolean {
    const { method } = this.party;
    if (!method || !planned.keepsToMethod) return false;
    const interval = parseNumber(typed.interval ?? String(method.intervalDays), INTERVAL_LIMITS);
    const stability = stabilityIn(method.stability, method.unit, planned.plan?.unit ?? '');
    return (
      interval.ok &&
      interval.value === method.intervalDays &&
      sameData(stability ?? {}, this.stabilityOf(planned, arrangement, typed) ?? {})
    );
  }

  private procedureWarnings(arrangement: Arrangement): string[] {
    const { planned } = arrangement;
    const textsOf = ({ probe, plan }: Planned): string[] =>
      [...(plan?.notes ?? []), ...(plan?.warnings ?? [])].map((key) =>
        word(probe.situation.instrument.model, key),
      );
    const problem = unshared(arrangement);
    return [
      ...(problem ? [problemText(problem)] : []),
      ...[...new Set(planned.flatMap(textsOf))].map((text) =>
        this.isRound ? `${namesOf(planned.filter((each) => textsOf(each).includes(text)))}: ${text}` : text,
      ),
    ];
  }

  private methodWarnings(arrangement: Arrangement, typed: Typed): string[] {
    const { method } = this.party;
    if (typed.saveAs?.trim()) return [];
    const otherMethod = ({ probe }: Planned): string | undefined => {
      const assigned = assignedMethod(this.sources.methods, probe);
      return assigned === method ? undefined : assigned?.name;
    };
    const departedFrom = (each: Planned): string | undefined =>
      each.plan && !this.keepsToMethod(each, arrangement, typed) ? method?.name : undefined;
    return [
      ...perGroup(arrangement.planned, otherMethod, (names, name) =>
        t('method.otherAssigned', { names, method: name }),
      ),
      ...perGroup(arrangement.planned, departedFrom, (names, name) =>
        t('method.departs', { names, method: name }),
      ),
    ];
  }

  /** Under the name of the method in use, it replaces that one. Any other method's name is refused. */
  private async saveMethod(name: string, arrangement: Arrangement, typed: Typed): Promise<Result> {
    const { standards, limits, planned } = arrangement;
    const listed = await app.methods.list();
    if (!listed.ok) return listed;
    const mayReplace = sameText(name, this.party.method?.name ?? '') || name === this.savedAs;
    const old = mayReplace ? listed.value.find((each) => sameText(each.name, name)) : undefined;
    const kept = old?.limits.filter(
      ({ key, unit }) => !limits.some((each) => each.key === key && each.unit === unit),
    );
    const saved = await app.methods.save({
      id: old?.id,
      name,
      standards,
      limits: [...limits, ...(kept ?? [])],
      channel: planned[0].plan?.channel ?? '',
      unit: planned[0].plan?.unit ?? '',
      stability: stabilityFrom(typed),
      intervalDays: Number(typed.interval),
      instruments: [
        ...(old?.instruments ?? []),
        ...planned.map(({ probe }) => probe.situation.instrument.id),
      ],
    });
    if (saved.ok) this.savedAs = name;
    return saved;
  }
}
