import { addByHand, button, card, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';
import {
  certificate,
  finish,
  openSetup,
  pagesOn,
  sideBySide,
  goTo,
  type Procedures,
} from './calibration-steps';

test.use({ actionTimeout: 20_000 });

const MAPPED = 'DFRobot SEN0707';
const TAKE = 'Calibrate this point';
const WRITE = ['Confirm the change', false, 'Write K and B'] as const;

const PROCEDURES: Procedures = {
  'pH Arc': {
    steps: [
      ['As found: pH 7.00 buffer', true],
      ['As found: pH 4.01 buffer', true],
      ['Adjust: pH 4.01 buffer', false, TAKE],
      ['Adjust: pH 7.00 buffer', true, TAKE],
      ['As left: pH 7.00 buffer', false],
      ['As left: pH 4.01 buffer', true],
    ],
  },
  'pH probe': {
    steps: [
      ['As found: pH 4.00 buffer', true, TAKE],
      ['As found: pH 6.86 buffer', true, TAKE],
      ['As found: pH 9.18 buffer', true, TAKE],
      ['As left: pH 9.18 buffer', false],
      ['As left: pH 6.86 buffer', true],
      ['As left: pH 4.00 buffer', true],
    ],
  },
  'Oxygen probe': {
    steps: [
      ['As found: Zero solution', true],
      ['As found: Air', true],
      WRITE,
      ['As left: Air', false],
      ['As left: Zero solution', true],
    ],
  },
  'Conductivity probe': {
    steps: [['As found: 1413 µS/cm standard', true], WRITE, ['As left: 1413 µS/cm standard', false]],
  },
  'ORP probe': {
    typed: { 'Standard 1 (mV)': '220' },
    steps: [['As found: 220 mV standard', true], WRITE, ['As left: 220 mV standard', false]],
  },
  [MAPPED]: {
    steps: [
      ['As found: 1413 µS/cm standard', true],
      ['Adjust: 1413 µS/cm standard', false, TAKE],
      ['As left: 1413 µS/cm standard', false],
    ],
  },
  Keller: {
    steps: [
      ['As found: Reference at 0 bar', true],
      ['Adjust: Reference at 0 bar', false, 'Set the zero'],
      ['As left: Reference at 0 bar', false],
    ],
  },
};

const ON_THE_CERTIFICATE: Record<string, RegExp> = {
  'pH Arc': /Slope in the sensor.*10 14 29 00 02 04 51 EC 40 80/s,
  'pH probe': /K6.*10 23 00 00 02 04 00 00 80 40/s,
  'Oxygen probe': /1013\smbar.*B \(offset, as a fraction\)/s,
  'Conductivity probe': /1\.2[78]\d\d\s*1\.4130/,
  'ORP probe': /10 34 00 00 04 08/,
  [MAPPED]: /10 01 10 00 02 04 00 04 05 85/,
  Keller: /10 FF 00 00 02 04 00 00 00 00/,
};

test('one calibration of each further kind passes, and its certificate is one page', async ({ page }) => {
  await openDemo(page);
  await goTo(page, '#/library');
  await button(page, `Try and use: ${MAPPED}`).click();
  await button(page, 'Plug in a simulated one').click();
  await button(page, 'Save and use at address 6').click();
  await expect(card(page, MAPPED)).toContainText('Good');
  const builtIn = Object.keys(PROCEDURES).filter((model) => model !== MAPPED);
  for (const [index, model] of builtIn.entries()) await addByHand(page, model, 7 + index);

  for (const { model, hash } of await sideBySide(page, PROCEDURES)) {
    await goTo(page, hash);
    await expect(page.getByRole('heading', { level: 1 })).toContainText(model);
    const sheet = await finish(page, /^Pass/);
    await expect(sheet).toContainText('This calibration');
    await expect(sheet).toContainText(ON_THE_CERTIFICATE[model]);
    await expect(sheet).not.toContainText('cal.');
    if (model.startsWith('pH')) expect(await pagesOn(page, 'Letter')).toBe(1);
  }
});

test('the pH Arc notes a sample, and takes its lab value', async ({ page }) => {
  await openDemo(page);
  await addByHand(page, 'pH Arc', 6);
  await openSetup(page, 'pH Arc');
  await page.getByLabel('take the sample').check();
  await button(page, 'Next').click();
  await button(page, 'Sample taken now').click();
  await certificate(page);

  await openSetup(page, 'pH Arc');
  await page.getByLabel('Lab value (pH)').fill('7,30');
  await button(page, 'Next').click();
  await button(page, 'Assign the lab value').click();
  const sheet = await certificate(page);
  await expect(sheet.getByRole('row', { name: /^Product calibration/ })).toHaveText(/None\s*Active/);
  await expect(sheet).toContainText('06 10 14 C9 00 02 04 99 9A 40 E9');
});
