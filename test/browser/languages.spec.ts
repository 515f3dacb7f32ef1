import type { Page } from '@playwright/test';
import { RU } from '../../src/i18n/ru';
import { ZH } from '../../src/i18n/zh';
import { expectAccessible } from '../harness/accessibility';
import { button, fromMenu } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

type Key = keyof typeof RU;

test.describe('with a Chinese browser', () => {
  test.use({ locale: 'zh-CN', serviceWorkers: 'allow' });

  test('it follows the browser, and switches with no reload and no network', async ({ page, appServer }) => {
    await page.goto('./?demo#/settings');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('设置');
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    appServer.stop();
    await page.evaluate(() => Object.assign(window, { samePage: true }));

    await page.getByLabel('语言').selectOption('ru');
    await expect(page.locator('html')).toHaveAttribute('lang', 'ru');
    await page.getByRole('link', { name: 'Стенд' }).click();
    await expect(page.getByRole('article', { name: 'IT21' })).toContainText(/Норма.*\d,\d\d/s);
    expect(await page.evaluate(() => 'samePage' in window)).toBe(true);
    await page.reload();
    await expect(button(page, 'Найти приборы')).toBeVisible();
    await page.setViewportSize({ width: 1200, height: 768 });
    await expect(page.getByText('Готов к работе без сети')).toBeVisible();
    await expect(page.getByRole('banner')).toContainText('Идёт запись');
    await expect(page.getByRole('banner')).toHaveCSS('height', '48px');
  });
});

/** Each screen, with the buttons on it that open a dialog. */
const SCREENS: Record<string, Key[]> = {
  bench: ['bench.add', 'card.enter', 'run.start'],
  trends: ['trends.channels', 'trends.note.add', 'trends.range.choose'],
  'trends/visit/none': ['review.flag', 'review.correct', 'review.thresholds', 'review.criteria'],
  calibrations: [],
  round: [],
  visits: [],
  'visits/now': [],
  'visits/paper': [],
  archive: [],
  alarms: [],
  sites: ['site.addTitle'],
  bus: [],
  setup: [],
  library: [],
  'sensor/vaisala-hmp': [],
  'map/new/1/9600-8N1/3/8192/4': [],
  settings: [],
};

async function inspect(page: Page, where: string) {
  await expect(page.locator('main')).not.toBeEmpty();
  if (process.env.PROBEBOOK_SCREENSHOTS) {
    await page.screenshot({
      path: `${process.env.PROBEBOOK_SCREENSHOTS}/${test.info().title.slice(0, 2)}-${where.replace(/\W+/g, '-')}.png`,
    });
  }
  await expectAccessible(page, where);
  const { overflow, text } = await page.evaluate(() => ({
    overflow: document.documentElement.scrollWidth - innerWidth,
    text: document.body.innerText,
  }));
  expect.soft(overflow, `sideways scrolling on ${where}`).toBeLessThanOrEqual(0);
  // A key, a placeholder, or three English words in a row.
  expect
    .soft(
      text.match(/\b[a-z]+\.[a-z]+[A-Z]\w*|\{\w+\}|\b[a-z]{2,} [a-z]{2,} [a-z]{2,}\b/g),
      `untranslated on ${where}`,
    )
    .toBeNull();
}

async function inspectTabs(page: Page, where: string) {
  const tabs = await page.getByRole('tab').all();
  if (tabs.length === 0) await inspect(page, where);
  for (const [index, tab] of tabs.entries()) {
    await tab.click();
    await expect(page.getByRole('tabpanel')).toContainText(/\S/);
    await inspect(page, `${where} ${index}`);
  }
}

// 683 px is what 200 % zoom leaves of a 1366 px screen.
for (const [locale, words, colorScheme, width] of [
  ['ru', RU, 'dark', 390],
  ['zh', ZH, 'light', 683],
] as const) {
  test.describe(() => {
    test.use({ locale, colorScheme, viewport: { width, height: 800 } });

    test(`${locale}: every screen is translated, fits ${width} px, and has no serious axe finding in ${colorScheme}`, async ({
      page,
    }) => {
      const name = (key: Key) => words[key] as string;
      for (const [route, dialogs] of Object.entries(SCREENS)) {
        await page.goto(`./?demo#/${route}`);
        await expect(page.getByRole('heading', { level: 1 })).toBeAttached();
        if (route === 'bench') await expect(page.locator('article .fresh')).toHaveCount(5);
        const tops = await page
          .locator('.top nav a')
          .evaluateAll((links) => links.map((link) => link.getBoundingClientRect().top));
        expect(new Set(tops).size, 'rows of the navigation').toBe(1);
        await inspectTabs(page, route);
        for (const key of dialogs) {
          await button(page, name(key)).first().focus();
          await page.keyboard.press('Enter');
          await expect(page.getByRole('dialog')).toBeVisible();
          await inspect(page, key);
          await page.keyboard.press('Escape');
          await expect(button(page, name(key)).first()).toBeFocused();
        }
      }

      await page.goto('./?demo#/bench');
      const card = page.getByRole('article', { name: 'VisiFerm' });
      for (const key of ['card.rename', 'card.remove'] as const) {
        await fromMenu(card, name(key));
        await expect(page.getByRole('dialog')).toBeVisible();
        await inspect(page, key);
        await page.keyboard.press('Escape');
        await expect(card.locator('[aria-haspopup=menu]')).toBeFocused();
      }
      await card.getByRole('link').first().click();
      await expect(page.getByRole('tab').first()).toBeVisible();
      await inspectTabs(page, 'instrument');
      await page.goBack();
      await card.getByRole('button', { name: locale === 'ru' ? 'Калибровать' : '校准', exact: true }).click();
      await expect(page.getByLabel(name('operator'), { exact: true })).toBeVisible();
      await inspect(page, 'calibrate');
    });
  });
}
