import { atStep } from '../browser/calibration-steps';
import { button, findInstruments, fromMenu } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import type { InstrumentSpec } from '../harness/wire/paced-line';
import { picture } from './picture';

const PROCESS = [7.21, 7.18, 6.94, 7.02, 7.46, 7.39, 7.11, 6.87, 7.3, 7.25].map((ph, index) => ({
  ph,
  temperature: 17.4 + (index % 5) / 3,
}));
const WORN = 3;

const RACK = PROCESS.map((process, index): InstrumentSpec => ({
  kind: 'it21',
  options: {
    ...{ address: index + 1, noise: 1, timeConstantMs: 300 },
    error: { slope: index === WORN ? 0.84 : 0.99 - (index % 3) / 100, offset: 2 + (index % 4) },
    process,
  },
}));

test('a rack of ten is calibrated together, and one fails', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch({ browser: { viewport: { width: 1240, height: 900 } } });
  const line = await adapters[0].attachSimulators({ instruments: RACK });
  const dialog = page.getByRole('dialog');
  const enter = async (label: string, text: string) => {
    await dialog.getByLabel(label).fill(text);
    await page.keyboard.press('Enter');
    await expect(dialog).toHaveCount(0);
  };
  const dip = async (title: string, ph: number, forward: string) => {
    await atStep(page, title);
    for (const index of RACK.keys()) await line.assign(index, { process: { ph, temperature: 25 } });
    await button(page, forward).click();
  };

  await findInstruments(page, RACK.length);
  await button(page, 'Dismiss').click();
  await page.getByLabel('Site', { exact: true }).selectOption({ label: 'Edit sites…' });
  await button(page, 'Edit: Site 1').click();
  await enter('Name', 'North works');
  await page.getByRole('link', { name: 'Bench', exact: true }).click();
  await button(page, 'Table').click();
  for (const index of RACK.keys()) {
    await fromMenu(page.getByRole('row').nth(index + 1), 'Rename');
    await enter('Name', `AT-${101 + index}`);
  }
  await button(page, 'Set several at once').click();
  await dialog.getByLabel('Change the alarm limits').check();
  await enter('High limit', '8.5');
  await button(page, 'Dismiss').click();

  await button(page, 'Calibrate together').click();
  await page.getByLabel('Operator').fill('Day shift');
  for (const [index, lot] of ['B686-2611', 'B401-2609'].entries())
    await page.getByLabel('Lot or serial').nth(index).fill(lot);
  await page.getByLabel('Use another stability rule').check();
  await page.getByLabel('Window (s)').fill('5');
  await page.getByLabel('Save as a method').fill('Monthly pH');
  await button(page, 'Next').click();
  await dip('Dip 1 of 3: pH 6.86 buffer', 6.865, 'Next');
  await button(page, 'Confirm these writes').click();
  await dip('Dip 2 of 3: pH 4.01 buffer', 4.005, 'Calibrate this point');
  await button(page, 'Try again: AT-104').waitFor();
  await dip('Dip 3 of 3: pH 6.86 buffer', 6.865, 'Next');
  await atStep(page, 'Not adjusted: AT-104');
  await button(page, 'Leave out: AT-104').click();
  await button(page, 'Leave out').click();
  await atStep(page, 'Verdict. Passed: 9 of 10');
  for (const [index, process] of PROCESS.entries()) await line.assign(index, { process });
  await expect(button(page, 'Next')).toBeEnabled();
  await picture(page.locator('.round-step'), 'plant-verdicts');
  await button(page, 'Next').click();

  await page.getByRole('link', { name: /^CAL-/ }).first().click();
  await button(page, 'Approve').click();
  await enter('Approved by', 'Quality manager');
  const certificate = page.getByRole('article', { name: /certificate/ });
  await expect(certificate).toContainText('Quality manager');
  await picture(certificate, 'plant-certificate');

  await line.assign(6, { process: { ph: 8.74 } });
  await page.getByRole('link', { name: 'Bench', exact: true }).click();
  await expect(page.getByRole('row', { name: /AT-107/ })).toContainText('Alarm');
  await picture(page.locator('.bench-table'), 'plant-table');
});
