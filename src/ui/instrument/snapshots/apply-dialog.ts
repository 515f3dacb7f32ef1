import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { problemText, word } from '../../../i18n/describe';
import { t } from '../../../i18n/translate';
import type { Write } from '../../../instruments/configuration';
import type { Instrument } from '../../../model/instrument';
import { DONE, fail, type Problem, type Result } from '../../../model/problem';
import type { AppliedSetting, Difference, SettingsSnapshot } from '../../../model/snapshot';
import { app } from '../../app';
import { banner } from '../../parts/banner';
import { openDialog } from '../../parts/dialog';
import { LivePart } from '../../parts/element';
import { form, type FormField, type FormValues } from '../../parts/form';
import { table } from '../../parts/table';
import { anotherUnit } from '../../repairs/another-unit';
import { whereabouts } from '../readout';
import type { ModelSettings } from '../settings/model-settings';
import { Consent, levelsNeeded, liveOf, SAME_UNIT } from '../write/consent';
import { closeButton, outcomeBadge, outcomeText } from '../write/outcome';
import { sideLines } from './difference-text';
import { SnapshotProgress } from './progress';

interface Application {
  readonly instrument: Instrument;
  readonly configuration: ModelSettings;
  readonly snapshot: SettingsSnapshot;
  /** Those that may be copied. */
  readonly differences: readonly Difference[];
  /** The operator level that the instrument is at. */
  readonly level: string | undefined;
}

const problemOf = ({ result }: AppliedSetting): Problem | undefined =>
  result.ok ? result.value.record.problem : result.problem;

const succeeded = ({ result }: AppliedSetting): boolean =>
  result.ok
    ? ['verified', 'unverified'].includes(result.value.record.outcome)
    : result.problem.code === 'already-set';

/** Lets the user choose among a snapshot's differences, writes them one by one, and tells how each went. */
@customElement('pb-apply-dialog')
export class ApplyDialog extends LivePart {
  @property({ attribute: false }) task!: Application;
  @property({ attribute: false }) close!: () => void;
  @state() private ended: { keys: readonly string[]; steps: readonly AppliedSetting[] } | undefined;
  private readonly progress = new SnapshotProgress(this);
  private consent!: Consent;

  override connectedCallback(): void {
    super.connectedCallback();
    this.consent = new Consent(this.task.instrument.id);
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('ended')) this.querySelector<HTMLElement>('[data-close]')?.focus();
  }

  protected override render(): TemplateResult {
    if (this.ended) return this.outcome(this.ended.keys, this.ended.steps);
    const { instrument } = this.task;
    const { model } = instrument;
    return html`<p class="muted">${whereabouts(instrument)}</p>
      ${form({
        model,
        close: this.close,
        staysOpen: true,
        submitLabel: t('write.submit'),
        fields: (typed) => this.fields(this.chosen(typed)),
        after: (key, typed) => {
          if (key === SAME_UNIT) return anotherUnit(liveOf(instrument.id), this.close);
          const danger = this.chosen(typed).includes(key) ? this.writes([key])[0]?.danger : undefined;
          return danger === undefined ? nothing : banner('warning', word(model, danger));
        },
        submit: (values) => this.submit(values),
      })}
      ${this.progress.render()}`;
  }

  private chosen(typed: FormValues): string[] {
    return this.task.differences.map(({ key }) => key).filter((key) => typed[key] !== '');
  }

  private writes(keys: readonly string[]): Write[] {
    return this.task.configuration.settings.flatMap(({ key, write }) =>
      write && keys.includes(key) ? [write] : [],
    );
  }

  private levels(keys: readonly string[]): string[] {
    return levelsNeeded(this.task.configuration.access, this.task.level, this.writes(keys));
  }

  private fields(keys: readonly string[]): FormField[] {
    const { instrument, configuration, differences } = this.task;
    const side = (difference: Difference, name: 'saved' | 'other'): string =>
      sideLines(instrument.model, configuration.settings, difference, name).join('; ');
    return [
      ...differences.map((difference, index): FormField => ({
        key: difference.key,
        kind: 'check',
        initial: 'on',
        label: word(instrument.model, difference.key),
        hint: t('snapshot.oldNew', { old: side(difference, 'other'), new: side(difference, 'saved') }),
        rule: () => (index === 0 && keys.length === 0 ? t('snapshot.noneChosen') : undefined),
      })),
      ...this.consent.fields(
        this.levels(keys),
        this.writes(keys).some(({ danger }) => danger !== undefined),
      ),
    ];
  }

  private outcome(keys: readonly string[], steps: readonly AppliedSetting[]): TemplateResult {
    const { model } = this.task.instrument;
    const complete = steps.filter(succeeded).length === keys.length;
    const cell = (key: string): unknown => {
      const result = steps.find((step) => step.key === key)?.result;
      if (!result) return t('snapshot.skipped');
      if (!result.ok) return problemText(result.problem, model);
      const { record, notStored } = result.value;
      return html`${outcomeBadge(record)} ${record.outcome === 'verified' ? nothing : outcomeText(record)}
      ${notStored ? html`<p class="error">${t('write.notStored')}</p>` : nothing}`;
    };
    return html`${complete ? banner('success', t('snapshot.applied')) : banner('warning', t('snapshot.stopped'))}
    ${table(
      t('change.outcome'),
      [
        { title: t('change.setting'), cell: (key) => word(model, key) },
        { title: t('change.outcome'), cell },
      ],
      keys,
    )}
    ${closeButton(this.close)}`;
  }

  private async submit(values: FormValues): Promise<Result> {
    const { instrument, snapshot } = this.task;
    const keys = this.chosen(values);
    const given = await this.consent.give(values, this.levels(keys));
    if (!given.ok) return given;
    const result = await this.progress.run((onStep, signal) =>
      app.settings.applySnapshot(snapshot.id, instrument.id, keys, given.value, onStep, signal),
    );
    if (!result.ok) return result;
    const steps = result.value;
    for (const step of steps)
      this.consent.learn(this.writes([step.key])[0]?.level, given.value, problemOf(step));
    if (!this.isConnected && steps.filter(succeeded).length < keys.length)
      app.notify({
        tone: 'warning',
        text: t('write.title', { title: snapshot.name, name: t('snapshot.stopped') }),
      });
    if (steps[0] && problemOf(steps[0])?.code === 'wrong-password') {
      const level = word(instrument.model, this.writes([steps[0].key])[0]?.level ?? '');
      return fail({ code: 'wrong-password-of', level });
    }
    this.ended = { keys, steps };
    return DONE;
  }
}

export function applySnapshot(task: Application): Promise<void> {
  return new Promise((resolve) =>
    openDialog(
      t('snapshot.applyTitle', { snapshot: task.snapshot.name, name: task.instrument.name }),
      (close) => html`<pb-apply-dialog class="dialog-body" .task=${task} .close=${close}></pb-apply-dialog>`,
      resolve,
    ),
  );
}
