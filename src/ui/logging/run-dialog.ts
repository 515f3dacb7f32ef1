import { html } from 'lit';
import { t } from '../../i18n/translate';
import { app } from '../app';
import '../folder/long-run';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';

export function askToStartRun(): void {
  openDialog(
    t('run.title'),
    (close) =>
      html`<p class="muted">${t('run.help')}</p>
        <h3>${t('longRun.title')}</h3>
        <pb-long-run></pb-long-run>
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
