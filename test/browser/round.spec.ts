import { expectAccessible } from '../harness/accessibility';
import { button, card, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';
import { atStep, finish, moveProbe, openSetup, pagesOn, goTo } from './calibration-steps';
import { dip, row } from './round-steps';

test.use({ actionTimeout: 30_000 });

test('ten IT21s take at most 15 clicks, from the bench to one print of ten pages', async ({ page }) => {
  await openDemo(page);
  await page.getByRole('combobox', { name: 'Site', exact: true }).selectOption({ label: 'Water works' });
  await expect(card(page, /AT-1/).filter({ hasText: 'Good' })).toHaveCount(10);
  // As on any later day: nothing shows that these are the units of last time.
  await page.reload();
  await expect(card(page, /AT-1/).filter({ hasText: 'Good' })).toHaveCount(10);
  const counts = await page.evaluateHandle(() => {
    const seen = { clicks: 0, prints: 0 };
    document.addEventListener('click', () => seen.clicks++, true);
    window.print = () => void seen.prints++;
    return seen;
  });

  await button(page, 'Calibrate together').click();
  await page.getByLabel('Operator').click();
  await page.keyboard.type('Night shift');
  await button(page, 'Next').click();
  await atStep(page, 'Dip 1 of 3: pH 6.86 buffer');
  await page.getByRole('button', { name: /^Move the probes/ }).click();
  await button(page, 'These are still the same units (10)').click();
  await button(page, 'Next').click();
  const confirmation = page.getByRole('form', { name: 'Confirm the writes' });
  await expect(confirmation).toContainText('Writes listed: 30. Instruments: 10.');
  await expect(confirmation.getByRole('listitem')).toContainText([
    'Send this point · pH 6.86 buffer',
    'Send this point · pH 4.01 buffer',
    'Accept Ei and Ks',
  ]);
  await expect(row(page, 'AT-110')).toContainText(/6\.7\d.*-0\.1\d/s);
  await expectAccessible(page);
  await button(page, 'Confirm these writes').click();
  await dip(page, 'Dip 2 of 3: pH 4.01 buffer', 'Calibrate this point');
  await dip(page, 'Dip 3 of 3: pH 6.86 buffer');
  await atStep(page, 'Verdict. Passed: 10 of 10');
  await button(page, 'Next').click();
  await expect(row(page, 'AT-110')).toContainText(/Out of limits.*Pass.*Ks: 1\.00.→.0\.9[89]/s);
  await button(page, 'Print all certificates').click();

  // Three of them only move the simulated probes.
  await expect.poll(() => counts.jsonValue()).toEqual({ clicks: 13, prints: 1 });
  expect(await pagesOn(page, 'A4')).toBe(10);
});

test('a method is saved and assigned, a failed check says why and is adjusted, and a cancelled run sets no default', async ({
  page,
}) => {
  const limit = page.getByLabel('Largest error in a buffer (pH)');
  await openDemo(page);
  await goTo(page, '#/calibrations');
  await page.getByRole('tab', { name: 'Methods' }).click();
  await button(page, 'Add a method').click();
  await page.getByLabel('Name').fill('Intake pH');
  await page.getByLabel('Buffers', { exact: true }).selectOption('6.86 + 9.18');
  await limit.fill('0.05');
  await page.getByLabel('Next due in (days)').fill('14');
  await page.getByLabel('Use another stability rule').check();
  await page.getByLabel('Window (s)').fill('20');
  await page.getByRole('checkbox', { name: 'IT21 #3' }).check();
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(row(page, 'Intake pH')).toContainText(/9\.18.*0\.05.*20.*14.*IT21 #3/s);

  await openSetup(page, 'pH 8002');
  await limit.fill('0.5');
  await button(page, 'Next').click();
  await button(page, 'Cancel').click();
  await button(page, 'End the calibration').click();
  await expect(page.getByText('Cancelled at').first()).toBeVisible();
  await openSetup(page, 'pH 8002');
  await expect(limit).toHaveValue('0.1');

  // The method was made on another make.
  await openSetup(page, 'IT21');
  await expect(page.getByLabel('Second buffer')).toHaveValue('9.18');
  await limit.fill('0.2');
  await expect(page.getByRole('alert')).toContainText('departs from “Intake pH”');
  await limit.fill('0.05');
  await page.getByRole('radio', { name: /Check only/ }).check();
  await button(page, 'Next').click();
  await expect(page.getByText('for 20 s')).toBeVisible();
  for (const title of ['As found: pH 6.86 buffer', 'As found: pH 9.18 buffer']) {
    await atStep(page, title);
    await moveProbe(page);
    await button(page, 'Next').click();
  }
  await expect(page.locator('.cal-verdict > :nth-child(2)')).toContainText(
    /pH 6\.86 buffer \(as found\) read 6\.7\d+.pH, and should read 6\.881.pH\. The error is -0\.1\d+; the limit is ±0\.050/,
  );
  await button(page, 'Adjust now').click();
  for (const [title, forward, moves] of [
    ['Adjust: pH 6.86 buffer', 'Send this point', true],
    ['Adjust: pH 9.18 buffer', 'Send this point', true],
    ['Confirm the change', 'Accept Ei and Ks', false],
    ['As left: pH 9.18 buffer', 'Next', false],
    ['As left: pH 6.86 buffer', 'Next', true],
  ] as const) {
    await atStep(page, title);
    if (moves) await moveProbe(page);
    await button(page, forward).click();
  }
  const sheet = await finish(page, 'Pass');
  await expect(sheet).toContainText(/Out of limits.*Follows/s);
  await expect(sheet).toContainText('Intake pH');
});
