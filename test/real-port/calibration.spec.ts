import { button, finish, openSetup } from '../browser/calibration-steps';
import { findInstruments } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import { toHex } from '../support/hex';

test('an unplug during a point leaves the state unknown until the electrode is back and out of its mode', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const bus = await adapters[0].attachSimulators({
    instruments: [{ kind: 'ph-8002', options: { process: { ph: 6.865 } } }],
  });
  await bus.assign(0, { faults: { unstable: true } });
  await findInstruments(page, 1);
  await openSetup(page, 'pH 8002');
  await page.getByLabel('Buffers', { exact: true }).selectOption('6.86');
  await button(page, 'Next').click();
  for (const [title, forward] of [
    ['As found', 'Next'],
    ['Adjust', 'Calibrate this point'],
  ]) {
    await expect(page.getByRole('heading', { name: title })).toBeVisible();
    await expect(button(page, forward)).toBeVisible();
    await page.getByLabel('Accept the reading as it is').check();
    await button(page, forward).click();
  }
  await expect(page.getByText('The electrode is taking the point')).toBeVisible();

  await adapters[0].unplug();
  await expect(page.getByText('Unknown until the instrument returns')).toBeVisible();
  expect(await bus.read(0, 'calibrating')).toBe(true);
  await adapters[0].replug();
  await expect(page.getByText('Its earlier calibration, unchanged')).toBeVisible();
  expect(await bus.read(0, 'calibrating')).toBe(false);

  const writes = (await bus.requests())
    .filter(({ frame }) => frame[1] === 6)
    .map(({ frame }) => toHex(frame));
  expect(writes).toEqual(['01 06 30 00 00 02 07 0B', '01 06 30 02 00 02 A6 CB', '01 06 30 04 00 01 06 CB']);
  const sheet = await finish(page, 'Incomplete');
  await expect(sheet).toContainText('Contact was lost at “Adjust: pH 6.86 buffer”.');
  await expect(sheet).not.toContainText('DEMO');
});
