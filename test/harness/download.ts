import { readFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';

interface Downloaded {
  readonly fileName: string;
  readonly bytes: Buffer;
}

/** Runs in the page. The save dialog cannot be driven, and without it the app makes an ordinary download. */
export function removeSavePicker(): void {
  Reflect.deleteProperty(window, 'showSaveFilePicker');
}

/** Clicks the button, and gives the file that it saves. */
export async function downloadBy(button: Locator): Promise<Downloaded> {
  const page = button.page();
  await page.evaluate(removeSavePicker);
  const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return { fileName: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}
