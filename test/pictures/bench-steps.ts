import { expect, type Locator, type Page } from '@playwright/test';
import { fromMenu } from '../harness/bench-page';

export async function rename(instrument: Locator, name: string) {
  const page = instrument.page();
  await fromMenu(instrument, 'Rename');
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

/** Logs until the cards' lines have a shape, with no pointer or focus on any control. */
export async function letLinesFill(page: Page) {
  await page.getByRole('main').focus();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(75_000);
}
