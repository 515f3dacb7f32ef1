import type { Page } from '@playwright/test';
import { button, card, openDemo } from '../harness/bench-page';
import { downloadBy } from '../harness/download';
import { expect, test } from '../harness/fixtures';
import { unpacked } from '../unit/archive/backup-files';

const adapter = (page: Page) => page.getByRole('combobox', { name: 'Adapter', exact: true });

/** Forced, so that it also happens under a dialog, as it can when an adapter is recognised. */
async function switchTo(page: Page, site: string) {
  await page.getByLabel('Site', { exact: true }).selectOption({ label: site }, { force: true });
}

test('the bus tools keep to their adapter, and a site is backed up alone', async ({ page }) => {
  await openDemo(page);
  await page.getByRole('link', { name: 'Bus', exact: true }).click();
  await expect(page.getByRole('row', { name: /IT21 #3/ })).toBeVisible();
  await expect(adapter(page)).toHaveCount(0);

  await switchTo(page, 'Water works');
  await expect(page.getByRole('row', { name: /AT-101.*Good/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /AT-201/ })).toHaveCount(0);
  await page.getByRole('tab', { name: 'Register console' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('AT-101');
  await page.getByLabel(/^First/).fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: /^Address 1, read/ }).first()).toBeVisible();

  await adapter(page).selectOption({ label: 'Adapter 2' });
  await expect(page.getByRole('tabpanel')).toContainText('AT-201');
  await expect(page.getByLabel(/^First/)).toHaveValue('0');
  await expect(page.getByRole('region', { name: /^Address 1, read/ })).toHaveCount(0);

  await adapter(page).selectOption({ label: 'Adapter 1' });
  await page.getByLabel('Function').selectOption('6');
  await page.getByLabel('Values').fill('20');
  await page.keyboard.press('Enter');
  const dialog = page.getByRole('dialog', { name: 'Adapter 1: Write to address 1?' });
  await dialog.getByLabel('Operator').fill('Li');
  await switchTo(page, 'Site 1');
  await expect(page.locator('#tools-adapter')).toHaveCount(0);
  await switchTo(page, 'Water works');
  await expect(page.locator('#tools-adapter')).toHaveCount(1);
  await button(page, 'Send this frame').click();
  await expect(dialog).toContainText('The site or the adapter has changed');
  await button(page, 'Cancel').click();

  await page.getByRole('link', { name: 'Bench', exact: true }).click();
  await button(page, 'Add by hand').first().click();
  await page.getByRole('dialog').getByLabel('Model').selectOption({ label: 'IT21' });
  await page.getByRole('dialog').getByLabel('Address').fill('3');
  await button(page, 'Add').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('AT-103');
  await adapter(page).selectOption({ label: 'Adapter 2' });
  await page.getByRole('dialog').getByLabel('Name').fill('AT-203');
  await button(page, 'Add').click();
  await expect(card(page, 'AT-203').or(page.getByRole('row', { name: /AT-203/ }))).toBeVisible();

  await page.getByRole('link', { name: 'Archive', exact: true }).click();
  await button(page, 'Back up one site').click();
  const { fileName, bytes } = await downloadBy(button(page, 'Back up'));
  expect(fileName).toMatch(/^probebook-demo-site-Water-works-.*\.probebook$/);
  const text = unpacked(bytes).toString();
  expect(text).toMatch(/"bus":"demo-plc"[^{]*"address":3/);
  expect(text).not.toContain('Turbidity probe');
  await expect(page.getByText('Backed up “Water works”')).toBeVisible();
  await expect(page.getByText('Never backed up.')).toBeVisible();
});
