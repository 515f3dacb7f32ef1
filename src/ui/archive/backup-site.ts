/** The backup of one site, for a colleague. */
import { html } from 'lit';
import { t } from '../../i18n/translate';
import { DONE } from '../../model/problem';
import { app, type Notice } from '../app';
import { openDialog } from '../parts/dialog';
import { form } from '../parts/form';
import { siteName } from '../parts/places';
import { saveFile } from './export';
import { problemNotice } from './job';

/** Call it straight from a click, since it opens the file picker. Gives what to tell the user, if anything. */
export async function backUpSite(id: string): Promise<Notice | undefined> {
  const site = app.state?.sites.find((each) => each.id === id);
  if (!site) return problemNotice({ code: 'sites-changed' });
  const name = siteName(site);
  return saveFile(
    'backup',
    'probebook',
    (file, onProgress, signal) => app.archive.backupSite(id, file, onProgress, signal),
    {
      kind: `site-${name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')}`,
      done: (count) => t('backup.site.done', { name, count }),
    },
  );
}

export function chooseSiteToBackUp(start: (site: string) => unknown): void {
  const choices = (app.state?.sites ?? []).map((site) => ({ value: site.id, label: siteName(site) }));
  const initial = app.state?.site;
  openDialog(
    t('backup.site.start'),
    (close) =>
      html`<p class="muted">${t('backup.site.help')}</p>
        ${form({
          fields: () => [
            { key: 'site', kind: 'choice', label: t('backup.site.which'), choices, initial, wide: true },
          ],
          submit({ site }) {
            start(String(site));
            return Promise.resolve(DONE);
          },
          submitLabel: t('backup.site.submit'),
          close,
        })}`,
  );
}
