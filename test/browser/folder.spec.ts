import { expectAccessible } from '../harness/accessibility';
import { button } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

test.use({ timezoneId: 'UTC' });

const NAME = 'probebook-Site-1-2026-01-15.csv';

async function log(page, value: number) {
  const text = `time,instrument,channel,value,unit,quality\n2026-01-15T13:00:0${value}.000+00:00,Tank,ph,${value},pH,good\n`;
  await page
    .getByLabel('Import CSV')
    .setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await expect(page.getByText('Imported 1 reading.')).toBeVisible();
}

function valuesIn(page) {
  return page
    .evaluate(async (name) => {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('Plant');
      const text = await (await (await folder.getFileHandle(name)).getFile()).text();
      return text
        .split('\r\n')
        .slice(1, -1)
        .map((row) => row.split(',')[3])
        .join();
    }, NAME)
    .catch(() => 'none');
}

test('the folder catches up after a held file, a lost drive and a reload, with an alarm meanwhile', async ({
  page,
}) => {
  // The browser's own dialog cannot be driven. The folder, its files and their locks are real.
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('Plant', { create: true });
    FileSystemHandle.prototype.queryPermission = async () => sessionStorage.permission ?? 'granted';
    FileSystemHandle.prototype.requestPermission = async () => (sessionStorage.permission = 'granted');
  });
  await page.clock.install();
  await page.goto('./#/archive');
  await log(page, 1);
  await button(page, 'Choose folder').click();
  await expect(page.getByText(/Last file written .*probebook-backup-/s)).toBeVisible();
  expect(await valuesIn(page)).toBe('1');

  await page.evaluate(async (name) => {
    const file = await (await window.showDirectoryPicker()).getFileHandle(name);
    window.held = await file.createWritable({ mode: 'exclusive' });
  }, NAME);
  await log(page, 2);
  await expect(page.getByText(`${NAME} cannot be written`)).toBeVisible();
  const alarm = page.getByRole('alert').filter({ hasText: 'The folder is not being updated.' });
  await expect(alarm).toHaveCount(0);
  await page.clock.fastForward('02:05');
  await expect(alarm).toBeVisible();
  await expect(page).toHaveTitle(/⚠/);
  await page.getByText('Before a long run').click();
  await expectAccessible(page);
  await page.evaluate(() => window.held.abort());
  await alarm.getByRole('button', { name: 'Try again' }).click();
  await expect(alarm).toHaveCount(0);
  expect(await valuesIn(page)).toBe('1,2');

  await page.evaluate(async () =>
    (await navigator.storage.getDirectory()).removeEntry('Plant', { recursive: true }),
  );
  await log(page, 3);
  await expect(page.getByText('“Plant” cannot be reached')).toBeVisible();
  await page.evaluate(() => window.showDirectoryPicker().then(() => (sessionStorage.permission = 'prompt')));
  await page.goto('./#/bench');
  await page.reload();
  await alarm.getByRole('button', { name: 'Allow' }).click();
  await expect.poll(() => valuesIn(page)).toBe('1,2,3');
  await expect(alarm).toHaveCount(0);
});
