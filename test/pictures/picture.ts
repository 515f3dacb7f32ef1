import { fileURLToPath } from 'node:url';
import type { Locator, Page } from '@playwright/test';

/** Saves the page, or a part of it, as `docs/pictures/<name>.png`. */
export async function picture(shown: Page | Locator, name: string) {
  const path = fileURLToPath(new URL(`../../docs/pictures/${name}.png`, import.meta.url));
  await shown.screenshot({ path, animations: 'disabled', caret: 'hide' });
}
