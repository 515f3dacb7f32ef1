import { expectAccessible } from '../harness/accessibility';
import { button, card, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

test('the demo’s second site has a rack and a PLC’s line, and stays chosen through a reload', async ({
  page,
}) => {
  const site = page.getByRole('combobox', { name: 'Site', exact: true });
  const good = page.getByRole('article').filter({ hasText: 'Good' });
  await openDemo(page);
  await site.selectOption({ label: 'Water works' });
  const warning = page.getByRole('alert').filter({ hasText: 'Probebook has stopped sending' });
  await expect(warning).toContainText('Adapter 2');
  await expect(good).toHaveCount(10);
  await warning.getByRole('button', { name: 'Listen only' }).click();
  await expect(card(page, 'AT-201')).toContainText('Good');
  await expect(card(page, 'AT-202')).toContainText('does not ask for');
  await expectAccessible(page, 'two adapters');

  await page.reload();
  await expect(good).toHaveCount(11);
  await site.selectOption({ label: 'Edit sites…' });
  await button(page, 'Edit: Water works').click();
  await page.getByRole('dialog').getByLabel('Name').fill('<b>Weir</b>');
  await button(page, 'Save').click();
  await expect(site.locator('option:checked')).toHaveText('<b>Weir</b>');
  await button(page, 'Switch to it: Site 1').click();
  await page.getByRole('link', { name: 'Bench' }).click();
  await expect(good).toHaveCount(5);
});
