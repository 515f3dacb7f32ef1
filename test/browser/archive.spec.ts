import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { expectAccessible } from '../harness/accessibility';
import { button } from '../harness/bench-page';
import { downloadBy } from '../harness/download';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/fixtures';

test.use({ timezoneId: 'Europe/Berlin' });

const ROWS = Array.from(
  { length: 30 },
  (_, i) => `2026-01-15T13:00:${String(i).padStart(2, '0')}.250+01:00,<b>Tank</b>,ph,7.${i}1,pH,good`,
);
const TIDY = ['time,instrument,channel,value,unit,quality', ...ROWS].join('\n');

function choose(page: Page, label: string, content: string | Buffer, name = 'log.csv') {
  return page
    .getByLabel(label, { exact: true })
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(content) });
}

const downloaded = async (page: Page, name: string) => (await downloadBy(button(page, name))).bytes;

async function openWithReadings(page: Page) {
  await page.goto('./#/archive');
  await choose(page, 'Import CSV', TIDY);
  await expect(page.getByText('Imported 30 readings.')).toBeVisible();
}

test('a tidy file imports with no questions, pages, exports and imports only once', async ({ page }) => {
  await openWithReadings(page);
  await expect(page.getByRole('table', { name: 'Stored readings' })).toContainText('<b>Tank</b>');
  await expect(button(page, 'Put back on the bench')).toHaveCount(0);
  const readings = page.getByRole('table', { name: 'Readings', exact: true }).locator('tbody tr');
  await expect(readings.first()).toContainText('7.291');
  await button(page, 'Older').click();
  await expect(readings).toHaveCount(10);

  const { text, rows } = await exportCsv(page);
  expect(rows.map((row) => Object.values(row).slice(0, 6).join())).toEqual(ROWS);
  await choose(page, 'Import CSV', text);
  await expect(page.getByText('Imported 0 readings. 30 were already stored.')).toBeVisible();
  await choose(page, 'Import CSV', text.replaceAll('.250+01:00', ''));
  await expect(page.getByText('Imported 0 readings. 30 were left out')).toBeVisible();

  await page.getByText('Export options').click();
  await page.getByLabel('Layout').selectOption('wide');
  await page.getByLabel('Dialect').selectOption('excel-comma');
  await page.getByLabel('One file per instrument').check();
  await page.getByLabel('From').fill('2026-01-15T13:00:28');
  await expectAccessible(page);
  const zip = await downloaded(page, 'Export CSV');
  expect(Object.values(unzipSync(zip)).map((bytes) => String(Buffer.from(bytes)).split('\r\n')[1])).toEqual([
    '2026-01-15 13:00:28;7,281;good;1;2026-01-15T13:00:28.000+01:00',
  ]);
  await choose(page, 'Import CSV', zip, 'export.zip');
  await expect(page.getByText('Imported 0 readings. 2 were left out')).toBeVisible();
});

test('the dialect chosen in Settings is the one that an export starts with', async ({ page }) => {
  await page.goto('./#/settings');
  await page.getByLabel('Dialect').selectOption('excel-comma');
  await openWithReadings(page);
  expect(String(await downloaded(page, 'Export CSV'))).toContain('2026-01-15 13:00:00;<b>Tank</b>;ph;7,01;');
});

test("another logger's table is previewed, its doubts are asked, and a bad cell is named", async ({
  page,
}) => {
  await page.goto('./#/archive');
  await choose(
    page,
    'Import CSV',
    'Дата;pH;Температура, °С\n11.07.23 13:41;7,43;18,5\n11.07.23 13:42;ERR;18,6',
    'Река.csv',
  );
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('11.07.23 13:41');
  await expect(button(page, 'Import')).toBeDisabled();
  await dialog.getByLabel('Order of dates').selectOption('dmy');
  await expect(dialog).toContainText('Река.csv, line 3: “ERR” is not a number.');
  await dialog.getByLabel('Time zone').selectOption('180');
  await dialog.getByLabel('Skip lines').check();
  await expect(dialog.getByRole('table')).toContainText('Jul 11, 2023, 12:41:00');
  await expectAccessible(page);
  await dialog.getByLabel('Instrument').fill('Река 2');
  await button(page, 'Import').click();
  await expect(page.getByText('Imported 3 readings. New in the archive: Река 2. 1 unreadable')).toBeVisible();
});

test('deleting counts first and offers an export, and a backup brings it all back', async ({ page }) => {
  await openWithReadings(page);
  await expect(page.getByText('Never backed up.')).toBeVisible();
  const backup = await downloaded(page, 'Back up everything');
  await expect(page.getByText('Last backed up')).toBeVisible();

  await page.getByRole('button', { name: 'Delete readings of' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('30 readings will be deleted');
  await dialog.getByLabel('Before').press('1');
  await expect(button(page, 'Delete')).toBeDisabled();
  await dialog.getByLabel('Before').fill('2026-01-15T13:00:12');
  await expect(dialog).toContainText('12 readings will be deleted');
  await expectAccessible(page);
  expect(String(await downloaded(page, 'Export these first')).split('\r\n')).toHaveLength(14);
  await button(page, 'Delete').click();
  await expect(page.getByText('Deleted 12 readings.')).toBeVisible();

  for (const damaged of [backup.subarray(0, -1), Buffer.from(backup.with(-6, ~backup.at(-6)!))]) {
    await choose(page, 'Restore a backup', 'something else');
    await expect(page.getByText('This is not a Probebook backup.')).toBeVisible();
    await choose(page, 'Restore a backup', damaged);
    await expect(page.getByText('The backup is damaged')).toBeVisible();
  }
  await choose(page, 'Restore a backup', backup);
  await expect(page.getByText('Restored 12 readings. 18 were already stored.')).toBeVisible();
});

test('a full disk raises an alarm that stays, and the backlog is written afterwards', async ({ page }) => {
  const started = page.waitForEvent('worker', (worker) => worker.url().includes('bus-worker'));
  await page.goto('./?demo#/archive');
  await expect(page.getByRole('table', { name: 'Stored readings' })).toBeVisible();
  const worker = await started;
  await worker.evaluate(() => {
    const { add } = IDBObjectStore.prototype;
    Object.assign(self, { freeDisk: () => (IDBObjectStore.prototype.add = add) });
    IDBObjectStore.prototype.add = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  const from = Date.now();
  await expect(page.getByText(/\d\d readings are held in memory/)).toBeVisible();
  await expect(page.getByText('Data is not being saved.')).toBeVisible();
  const to = Date.now();
  await worker.evaluate('freeDisk(), undefined');
  await expect(page.getByText('Data is not being saved.')).toBeHidden();
  const { rows } = await exportCsv(page);
  expect(
    rows.filter(({ time }) => Date.parse(time) > from - 1500 && Date.parse(time) < to).length,
  ).toBeGreaterThanOrEqual(10);
});

test('an export is limited by channel and quality, reduced to periods, and made a dataset', async ({
  page,
}) => {
  await page.goto('./#/archive');
  const more = ['ph,4,pH,check', 'temperature,18,°C,good'].map(
    (it) => `2026-01-15T13:00:40.000+01:00,<b>Tank</b>,${it}`,
  );
  await choose(page, 'Import CSV', [TIDY, ...more, ''].join('\n'));
  await expect(page.getByText('Imported 32 readings.')).toBeVisible();
  await page.getByText('Export options').click();
  await page.getByRole('checkbox', { name: 'Every channel' }).uncheck();
  await expect(button(page, 'Export dataset')).toBeDisabled();
  await page.getByRole('checkbox', { name: 'pH', exact: true }).check();
  expect((await exportCsv(page)).rows.map(({ flag }) => flag).join('')).toBe(`${'1'.repeat(30)}3`);

  await page.getByLabel('Layout').selectOption({ label: 'Mean, min and max' });
  await expect(page.getByRole('combobox', { name: 'Quality' })).toHaveValue('good');
  await expectAccessible(page);
  expect((await exportCsv(page)).rows).toMatchObject([
    { channel: 'ph', minimum: '7.01', count: '30', left_out: '1' },
  ]);
  await expect(page.getByText('Exported 30 readings. 1 was left out for its quality.')).toBeVisible();
  const files = unzipSync(await downloaded(page, 'Export dataset'));
  expect(Buffer.from(files['datapackage.json']).toString()).toContain('Channels: ph.');
});
