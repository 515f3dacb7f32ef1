import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { modelName, problemText } from '../../../i18n/describe';
import { formatDateTime } from '../../../i18n/format';
import { t } from '../../../i18n/translate';
import type { LiveInstrument } from '../../../model/bus-state';
import { ok, unwrap, type Problem, type Result } from '../../../model/problem';
import { MAX_SNAPSHOT_BYTES, type SettingsSnapshot } from '../../../model/snapshot';
import { app, type Notice } from '../../app';
import { banner } from '../../parts/banner';
import { fileField } from '../../parts/controls';
import { openDialog } from '../../parts/dialog';
import { download, fileName } from '../../parts/download';
import { Part } from '../../parts/element';
import { form } from '../../parts/form';
import { panel } from '../../parts/panel';
import { Query } from '../../parts/query';
import { table } from '../../parts/table';
import { damagedNotice } from '../damaged-records';
import { modelSettings, type ModelSettings } from '../settings/model-settings';
import './comparison';
import { SnapshotProgress } from './progress';

function importProblem(problem: Problem): string {
  const known = problem.code === 'snapshot-other-model' && app.catalogue.driverFor(problem.model);
  return problemText(known ? { ...problem, model: modelName(problem.model) } : problem);
}

interface SnapshotList {
  readonly configuration: ModelSettings;
  readonly damaged: number;
  readonly snapshots: readonly SettingsSnapshot[];
}

async function readList(model: string): Promise<Result<SnapshotList>> {
  return ok({
    configuration: await modelSettings(model),
    damaged: unwrap(await app.settings.countDamaged('snapshots', model)),
    snapshots: unwrap(await app.settings.listSnapshots(model)),
  });
}

/** The snapshots of this instrument's model, from whichever instrument they were taken. */
@customElement('pb-snapshots-tab')
export class SnapshotsTab extends Part {
  @property({ attribute: false }) live!: LiveInstrument;
  @state() private compared: string | undefined;
  @state() private imported: Notice | undefined;
  private readonly stored = new Query(this, {
    subject: () => this.live.instrument.model,
    follows: ['snapshots'],
    read: readList,
  });
  private readonly progress = new SnapshotProgress(this);

  protected override render(): unknown {
    const { result } = this.stored;
    if (!result) return nothing;
    const { model, name } = this.live.instrument;
    const save = form({
      model,
      submitLabel: t('snapshot.save'),
      fields: () => [{ key: 'name', kind: 'text', label: t('field.name'), initial: name }],
      submit: (values) => this.save(String(values.name)),
    });
    const upload = html`${fileField({ id: 'snapshot-file', label: t('snapshot.import'), accept: '.json,application/json', take: (file) => this.import(file) })}
    ${this.imported ? banner(this.imported.tone, this.imported.text) : nothing}`;
    return html`<div class="screen snapshots">
      <div class="columns">
        ${panel(t('snapshot.save'), html`${save} ${this.progress.render()}`, t('snapshot.help'))}
        ${panel(t('snapshot.fromFile'), upload, t('snapshot.importHelp'))}
      </div>
      ${result.ok ? damagedNotice(result.value.damaged) : nothing}
      ${result.ok ? this.list(result.value) : banner('danger', problemText(result.problem))}
    </div>`;
  }

  private list({ snapshots, configuration }: SnapshotList): TemplateResult {
    if (snapshots.length === 0) return html`<div class="empty"><p>${t('snapshot.none')}</p></div>`;
    const compared = snapshots.find(({ id }) => id === this.compared);
    const source = ({ source: { name, serial } }: SettingsSnapshot): string =>
      serial === undefined ? name : `${name} · ${t('card.serial', { serial })}`;
    return html`<section class="panel flush">
        ${table(
          t('instrument.tab.snapshots'),
          [
            { title: t('field.name'), cell: ({ name }) => name },
            { title: t('snapshot.taken'), cell: ({ time }) => formatDateTime(time) },
            { title: t('snapshot.source'), cell: source },
            { title: t('change.actions'), cell: (snapshot) => this.actions(snapshot) },
          ],
          snapshots,
        )}
      </section>
      ${
        compared
          ? keyed(
              compared.id,
              html`<pb-snapshot-comparison
                .live=${this.live}
                .configuration=${configuration}
                .snapshot=${compared}
                .others=${snapshots.filter((each) => each !== compared)}
              ></pb-snapshot-comparison>`,
            )
          : nothing
      }`;
  }

  private actions(snapshot: SettingsSnapshot): TemplateResult {
    const button = (action: string, act: () => unknown): TemplateResult =>
      html`<button
        class="small"
        aria-label=${t('snapshot.action', { action, name: snapshot.name })}
        @click=${act}
      >
        ${action}
      </button>`;
    return html`<div class="actions">
      ${button(t('snapshot.compare'), () => (this.compared = snapshot.id))}
      ${button(t('snapshot.export'), () => this.export(snapshot))}
      ${button(t('snapshot.delete'), () => this.delete(snapshot))}
    </div>`;
  }

  private save(name: string): Promise<Result<unknown>> {
    const { id } = this.live.instrument;
    return this.progress.run((onStep, signal) => app.settings.takeSnapshot(id, name, onStep, signal));
  }

  private async export({ id, model }: SettingsSnapshot): Promise<void> {
    const file = await app.settings.exportSnapshot(id);
    const name = fileName(`settings-${model.replace(/[^\w-]+/g, '-')}`, 'json', app.demo);
    if (file.ok) download(name, new Blob([file.value], { type: 'application/json' }));
    else await app.report(file);
  }

  private async import(file: File): Promise<void> {
    // One byte more than a snapshot may have is enough to refuse a huge file.
    const bytes = new Uint8Array(await file.slice(0, MAX_SNAPSHOT_BYTES + 1).arrayBuffer());
    const result = await app.settings.importSnapshot(this.live.instrument.model, bytes);
    this.imported = result.ok
      ? { tone: 'success', text: t('snapshot.imported', result.value) }
      : {
          tone: 'warning',
          text: `${t('snapshot.refused', { file: file.name })} ${importProblem(result.problem)}`,
        };
  }

  private delete({ id, name }: SettingsSnapshot): void {
    const action = t('snapshot.delete');
    const submit = async (): Promise<Result> => {
      const result = await app.settings.deleteSnapshot(id);
      this.imported = undefined;
      return result;
    };
    openDialog(
      t('snapshot.action', { action, name }),
      (close) =>
        html`<p>${t('snapshot.deleteText')}</p>
          ${form({ fields: () => [], submit, submitLabel: action, danger: true, close })}`,
    );
  }
}
