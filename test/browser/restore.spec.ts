import type { Page } from '@playwright/test';
import { button } from '../harness/bench-page';
import { downloadBy } from '../harness/download';
import { expect, test } from '../harness/fixtures';
import { asFirstRelease, backupOf, RECORDS } from '../unit/archive/backup-files';

function restore(page: Page, buffer: Buffer) {
  return page
    .getByLabel('Restore a backup')
    .setInputFiles({ name: 'a.probebook', mimeType: 'application/octet-stream', buffer });
}

test('the demo’s backup comes onto the real bench only when asked for and marked, also without its mark', async ({
  page,
}) => {
  await page.goto('./?demo#/archive');
  await expect(page.getByRole('table', { name: 'Stored readings' })).toContainText('Turbidity probe');
  const { bytes: backup } = await downloadBy(button(page, 'Back up everything'));
  for (const file of [backup, asFirstRelease(backup)]) {
    await page.goto('./#/archive');
    await page.reload();
    await restore(page, file);
    await expect(page.getByText('This backup was made in the demo.')).toBeVisible();
    await expect(page.getByText('Nothing is stored yet.')).toBeVisible();
  }
  await button(page, 'Restore, marked “(demo)”').click();
  await expect(page.getByRole('table', { name: 'Stored readings' })).toContainText(
    'Turbidity probe #4 (demo)',
  );
  await expect(button(page, 'Put back on the bench')).toHaveCount(0);
});

test('a damaged record can be left out, and restored preferences are in force at once', async ({ page }) => {
  await page.goto('./#/archive');
  const value = { 'probebook-theme': 'dark', 'probebook-language': 'ru', 'probebook-dialect': 'excel-comma' };
  const damaged = {
    kind: 'record',
    store: 'calibrations',
    value: { ...RECORDS.calibrations, points: undefined },
  };
  await restore(page, backupOf([damaged, { kind: 'preferences', value }]));
  await expect(page.getByText('record r is incomplete. Nothing was restored.')).toBeVisible();
  await button(page, 'Restore without the damaged records').click();
  await expect(page.getByText('Пропущена 1 повреждённая запись.')).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.locator('.export-options summary')).toContainText('Excel');
});

test('records from a newer Probebook are counted in the result, and wherever they would be listed', async ({
  page,
}) => {
  const record = (store: keyof typeof RECORDS, fields: object) => ({
    kind: 'record',
    store,
    value: { ...RECORDS[store], ...fields },
  });
  await page.goto('./#/archive');
  await restore(
    page,
    backupOf([
      record('calibrations', { ending: 'completed', verdict: 'pass', returnedAt: 1 }),
      record('calibrations', { id: 'r-A1', format: 2, amendment: { of: 'r' } }),
      record('standards', { format: 2 }),
      record('alarms', { format: 2 }),
      record('notes', { format: 2 }),
      record('maps', { version: 3 }),
    ]),
  );
  await expect(page.getByText('5 records in the backup come from a newer Probebook')).toBeVisible();
  const notice = page.getByRole('alert').filter({ hasText: 'cannot be shown' });
  await expect(notice).toContainText('1 record comes from a newer Probebook');
  for (const [route, kinds] of Object.entries({
    calibrations: 'calibrations: 1, standards: 1',
    alarms: 'alarms: 1',
    trends: 'calibrations: 1, alarms: 1, notes: 1',
    settings: 'register maps: 1',
  })) {
    await page.goto(`./#/${route}`);
    await expect(notice).toContainText(`(${kinds})`);
  }
  await page.goto('./#/calibrations/r');
  await expect(page.locator('.certificate')).toContainText('r-A1');
});
