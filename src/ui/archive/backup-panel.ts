import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { formatBytes, formatDateTime } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { RestoreAnswers } from '../../model/archive';
import { ok, type Problem, type Result } from '../../model/problem';
import { app } from '../app';
import { icon } from '../parts/icons';
import { panel } from '../parts/panel';
import { fileField } from '../parts/controls';
import { Query } from '../parts/query';
import { adoptPreferences, storedPreferences } from '../settings/all-preferences';
import { backUpSite, chooseSiteToBackUp } from './backup-site';
import { saveFile } from './export';
import { job, jobBar, problemNotice, runJob } from './job';
import { arrivalNotes, JobPanel, type FollowUp } from './outcome';

async function readSpace(): Promise<Result<{ usage: number; persisted: boolean } | undefined>> {
  // An insecure origin has no storage manager.
  if (!('storage' in navigator)) return ok(undefined);
  const { usage = 0 } = await navigator.storage.estimate();
  return ok({ usage, persisted: await navigator.storage.persisted() });
}

@customElement('pb-backup-panel')
export class BackupPanel extends JobPanel {
  private readonly last = new Query(this, { follows: ['marks'], read: () => app.archive.lastBackup() });
  private readonly space = new Query(this, { follows: ['jobs'], read: readSpace });

  protected override render(): TemplateResult {
    const [last, space] = [this.last.result, this.space.value];
    const lastText = (time?: number): string =>
      time === undefined ? t('backup.never') : t('backup.last', { time: formatDateTime(time) });
    return panel(
      t('backup.title'),
      html`<p>${last && (last.ok ? lastText(last.value) : problemText(last.problem))}</p>
        <div class="actions">
          <button ?disabled=${!!job} @click=${this.backUp}>${icon('download')}${t('backup.start')}</button>
          ${(app.state?.sites.length ?? 1) > 1 ? html`<button ?disabled=${!!job} @click=${this.backUpOne}>${t('backup.site.start')}</button>` : nothing}
        </div>
        ${fileField({ id: 'backup-file', label: t('backup.restore'), hint: t('backup.restoreHint'), disabled: !!job, take: (file) => this.restore(file) })}
        ${space ? html`<p class="muted">${t('archive.usage', { size: formatBytes(space.usage) })} ${t(space.persisted ? 'archive.persisted' : 'archive.notPersisted')}</p>` : nothing}
        ${space?.persisted === false ? html`<div><button class="small" @click=${this.persist}>${t('archive.persist')}</button></div>` : nothing}
        ${jobBar('backup')} ${jobBar('restore')} ${this.outcomeBanner()}`,
    );
  }

  private async persist(): Promise<void> {
    this.tell(
      (await navigator.storage.persist()) ? undefined : { tone: 'info', text: t('archive.persistRefused') },
    );
    this.space.refresh();
  }

  private async backUp(): Promise<void> {
    this.tell(undefined);
    this.tell(
      await saveFile('backup', 'probebook', (file, onProgress, signal) =>
        app.archive.backup(storedPreferences(), file, onProgress, signal),
      ),
    );
  }

  private backUpOne(): void {
    chooseSiteToBackUp(async (site) => {
      this.tell(undefined);
      this.tell(await backUpSite(site));
    });
  }

  private async restore(file: File, answers: RestoreAnswers = {}): Promise<void> {
    this.tell(undefined);
    const result = await runJob('restore', (onProgress, signal) =>
      app.archive.restore(file, onProgress, answers, signal),
    );
    if (!result.ok) {
      this.tell(problemNotice(result.problem), this.wayRound(result.problem, file, answers));
      return;
    }
    const { value } = result;
    // First, so that the outcome is told in the language that the backup has brought.
    await adoptPreferences(value.preferences);
    const notes = [
      t('backup.restored', { count: value.added }),
      ...arrivalNotes(value),
      t('backup.records', { count: value.records }),
      ...(value.damaged > 0 ? [t('backup.damaged', { count: value.damaged })] : []),
      ...(value.newer > 0 ? [t('newer.restored', { count: value.newer })] : []),
      ...(value.heldBack > 0 ? [t('newer.heldBack', { count: value.heldBack })] : []),
      ...(value.altered > 0 ? [t('seal.restored.altered', { number: value.altered })] : []),
      ...(value.refused > 0 ? [t('seal.restored.refused', { number: value.refused })] : []),
      ...(value.breaks > 0 ? [t('seal.restored.breaks')] : []),
    ];
    const tampered = value.altered + value.refused + value.breaks;
    const doubts =
      tampered + value.newer + value.heldBack + value.damaged + value.unmatched + value.conflicting;
    this.tell({ tone: doubts > 0 ? 'warning' : 'success', text: notes.join(' ') });
  }

  private wayRound({ code }: Problem, file: File, answers: RestoreAnswers): FollowUp | undefined {
    const answer =
      code === 'backup-bad-record'
        ? 'skipDamaged'
        : code === 'backup-part-demo' || code === 'backup-demo'
          ? 'markDemo'
          : undefined;
    return (
      answer && {
        label: t(`backup.${answer}`),
        act: () => this.restore(file, { ...answers, [answer]: true }),
      }
    );
  }
}
