import type { Page } from '@playwright/test';
import { line } from '../../src/model/line';
import { button } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';

async function agree(page: Page) {
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Operator').fill('Tester');
  for (const box of await dialog.getByRole('checkbox').all()) await box.check();
  await dialog.getByLabel('Operator').press('Enter');
  await dialog.getByRole('button', { name: 'Close' }).click();
}

test('new instruments are given addresses one at a time, and the others’ baud rate', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const stranger = { kind: 'generic-device', options: { address: 3 } } as const;
  const bus = await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }, stranger] });
  await page.goto('./#/setup');
  await button(page, 'Look at address 1').click();
  await button(page, 'Give it address 2…').click();
  await agree(page);
  await expect(page.getByText('It answers at its new address')).toBeVisible();

  const electrode = await bus.add({ kind: 'ph-8002' });
  await button(page, 'Look for the next one').click();
  // Address 3 is on no card, but something answers there.
  await button(page, 'Give it address 4…').click();
  await agree(page);
  await button(page, 'Move it to 19200 baud…').click();
  await agree(page);
  expect([
    await bus.read(0, 'address'),
    await bus.read(electrode, 'address'),
    await bus.read(electrode, 'line'),
  ]).toEqual([2, 4, line(19200, '8N1')]);

  await page.getByRole('link', { name: 'Bench' }).click();
  await expect(page.getByRole('article')).toContainText([/IT21 #2.*Good/s, /pH 8002 #4.*Good.*19200/s]);
});

test('a lone instrument tells its forgotten address, once the user says that it is alone', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const bus = await adapters[0].attachSimulators({ instruments: [] });
  await page.goto('./#/setup');
  await expect(button(page, 'Ask for its address')).toBeDisabled();
  await page.getByLabel('Only one instrument is connected').check();
  for (const [spec, name] of [
    [{ kind: 'ph-8002', options: { address: 201, line: line(19200, '8E1') } }, 'pH 8002 #201'],
    [{ kind: 'turbidity', options: { address: 202 } }, 'Turbidity probe #202'],
    [{ kind: 'ccy30', options: { address: 203 } }, 'CCY30 #203'],
  ] as const) {
    const number = await bus.add(spec);
    await button(page, 'Ask for its address').click();
    await expect(page.getByRole('heading', { name })).toBeVisible();
    await bus.remove(number);
  }
  expect(new Set((await bus.requests()).map(({ frame }) => frame[1]))).toEqual(new Set([3]));
});
