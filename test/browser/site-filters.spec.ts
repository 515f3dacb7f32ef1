import { openDemo } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/fixtures';

test('the archive, the trends and what is due show every site, or the one that is chosen', async ({
  page,
}) => {
  const show = (label: string) =>
    page.getByRole('combobox', { name: 'Show', exact: true }).selectOption({ label });
  const go = (name: string) => page.getByRole('link', { name, exact: true }).click();
  const exportedSites = async () => [...new Set((await exportCsv(page)).rows.map(({ site }) => site))];
  await openDemo(page);
  await page.getByRole('combobox', { name: 'Site', exact: true }).selectOption({ label: 'Water works' });
  await expect(page.getByRole('article', { name: 'AT-101' })).toContainText(/\d\.\d\d/);
  expect(await exportedSites()).toEqual(['Water works']);

  await go('Archive');
  const stored = page.getByRole('table').first();
  await expect(stored.getByRole('row', { name: /CCY30/ })).toContainText('Site 1');
  expect(await exportedSites()).toEqual(['Site 1', 'Water works']);
  await show('Site 1');
  await expect(stored.locator('tbody tr')).toHaveCount(5);
  expect(await exportedSites()).toEqual(['Site 1']);

  await go('Trends');
  const legend = page.getByRole('table', { name: 'Statistics of the visible range' }).locator('tbody tr');
  await expect(legend.first()).toContainText('AT-101');
  await show('Site 1');
  await expect(legend).toHaveText(Array(5).fill(/\(Site 1\)/));

  await go('Calibrations');
  const due = page.locator('.cal-dues li');
  await expect(page.locator('.cal-site-dues')).toHaveText([/^\s*Water works.*AT-101/s, /^\s*Site 1.*CCY30/s]);
  await show('Site 1');
  await expect(due).toHaveCount(5);
  await due.getByRole('link').first().click();
  await expect(page).toHaveURL(/#\/instrument\//);
});
