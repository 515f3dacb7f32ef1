import { button, card, findInstruments } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';

const it21 = (ph: number, ks = 100) =>
  ({ kind: 'it21', options: { settings: { ks }, error: { slope: ks / 100 }, process: { ph } } }) as const;
const electrode = (serial: string, ph: number) =>
  ({ kind: 'ph-8002', options: { address: 2, serial, process: { ph } } }) as const;

test('two plants with equal addresses keep their own instruments, names and readings', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const bus = await adapters[0].attachSimulators({ instruments: [it21(7, 97), electrode('11111111', 7)] });
  const site = page.getByRole('combobox', { name: 'Site', exact: true }).locator('option:checked');
  await findInstruments(page, 2);
  await button(page, 'Disconnect').click();
  await expect(page.getByText('No adapter')).toBeVisible();

  for (const number of [0, 1]) await bus.remove(number);
  for (const spec of [it21(4, 99), electrode('22222222', 4)]) await bus.add(spec);
  await button(page, 'Find instruments').click();
  await expect(card(page, 'IT21 #1 (2)')).toContainText('4.00');
  await expect(button(page, 'This is IT21 #1')).toBeVisible();
  await expect(page.getByRole('article').filter({ hasText: '22222222' })).toContainText('4.00');
  await button(page, 'Stop search').click();
  await button(page, 'New site').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Weir');
  await button(page, 'Add').click();
  await expect(site).toHaveText('Weir');
  await expect(page.getByRole('article').filter({ hasText: 'Good' })).toHaveCount(2);
  await expect(page.getByRole('article')).toHaveCount(2);

  // Back at the first plant, with no Disconnect.
  await adapters[0].unplug();
  for (const number of [2, 3]) await bus.remove(number);
  for (const number of [0, 1]) await bus.restore(number);
  await adapters[0].replug();
  await expect(page.getByText('Switched to Site 1')).toBeVisible();
  await expect(card(page, 'IT21 #1')).toContainText(/Good.*7\.00/s);

  await page.getByRole('link', { name: 'Archive' }).click();
  const rows = (await exportCsv(page)).rows.filter(({ channel }) => channel === 'ph');
  expect(new Set(rows.map(({ site, instrument, value }) => `${site}: ${instrument} ${value}`))).toEqual(
    new Set([
      'Site 1: IT21 #1 7',
      'Site 1: pH 8002 #2 7',
      'Weir: IT21 #1 (Weir) 4',
      'Weir: pH 8002 #2 (Weir) 4',
    ]),
  );
});

test('two identical adapters are polled apart, survive each other, and are told apart after a reload', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch({ adapters: 2 });
  await adapters[0].attachSimulators({ instruments: [it21(7, 97)] });
  await adapters[1].attachSimulators({ instruments: [it21(4, 99)] });
  await page.addInitScript(() => {
    let asked = 0;
    navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[asked++];
  });
  const valued = (ph: string) => page.getByRole('article').filter({ hasText: ph });
  await page.goto('./');
  await button(page, 'Connect adapter').click();
  await button(page, 'Add adapter').click();
  await expect(page.getByRole('region', { name: 'Adapter 2' })).toBeVisible();
  await findInstruments(page, 2);
  const names = () => Promise.all(['7.00', '4.00'].map((ph) => valued(ph).getByRole('heading').innerText()));
  const before = await names();

  await page.reload();
  await expect(page.getByRole('article').filter({ hasText: 'Good' })).toHaveCount(2);
  expect(await names()).toEqual(before);

  await adapters[1].unplug();
  await expect(page.getByRole('alert')).toContainText(/Adapter \d: Logging has stopped/);
  await expect(valued('4.00')).toContainText('Stale');
  await expect(valued('7.00')).toContainText('Good');
  await adapters[1].replug();
  await expect(valued('4.00')).toContainText('Good');
  await expect(page.getByRole('article')).toHaveCount(2);
});
