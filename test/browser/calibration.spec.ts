import type { Page } from '@playwright/test';
import { expectAccessible } from '../harness/accessibility';
import { exportCsv } from '../harness/export-csv';
import { fromMenu } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';
import {
  atStep,
  button,
  card,
  certificate,
  finish,
  moveProbe,
  openSetup,
  pagesOn,
  sideBySide,
  goTo,
  type Procedures,
} from './calibration-steps';

test.use({ actionTimeout: 20_000 });

const TAKE = 'Calibrate this point';

const PROCEDURES: Procedures = {
  'VisiFerm DO': {
    steps: [
      ['As found: Air', true],
      ['As found: Zero solution', true],
      ['Adjust: Zero solution', false, TAKE],
      ['Adjust: Air', true, TAKE],
      ['As left: Air', false],
      ['As left: Zero solution', true],
    ],
  },
  'pH 8002': {
    steps: [
      ['As found: pH 4.00 buffer', true],
      ['As found: pH 6.86 buffer', true],
      ['Adjust: pH 6.86 buffer', false, TAKE],
      ['Adjust: pH 4.00 buffer', true, TAKE],
      ['As left: pH 4.00 buffer', false],
      ['As left: pH 6.86 buffer', true],
    ],
  },
  IT21: {
    steps: [
      ['As found: pH 6.86 buffer', true, 'Send this point'],
      ['As found: pH 4.01 buffer', true, 'Send this point'],
      ['Confirm the change', false, 'Accept Ei and Ks'],
      ['As left: pH 4.01 buffer', false],
      ['As left: pH 6.86 buffer', true],
    ],
  },
  'Turbidity probe': {
    steps: [
      ['As found: 0 NTU standard', true],
      ['As found: 100 NTU standard', true],
      ['Confirm the change', false, 'Write K and B'],
      ['As left: 100 NTU standard', false],
      ['As left: 0 NTU standard', true],
    ],
  },
  CCY30: {
    steps: [
      ['As found: Reference at 0 %', true],
      ['As found: Reference at 100 %', true],
      ['Confirm the change', false, 'Apply the correction'],
      ['As left: Reference at 100 %', false],
      ['As left: Reference at 0 %', true],
    ],
  },
  'ORP 8002': {
    typed: { 'First standard (mV)': '220' },
    steps: [
      ['As found: 220 mV standard', true],
      ['Adjust: 220 mV standard', false, TAKE],
      ['As left: 220 mV standard', false],
    ],
  },
};

/** How far the certificate's tables reach past its edge, in pixels. */
const overhang = (page: Page) =>
  page
    .locator('.certificate .sheet')
    .evaluateAll((sheets) => Math.max(...sheets.map((each) => each.scrollWidth - each.clientWidth)));

test('six procedures run side by side to a pass, and the readings name their records', async ({ page }) => {
  const openedAt = Date.now();
  await page.goto('./?demo#/calibrations');
  await expect(page.getByRole('link', { name: 'CCY30 #5' })).toBeVisible();
  await button(page, 'Plug in a simulated ORP 8002').click();

  const flows = await sideBySide(page, PROCEDURES);

  const records = new Map<string, string>();
  for (const { model, hash } of flows) {
    await goTo(page, hash);
    await expect(page.getByRole('heading', { level: 1 })).toContainText(model);
    const sheet = await finish(page, 'Pass');
    await expect(sheet).toContainText('DEMO: made with a simulated instrument');
    await expect(
      sheet
        .getByRole('row', { name: /^As found/ })
        .filter({ hasText: 'Outside' })
        .first(),
    ).toBeVisible();
    await expect(sheet).toContainText(
      model === 'CCY30' ? 'Probebook applies the correction' : 'This calibration',
    );
    await expect(sheet).toContainText('The record matches its seal');
    records.set(model, await sheet.locator('.id').innerText());
    if (model !== 'VisiFerm DO') continue;
    await expect(sheet).toContainText('02 10 10 BF 00 04 08 ** **');
    expect([await pagesOn(page, 'A4'), await pagesOn(page, 'Letter')]).toEqual([1, 1]);
  }

  await goTo(page, '#/calibrations');
  await page.getByRole('tab', { name: 'Ageing' }).click();
  await expect(page.getByRole('img', { name: /^Slope: 9\d\.\d\s%/ })).toHaveCount(2);
  await goTo(page, '#/bench');
  await expect(card(page, 'pH 8002')).toContainText(/Good.*Due \d{4}-/s);
  await goTo(page, '#/archive');
  const { rows } = await exportCsv(page);
  const ph = rows.filter(({ instrument, channel }) => instrument === 'pH 8002 #1' && channel === 'ph');
  const today = ph.filter(({ time }) => Date.parse(time) >= openedAt);
  const spells = [...new Set(today.map(({ quality, calibration }) => `${quality} ${calibration}`))];
  const past = ph.findLast(({ time }) => Date.parse(time) < openedAt).calibration;
  expect(past).toMatch(/^DEMO-/);
  expect(spells).toEqual([
    `good ${past}`,
    `check ${past}`,
    `check ${records.get('pH 8002')}`,
    `good ${records.get('pH 8002')}`,
  ]);

  // The widest table, in the language with the longest words.
  await goTo(page, '#/settings');
  await page.getByRole('combobox', { name: 'Language' }).selectOption('ru');
  await goTo(page, `#/calibrations/${records.get('IT21')}`);
  await expect(page.getByRole('heading', { name: 'Протокол калибровки' })).toBeVisible();
  expect.soft(await overhang(page), 'on screen').toBe(0);
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await overhang(page), 'on paper').toBe(0);
});

test('a reload cuts one calibration short, and a product calibration carries on after it', async ({
  page,
}) => {
  await page.goto('./?demo#/bench');
  await openSetup(page, 'VisiFerm DO');
  await page.getByLabel('take the sample').check();
  await button(page, 'Next').click();
  await page.getByLabel('Accept the reading as it is').check();
  await page.getByLabel(/^Password for/).fill('1');
  await button(page, 'Sample taken now').click();
  await expect(page.getByRole('alert')).toContainText('did not accept that password');
  await page.getByLabel('Accept the reading as it is').check();
  await button(page, 'Sample taken now').click();
  await certificate(page);

  await openSetup(page, 'IT21');
  await button(page, 'Next').click();
  await moveProbe(page);
  await page.reload();
  await expect(page.getByText('The app was closed at “As found: pH 6.86 buffer”.')).toBeVisible();
  await expect(page.getByText('Unknown until the instrument returns')).toBeVisible();
  await button(page, 'This is still the same unit').click();
  await expect(page.getByText('Its earlier calibration, unchanged')).toBeVisible();
  await finish(page, 'Incomplete');

  await goTo(page, '#/bench');
  await expect(card(page, 'VisiFerm DO')).toContainText('Lab value awaited');
  await openSetup(page, 'VisiFerm DO');
  await page.getByLabel('Lab value (mg/L)').fill('6,8');
  await button(page, 'Next').click();
  await expect(page.getByRole('alert')).toContainText(/6\.8\smg\/L, is far from/);
  await page.getByRole('button', { name: /^Change: Lab value/ }).click();
  await page.getByLabel('Lab value (mg/L)').fill('8,9');
  await button(page, 'Use this value').click();
  await expect(page.getByRole('row', { name: /^Lab value/ })).toContainText('8.90');
  await button(page, 'Assign the lab value').click();
  const sheet = await certificate(page);
  await expect(sheet.locator('.outcome')).toHaveText('Pass with remarks');
  await expect(sheet).toContainText(/first entered as 6\.8.*Nothing was checked afterwards/s);
  await expect(sheet.getByRole('row', { name: /^Product calibration/ })).toHaveText(/None\s*Active/);
});

test('a check with an expired, wrong buffer is flagged; its record can be amended, found and exported', async ({
  page,
}) => {
  await page.goto('./?demo#/bench');
  await openSetup(page, 'pH 8002');
  await page.getByLabel('Check only').check();
  await page.getByLabel('Buffers', { exact: true }).selectOption('6.86');
  await expect(page.getByLabel('Lot or serial')).toBeHidden();
  await button(page, 'More options').click();
  await expect(page.getByLabel('Location')).toBeFocused();
  await page.getByLabel('Lot or serial').fill('A17');
  await page.getByLabel('Expiry').fill('2020-02');
  await expect(page.getByRole('alert')).toContainText(['does not test the slope', 'expired on 2020-02-29']);
  await expectAccessible(page);
  await button(page, 'Next').click();

  await button(page, 'pH 9.18 buffer').click();
  await expect(page.getByText('This looks like the pH 9.18 buffer')).toBeVisible();
  await expect(button(page, 'Next')).toBeDisabled();
  await expectAccessible(page);
  await page.getByLabel('Accept the reading as it is').check();
  await button(page, 'Next').click();
  await expect(page.getByRole('heading', { name: 'Fail' })).toBeFocused();
  const sheet = await finish(page, 'Fail');
  await expect(sheet).toContainText(/had expired on 2020-02-29.*despite a warning.*Nothing was written/s);
  await expectAccessible(page);

  await button(page, 'Amend').click();
  await page.getByLabel('Reason').fill('Misread the lot');
  await page.getByLabel('Lot or serial').fill('A71');
  await page.getByRole('dialog').getByRole('button', { name: 'Amend' }).click();
  await expect(sheet).toContainText(/Misread the lot.*A71/s);
  await page.getByRole('link', { name: 'Original' }).click();
  await expect(sheet).toContainText(/This version has been amended.*A17/s);

  await openSetup(page, 'pH 8002');
  // A check does not shorten the next calibration, so there are two buffers again.
  await expect(page.getByLabel('Lot or serial').first()).toHaveValue('A71');
  await expect(page.getByLabel('Expiry').first()).toHaveValue('2020-02-29');
  await expect(page.getByLabel('Lot or serial').last()).toBeHidden();
  await page.getByLabel('Lot or serial').first().fill('C3');
  await expect(page.getByLabel('Expiry').first()).toHaveValue('');
  await button(page, 'Next').click();
  await button(page, 'Cancel').click();
  await button(page, 'End the calibration').click();
  await expect(await certificate(page)).toContainText('Cancelled at “As found: pH 4.00 buffer”.');

  await page.getByRole('link', { name: 'All calibrations' }).click();
  await expect(page.getByText('Last calibration failed')).toBeVisible();
  await goTo(page, '#/bench');
  const note = await page.getByRole('article').getByText('Last calibration failed').boundingBox();
  expect(note.height, 'one line on the card').toBeLessThan(20);
  await goTo(page, '#/calibrations');
  await page.getByLabel('Search').fill('a71');
  await expect(page.getByRole('table', { name: 'History' }).getByRole('link')).toHaveCount(1);
  const { rows } = await exportCsv(page);
  expect(rows.map(({ lot, amendment_reason }) => `${lot} ${amendment_reason}`).sort()).toEqual([
    'A17 ',
    'A71 Misread the lot',
  ]);

  await page.getByRole('tab', { name: 'Standards shelf' }).click();
  await expect(page.getByRole('row', { name: /A71/ })).toContainText('Expired');
  await button(page, 'Add a standard').click();
  await page.getByLabel('Value (pH)').fill('4.01');
  await page.getByLabel('Lot or serial').fill('B2');
  await button(page, 'Save').click();
  await expect(page.getByRole('row', { name: /B2/ })).toContainText('4.01');
  await expectAccessible(page);
});

test('Pause and Remove ask first; a withdrawal shows on the original; the export shows its dialect', async ({
  page,
}) => {
  await page.goto('./?demo#/settings');
  await page.getByLabel('Dialect').selectOption('excel-comma');
  await openSetup(page, 'IT21');
  await button(page, 'Next').click();
  await atStep(page, 'As found: pH 6.86 buffer');
  await goTo(page, '#/bench');
  const dialog = page.getByRole('dialog');
  for (const [action, answer] of [
    ['Pause', 'Cancel'],
    ['Remove', 'Remove'],
  ]) {
    await fromMenu(card(page, 'IT21'), action);
    await expect(dialog).toContainText('is not finished');
    await dialog.getByRole('button', { name: answer }).click();
  }
  await expect(card(page, 'IT21')).toHaveCount(0);

  await goTo(page, '#/calibrations');
  await expect(page.getByLabel('Dialect')).toHaveValue('excel-comma');
  await page
    .getByRole('row', { name: /IT21/ })
    .getByRole('link', { name: /^DEMO-/ })
    .click();
  const sheet = await certificate(page);
  await expect(sheet).toContainText(/removed from the bench.*unchanged/s);
  await button(page, 'Amend').click();
  await page.getByLabel('Reason').fill('Wrong probe');
  await page.getByLabel('Withdraw this record').check();
  await dialog.getByRole('button', { name: 'Amend' }).click();
  await page.getByRole('link', { name: 'Original' }).click();
  await expect(sheet).toContainText(/do not rely on this record.*has been amended/s);
  await expect(sheet.locator('.outcome')).toHaveText('Withdrawn');
});
