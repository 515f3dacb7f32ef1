import { expect, test } from '../harness/fixtures';

test.use({ locale: 'zh-CN', serviceWorkers: 'allow' });

test('an instrument’s own words follow a switch while its settings are open, with no network', async ({
  page,
  appServer,
}) => {
  await page.goto('./?demo#/bench');
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  appServer.stop();
  await page.getByRole('article').filter({ hasText: '浊度探头' }).getByRole('link').first().click();
  await page.getByRole('tab', { name: '设置' }).click();
  await expect(page.locator('main')).toContainText('校准参数 K、B');

  // As when another tab changes it.
  await page.evaluate(() => {
    localStorage.setItem('probebook-language', 'ru');
    dispatchEvent(new StorageEvent('storage'));
  });
  await expect(page.locator('main')).toContainText('Коэффициенты K и B');
  await expect(page.locator('main')).toContainText('Датчик мутности');
});
