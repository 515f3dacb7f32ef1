import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { button, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

async function openTab(page: Page, name: string) {
  await page.goto('./?demo#/bus');
  await page.getByRole('tab', { name }).click();
}

async function fill(page: Page, address: string, code: string, start: string, last: string) {
  await page.getByLabel('Device address').fill(address);
  await page.getByLabel('Function').selectOption(code);
  await page.getByLabel(/^First/).fill(start);
  await page.getByLabel(/^(Count|Values)$/).fill(last);
  await page.keyboard.press('Enter');
}

test.beforeEach(({ page }) => openDemo(page));

test('health counts each instrument’s replies, and the line’s load', async ({ page }) => {
  await openTab(page, 'Health');
  await expect(page.getByText('Nothing is wrong with the line.')).toBeVisible();
  await expect(page.getByRole('row', { name: /IT21 #3/ }).getByRole('cell')).toContainText([
    'IT21',
    '3',
    '19200 8N1',
    'Good',
    /^\s*[1-9]/,
    '0',
    '0',
    '0',
    /\d+ ms/,
  ]);
  await expect(page.getByRole('definition').first()).toHaveText(/^[1-9]\d?%$/);
});

test('the monitor names registers, filters, pauses and saves', async ({ page }) => {
  await openTab(page, 'Frame monitor');
  await page.getByLabel('Filter').fill('5');
  await expect(page.getByRole('row').filter({ hasText: '05 03 00 00 00 01' }).first()).toContainText(
    'Pressure counts',
  );
  await button(page, 'Pause').click();
  const rows = await page.locator('tbody tr').count();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save as text').click()]);
  const lines = (await readFile(await download.path(), 'utf8')).trim().split('\r\n');
  expect(lines).toHaveLength(rows);
  expect(new Set(lines.map((line) => line.split('\t')[2]))).toEqual(new Set(['5']));
});

test('the console reads in every form, and refuses the impossible with the reason', async ({ page }) => {
  await openTab(page, 'Register console');
  await page.getByLabel('Numbering').selectOption('1');
  await fill(page, '2', '3', '2410', '10');
  await expect(page.getByRole('row', { name: /^2415 / }).getByRole('cell')).toHaveText([
    '2415 (0x096F)',
    '2416',
    '0',
    '0',
    '0x0000',
    '··',
    /./,
    '-40',
    /./,
    /./,
  ]);
  await fill(page, '2', '3', '2411', '1');
  await expect(page.getByRole('alert')).toContainText('exception 2');
  for (const [code, start, last, reason] of [
    ['3', '0', '1', 'from 1 to 65,536'],
    ['3', '1', '126', 'from 1 to 125'],
    ['3', '0x10000', '2', 'past the last address'],
    ['6', '1', '70000', '“70000” does not fit'],
    ['6', '1', '1 2', 'exactly one value'],
    ['16', '1', '2,5', '“2,5” does not fit'],
    ['15', '1', '1 0 2', '“2” is not a bit'],
  ]) {
    await fill(page, '2', code, start, last);
    await expect(page.getByRole('tabpanel')).toContainText(reason);
  }
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('a console write shows its frame and asks first, is read back and recorded', async ({ page }) => {
  await openTab(page, 'Register console');
  await fill(page, '255', '6', '0x000F', '9');
  await expect(page.getByRole('dialog')).toContainText('is a broadcast for some makes');
  await button(page, 'Send this frame').click();
  await expect(page.getByRole('dialog').getByRole('checkbox')).toHaveAttribute('aria-invalid', 'true');
  await button(page, 'Cancel').click();

  await fill(page, '1', '6', '0x2011', '4');
  await expect(page.getByRole('dialog')).toContainText('01 06 20 11 00 04 D3 CC');
  await page.getByRole('dialog').getByLabel('Operator').fill('Night shift');
  await button(page, 'Send this frame').click();
  await expect(page.getByText('Written, and read back as written.')).toBeVisible();

  await fill(page, '2', '16', '4287', '0x30 0 0x79CE 0xF4');
  await button(page, 'Send this frame').click();
  await expect(page.getByText('It could not be read back.')).toBeVisible();
  await page.getByRole('tab', { name: 'Frame monitor' }).click();
  await page.getByLabel('Filter').fill('write');
  await expect(page.locator('tbody tr')).toContainText(['02 10 10 BF 00 04 08 ** **', '01 06 20 11 00 04']);
  await expect(page.getByRole('tabpanel')).not.toContainText(/79 CE|31182/);

  await openDemo(page);
  await page.getByRole('link', { name: 'pH 8002 #1' }).click();
  await page.getByRole('tab', { name: 'Changes' }).click();
  await expect(page.getByRole('tabpanel')).toContainText('Register console');
  await expect(page.getByRole('tabpanel')).toContainText('Night shift');
});
