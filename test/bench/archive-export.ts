import type { Page } from '@playwright/test';
import type { AppServer } from '../harness/app-server';
import { watchMemory } from './memory';

/**
 * Exports the demo's archive while it logs, as a download or to a real file on disk. The save dialog cannot be
 * driven, so the file is in the origin's own file system.
 */
export async function measureExport(
  page: Page,
  server: AppServer,
  to: 'file' | 'download',
  settlingMs = 3000,
) {
  await page.goto(`${server.url}?demo#/archive`);
  await page.evaluate((toFile) => {
    const pick = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('export.csv', { create: true });
    Object.assign(window, { showSaveFilePicker: toFile ? pick : undefined });
  }, to === 'file');
  await page.waitForTimeout(settlingMs);
  const memory = await watchMemory(page.context());
  const began = Date.now();
  await page.getByRole('button', { name: 'Export CSV' }).click();
  const outcome = await page.waitForFunction(
    () => /Exported ([\d,]+)|could not be/.exec(document.body.textContent ?? ''),
    null,
    { polling: 100, timeout: 0 },
  );
  const ended = Date.now();
  const readings = Number((await outcome.jsonValue())?.[1]?.replaceAll(',', ''));
  return { readings, rate: (readings / (ended - began)) * 1000, began, ended, peak: memory() };
}
