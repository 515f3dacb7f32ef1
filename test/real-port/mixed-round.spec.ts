import { atStep, pagesOn } from '../browser/calibration-steps';
import { row } from '../browser/round-steps';
import { button, findInstruments } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import { toHex } from '../support/hex';

const options = (address: number) => ({ address, timeConstantMs: 1, error: { slope: 0.97, offset: 9 } });

test('a round of two makes on two adapters goes on without a probe that is unplugged, and then takes it again', async ({
  realPort,
}) => {
  test.setTimeout(300_000);
  const { page, adapters } = await realPort.launch({ adapters: 2 });
  const rack = await adapters[0].attachSimulators({
    instruments: [
      { kind: 'it21', options: options(1) },
      { kind: 'it21', options: options(2) },
    ],
  });
  const tank = await adapters[1].attachSimulators({
    instruments: [{ kind: 'ph-8002', options: options(1) }],
  });
  await page.addInitScript(() => {
    let asked = 0;
    navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[asked++];
  });
  const dip = async (title: string, ph: number, forward: string) => {
    await atStep(page, title);
    for (const [line, number] of [
      [rack, 0],
      [rack, 1],
      [tank, 0],
    ] as const)
      await line.assign(number, { process: { ph, temperature: 25 } });
    await button(page, forward).click();
  };
  const writes = async (line: typeof rack, address: number) =>
    (await line.requests())
      .filter(({ frame }) => frame[0] === address && [5, 6, 15, 16].includes(frame[1]))
      .map(({ frame }) => toHex(frame));

  await page.goto('./');
  await button(page, 'Connect adapter').click();
  await button(page, 'Add adapter').click();
  await expect(page.getByRole('region', { name: 'Adapter 2' })).toBeVisible();
  await findInstruments(page, 3);
  await button(page, 'Calibrate together').click();
  await page.getByLabel('Choose the standards as for').selectOption({ label: 'pH 8002' });
  await page.getByLabel('Operator').fill('Night shift');
  await page.getByLabel('Use another stability rule').check();
  await page.getByLabel('Window (s)').fill('3');
  await button(page, 'Next').click();

  await dip('Dip 1 of 4: pH 4.00 buffer', 4.005, 'Next');
  await dip('Dip 2 of 4: pH 6.86 buffer', 6.865, 'Next');
  await expect(page.getByText('Writes listed: 8. Instruments: 3.')).toBeVisible();
  expect([await writes(rack, 1), await writes(rack, 2), await writes(tank, 1)]).toEqual([[], [], []]);
  await button(page, 'Confirm these writes').click();

  await expect(page.getByRole('heading', { name: /^Dip 3 of 4/ })).toBeVisible();
  await rack.remove(1);
  await dip(await page.getByRole('heading', { name: /^Dip 3/ }).innerText(), 4.005, 'Calibrate this point');
  await dip('Dip 4 of 4: pH 6.86 buffer', 6.865, 'Next');
  await atStep(page, 'Verdict. Passed: 2 of 3');
  await expect(row(page, 'IT21 #2')).toContainText(/Incomplete.*Contact was lost.*Unknown until/s);
  expect(await writes(rack, 2)).toEqual(['02 06 00 0D 01 04 18 69']);

  await rack.restore(1);
  await button(page, 'This is still the same unit: IT21 #2').click();
  await button(page, 'Try again: IT21 #2').click();
  await dip('Dip 5 of 7: pH 6.86 buffer', 6.865, 'Next');
  await expect(page.getByText('Writes listed: 3. Instruments: 1.')).toBeVisible();
  await button(page, 'Confirm these writes').click();
  await dip('Dip 6 of 7: pH 4.01 buffer', 4.005, 'Calibrate this point');
  await dip('Dip 7 of 7: pH 6.86 buffer', 6.865, 'Next');
  await atStep(page, 'Verdict. Passed: 3 of 3');
  await button(page, 'Next').click();

  expect([await writes(rack, 1), await writes(rack, 2), await writes(tank, 1)]).toEqual([
    ['01 06 00 0D 01 04 18 5A', '01 06 00 0D 02 03 59 68', '01 06 00 0D 03 00 18 F9'],
    [
      '02 06 00 0D 01 04 18 69',
      '02 06 00 0D 01 04 18 69',
      '02 06 00 0D 02 03 59 5B',
      '02 06 00 0D 03 00 18 CA',
    ],
    [
      '01 06 30 00 00 02 07 0B',
      '01 06 30 02 00 02 A6 CB',
      '01 06 30 00 00 02 07 0B',
      '01 06 30 02 00 01 E6 CA',
    ],
  ]);
  await expect(row(page, 'IT21 #2')).toContainText(['Its earlier calibration, unchanged', 'Pass']);
  await expect(button(page, 'Print all certificates')).toBeEnabled();
  expect(await pagesOn(page, 'Letter')).toBe(4);
});
