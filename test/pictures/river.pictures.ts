import { button, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';
import { picture } from './picture';

test.use({ serviceWorkers: 'block' });

test('a visit, and the review of an earlier one', async ({ page }) => {
  await openDemo(page);
  await page.goto('./?demo#/visits');
  // The one after the storm.
  await page.getByRole('row').filter({ hasText: 'Poor' }).getByRole('link').click();
  await button(page, 'Review the corrections').click();
  await page.getByLabel('Leave out doubtful readings').check();
  await expect(page.getByRole('group', { name: 'Fouling' }).first()).toContainText('Good');
  await expect(page.locator('.trend')).toHaveAttribute('aria-busy', 'false');
  await page.setViewportSize({ width: 1366, height: 560 });
  await page.locator('.trend-body').evaluate((body) => scrollBy(0, body.getBoundingClientRect().top - 8));
  await picture(page, 'river-review');
  await page.setViewportSize({ width: 1200, height: 768 });

  await page.getByRole('link', { name: 'Bench' }).click();
  await button(page, 'Start visit').click();
  await page.getByLabel('Operator').fill('Ann Lee');
  for (const name of ['IT21', 'CCY30']) await page.getByRole('checkbox', { name }).uncheck();
  await button(page, 'Next').click();
  for (const [quantity, value] of [
    ['pH', '7.61'],
    ['Oxygen', '8.25'],
    ['Turbidity', '14.2'],
  ])
    await page.getByLabel(`Field meter: ${quantity}`).fill(value);
  await expect(page.getByText('Steady', { exact: true })).toHaveCount(6);
  await page.getByLabel('Field meter: Turbidity').blur();
  await picture(page.locator('.visit-step'), 'river-visit');
});
