import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { problemText } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { ImportAnswers } from '../../model/archive';
import { app } from '../app';
import { panel } from '../parts/panel';
import { siteName } from '../parts/places';
import { fileField } from '../parts/controls';
import { openImportDialog } from './import-dialog';
import { job, jobBar, problemNotice, runJob } from './job';
import { importNotice, JobPanel, type FollowUp } from './outcome';

@customElement('pb-import-panel')
export class ImportPanel extends JobPanel {
  protected override render(): TemplateResult {
    return panel(
      t('import.title'),
      html`${fileField({ id: 'import-file', label: t('import.file'), disabled: !!job, take: (file) => this.import(file, {}) })}
      ${jobBar('import')} ${this.outcomeBanner()}`,
      t('import.help'),
    );
  }

  private async import(file: File, answers: ImportAnswers): Promise<void> {
    this.tell(undefined);
    const result = await runJob('import', (onProgress, signal) =>
      app.archive.importCsv(file, answers, onProgress, signal),
    );
    const ask = (): void => openImportDialog(file, answers, (given) => void this.import(file, given));
    if (result.ok) {
      const anyway = {
        label: t('import.anyway'),
        act: () => this.import(file, { ...answers, exactOnly: true }),
      };
      this.tell(importNotice(result.value), result.value.alike > 0 ? anyway : undefined);
    } else if (result.problem.code === 'import-unanswered') {
      ask();
    } else if (result.problem.code === 'import-which-site') {
      const text = problemText({ ...result.problem, site: siteName({ name: result.problem.site }) });
      const answer = (label: string, sameSites: boolean): FollowUp => ({
        label,
        act: () => this.import(file, { ...answers, sameSites }),
      });
      this.tell(
        { tone: 'warning', text },
        answer(t('import.sameSite'), true),
        answer(t('import.otherSite'), false),
      );
    } else {
      const { problem } = result;
      const { tone, text } = problemNotice(problem);
      const adjustable = 'text' in problem || problem.code === 'import-bad-encoding';
      const asDemo = {
        label: t('import.markDemo'),
        act: () => this.import(file, { ...answers, markDemo: true }),
      };
      const mayHaveAdded = problem.code === 'undo-failed' || problem.code === 'worker-ended';
      this.tell(
        { tone, text: mayHaveAdded ? text : `${text} ${t('import.failed')}` },
        adjustable
          ? { label: t('import.adjust'), act: ask }
          : problem.code === 'import-demo'
            ? asDemo
            : undefined,
      );
    }
  }
}
