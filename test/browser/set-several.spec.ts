import { button, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

test('the table view sets the interval, archive period and limits of several instruments', async ({
  page,
}) => {
  await openDemo(page);
  await button(page, 'Table').click();
  await button(page, 'Set several at once').click();
  const dialog = page.getByRole('dialog');
  await button(page, 'Apply').click();
  await expect(dialog).toContainText('Tick what is to be changed');
  await dialog.getByRole('checkbox', { name: 'CCY30' }).uncheck();
  for (const name of ['polling interval', 'archive period', 'alarm limits'])
    await dialog.getByLabel(`Change the ${name}`).check();
  await expect(dialog).toContainText(/keep their limits: VisiFerm DO.*Turbidity/);
  const typed = {
    'Polling interval (s)': '2',
    'Archive period (s)': '60',
    'Low limit': '8',
    'High limit': '7',
  };
  for (const [label, text] of Object.entries(typed)) await dialog.getByLabel(label).fill(text);
  await button(page, 'Apply').click();
  await expect(dialog.getByRole('alert')).toContainText(/low limit/i);
  await dialog.getByLabel('Low limit').fill('');
  await button(page, 'Apply').click();
  await expect(page.getByText('Instruments changed: 4.')).toBeVisible();
  await expect(page.getByRole('alert')).toContainText(/pH 8002/);
  await expect(page.getByRole('alert')).toContainText(/IT21/);

  const probe = page.getByRole('row', { name: /IT21/ });
  await probe.getByRole('switch', { name: 'In service' }).click();
  await expect(probe.getByRole('switch')).toBeChecked();

  for (const [name, interval, period] of [
    ['Turbidity', '2', '60'],
    ['CCY30', '', ''],
  ]) {
    await page.getByRole('link', { name: 'Bench', exact: true }).click();
    await page.getByRole('link', { name }).click();
    await page.getByRole('tab', { name: /Logging/ }).click();
    await expect(page.getByLabel('Polling interval (s)')).toHaveValue(interval);
    await expect(page.getByLabel('Archive period (s)')).toHaveValue(period);
  }
});
