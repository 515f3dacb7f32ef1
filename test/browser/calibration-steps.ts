import type { Page } from '@playwright/test';
import { button, card } from '../harness/bench-page';
import { expect } from '../harness/fixtures';

export { button, card };

/** From the bench to the set-up step. */
export async function openSetup(page: Page, model: string) {
  await page.getByRole('link', { name: 'Bench', exact: true }).click();
  await expect(card(page, model).getByRole('definition').first()).toContainText(/\d/);
  await card(page, model).getByRole('button', { name: 'Calibrate', exact: true }).click();
  await page.getByLabel('Operator').fill('Night shift');
}

export const atStep = (page: Page, title: string) =>
  expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();

export async function moveProbe(page: Page) {
  await page.getByRole('button', { name: /^Move the probe/ }).click();
  await expect(page.getByText('The probe is in')).toBeVisible();
}

/** From the verdict to the certificate. */
export async function finish(page: Page, verdict: string) {
  await expect(page.locator('.cal-verdict .outcome')).toHaveText(verdict);
  await button(page, 'Next').click();
  return certificate(page);
}

export async function certificate(page: Page) {
  const sheet = page.getByRole('article', { name: /certificate|record/ });
  await expect(sheet).toBeVisible();
  return sheet;
}
