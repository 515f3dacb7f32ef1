import type { Page } from '@playwright/test';
import { expectAccessible } from '../harness/accessibility';
import { button, card, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';
import { certificate, moveProbe, openSetup } from './calibration-steps';

const heading = (page: Page) => page.getByRole('heading', { level: 1 });

test('"Another unit" in a write leads to a new entry, which a merge takes back', async ({ page }) => {
  await openDemo(page);
  await card(page, 'IT21').getByRole('link').first().click();
  await expect(heading(page)).toContainText('IT21');
  const [name, address] = [await heading(page).innerText(), page.url()];
  await button(page, 'Pause').click();
  await button(page, 'Resume').click();
  await page.getByRole('tab', { name: 'Settings' }).click();
  await button(page, 'Change Temperature correction').click();
  await button(page, 'Another unit').click();
  await expect(page.getByText(`${name} is in the archive.`)).toBeVisible();
  expect(page.url()).not.toBe(address);

  await page.getByText('Mixed up with another unit?').click();
  await button(page, 'Merge…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('The same unit as').selectOption({ label: `${name} · Removed` });
  await expect(dialog).toContainText(/\d+ readings? moves? from/);
  await expectAccessible(page);
  await button(page, 'Merge').click();
  await expect(page).toHaveURL(address);
  await page.getByRole('tab', { name: 'Changes' }).click();
  await expect(page.getByRole('row')).toContainText(['When', 'merged', 'Split from', 'Another unit from']);
  await page.goto('./?demo#/archive');
  await expect(page.getByRole('row', { name: /CCY30 #/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /IT21 #/ })).toHaveCount(1);
});

test('the nameplate goes on the certificate, and "Another unit" ends a calibration that was cut off', async ({
  page,
}) => {
  await openDemo(page);
  await card(page, 'IT21').getByRole('link').first().click();
  await button(page, 'Enter serial number').click();
  await page.getByLabel('Serial number on the nameplate').fill('<b>0042');
  await button(page, 'Save').click();
  await expect(page.getByText('<b>0042 (typed from the nameplate)')).toBeVisible();

  await openSetup(page, 'IT21');
  await button(page, 'Next').click();
  await moveProbe(page);
  await page.reload();
  await button(page, 'Another unit').click();
  await button(page, 'End and log as another unit').click();
  await expect(page.getByText('is in the archive.')).toBeVisible();
  await expect(page.getByText('No serial number', { exact: true })).toBeVisible();
  await page.goto('./?demo#/calibrations');
  await page.getByRole('link', { name: /DEMO-/ }).first().click();
  await expect(await certificate(page)).toContainText('<b>0042 (typed from the nameplate)');
});
