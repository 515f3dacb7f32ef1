import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { expectAccessible } from '../harness/accessibility';
import { downloadBy } from '../harness/download';
import { expect, test } from '../harness/fixtures';
import { edited } from '../unit/archive/backup-files';
import { button, certificate, pagesOn, goTo } from './calibration-steps';

const RELEASED = readFileSync(new URL('../fixtures/release-fec9687/backup.probebook', import.meta.url));
const LOT = 'WM80'.repeat(20);
const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><path d="M0 40 30 0 55 25 90 5V40z" fill="teal"/></svg>';

const choose = (
  page: Page,
  label: string,
  name: string,
  content: string | Buffer,
  mimeType = 'application/octet-stream',
) => page.getByLabel(label, { exact: true }).setInputFiles({ name, mimeType, buffer: Buffer.from(content) });

const saved = async (page: Page, name: string) => (await downloadBy(button(page, name))).bytes;

async function submit(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

test('a certificate is approved, prints on one page, and is found altered on another laptop', async ({
  page,
  browser,
}) => {
  await page.goto('./#/settings');
  // Or the backup would bring its own.
  await page.getByRole('combobox', { name: 'Language' }).selectOption('en');
  await page.getByLabel('Organisation').fill('Northern Rivers Water Laboratory');
  await page.getByLabel('Address').fill('12 Weir Lane\nMillbrook');
  await choose(page, 'Logo', 'notes.png', 'no picture', 'image/png');
  await expect(page.getByRole('alert')).toContainText('notes.png cannot be used');
  await choose(page, 'Logo', 'logo.svg', LOGO, 'image/svg+xml');
  await expect(button(page, 'Remove logo')).toBeVisible();
  await goTo(page, '#/archive');
  await choose(page, 'Restore a backup', 'a.probebook', RELEASED);
  await expect(page.getByText(/^Restored \d/)).toBeVisible();
  await goTo(page, '#/calibrations');
  const row = page.getByRole('row').filter({ hasText: 'Pass' }).filter({ hasText: 'Amended' });
  await expect(row).toContainText('Unsealed');
  await row.getByRole('link').click();

  await button(page, 'Amend').click();
  await page.getByLabel('Reason').fill('Whole lot numbers');
  await page.getByLabel('Amended by').fill('QA');
  for (const field of await page
    .getByRole('dialog')
    .getByLabel(/^(Lot|Maker)/)
    .all())
    await field.fill(LOT);
  await submit(page, 'Amend');
  const sheet = await certificate(page);
  await expect(sheet).toContainText('The record matches its seal');
  await button(page, 'Approve').click();
  await page.getByLabel('Approved by').fill('Wu Lan');
  await submit(page, 'Approve');
  await expect(sheet).toContainText(
    /Northern Rivers.*12 Weir Lane, Millbrook.*Performed by.*Approved by\s*Wu Lan/s,
  );
  await expect(sheet.locator('img')).toHaveJSProperty('naturalHeight', 200);
  await expectAccessible(page);
  const fingerprints = await sheet.locator('.seal code').allInnerTexts();
  expect(fingerprints).toEqual(Array(2).fill(expect.stringMatching(/^([\da-f]{4} ?){8}$/)));
  const [id, file] = [await sheet.locator('.id').innerText(), await saved(page, 'Save as file')];
  const url = page.url();
  await goTo(page, '#/archive');
  const backup = await saved(page, 'Back up everything');

  const overflowing = () =>
    page
      .locator('.certificate .sheet')
      .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth + 1).length);
  for (const language of ['ru', 'zh', 'en']) {
    await page.evaluate((to) => localStorage.setItem('probebook-language', to), language);
    await page.goto(url);
    await page.reload();
    await expect(page.locator('.certificate')).toContainText(LOT);
    expect([language, await pagesOn(page, 'A4'), await pagesOn(page, 'Letter')]).toEqual([language, 1, 1]);
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    expect(await overflowing()).toBe(0);
    await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  }
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await overflowing()).toBe(0);

  const other = await browser.newPage();
  await other.goto(url.replace(/#.*/, '#/calibrations'));
  await other.getByRole('tab', { name: 'Seals' }).click();
  await choose(other, 'Verify a record', 'a.json', file);
  await expect(other.getByText('Unsealed: this file holds a record with no seal')).toBeVisible();
  await expect(other.locator('.seal code')).toHaveText(fingerprints);
  await choose(other, 'Verify a record', 'a.json', file.toString().replaceAll('Whole lot', 'Other lot'));
  await expect(other.locator('.certificate .outcome')).toHaveText('Altered');

  const forged = edited(backup, (records) =>
    records.flatMap((each) =>
      each.store === 'approvals'
        ? []
        : { ...each, value: { ...each.value, ...(each.value.id === id && { operator: 'Zhou' }) } },
    ),
  );
  await goTo(other, '#/archive');
  await choose(other, 'Restore a backup', 'a.probebook', forged);
  await expect(other.getByText('are marked Altered: 1. There is a break in the chain')).toBeVisible();
  await goTo(other, '#/calibrations');
  await expect(other.getByRole('row').filter({ hasText: 'Zhou' })).toContainText('Altered');
  await expect(other.getByRole('alert').filter({ hasText: 'Break in the chain' })).toContainText(
    'is missing',
  );
  await expectAccessible(other);
  await other.close();

  await goTo(page, '#/archive');
  await choose(page, 'Restore a backup', 'a.probebook', forged);
  await expect(page.getByText('because the copy here is intact: 1.')).toBeVisible();
});
