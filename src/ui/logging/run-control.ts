import { html, type TemplateResult } from 'lit';
import { formatDuration } from '../../i18n/format';
import { t } from '../../i18n/translate';
import type { Run } from '../../model/record';
import { app } from '../app';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';

function startRun(): void {
  openDialog(
    t('run.title'),
    (close) =>
      html`<p class="muted">${t('run.help')}</p>
        <p>${t('logging.sleep')}</p>
        ${form({
          fields: () => [
            { key: 'name', kind: 'text', label: t('field.name') },
            { key: 'comment', kind: 'text', label: t('run.comment') },
          ],
          submit: ({ name, comment }) => app.bus.startRun(String(name), String(comment)),
          submitLabel: t('run.start'),
          close,
        })}`,
  );
}

export function runControl(run: Run | undefined): TemplateResult {
  if (!run) return html`<button class="quiet" @click=${startRun}>${t('run.start')}</button>`;
  return html`<span title=${run.comment}
      >${t('run.current', { name: run.name, duration: formatDuration(Date.now() - run.time) })}</span
    >
    <button class="quiet" @click=${() => app.report(app.bus.endRun())}>${t('run.end')}</button>`;
}
