import { line } from '../../src/model/line';
import { button, card, fiveSimulators } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';

test('another sensor is found, tried with a wrong and a right ready map, and only then logged', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  await page.goto('./#/bench');
  await button(page, 'Find instruments').click();
  await expect(button(page, 'Find instruments')).toBeDisabled();
  await expect(button(page, 'Find instruments')).toBeFocused();
  await button(page, 'Stop search').click();
  await page.locator('.banner').getByRole('link', { name: 'Another sensor' }).click();
  await adapters[0].attachLibmodbus({
    address: 1,
    line: line(4800, '8N1'),
    holding: { 0: [0x0316, 0x0109] },
  });
  await button(page, 'Find instruments').click();
  await expect(page.getByRole('radio', { name: 'Unknown device #1' })).toBeChecked();
  await button(page, 'Stop search').click();

  await page.getByRole('link', { name: 'Bench', exact: true }).click();
  await card(page, 'Unknown device').getByRole('link', { name: 'Try a ready map' }).click();
  await page.getByRole('radio', { name: 'DFRobot SEN0707' }).check();
  await expect(page.getByRole('alert')).toContainText('does not seem to fit');
  await page.getByRole('radio', { name: 'DFRobot SEN0708' }).check();
  await expect(page.getByRole('table', { name: 'Live values' })).toContainText(/7\.90 pH.*26\.5 °C/s);
  await button(page, 'Save and use at address 1').click();

  await expect(card(page, 'DFRobot SEN0708')).toContainText('7.90');
  await expect(page.getByRole('article')).toHaveCount(1);
  const { rows } = await exportCsv(page);
  expect(new Set(rows.map(({ channel }) => channel))).toEqual(new Set(['ph', 'temperature']));
  await page.goto('./#/settings');
  await expect(page.getByRole('table', { name: 'Register maps' }).getByRole('row')).toHaveCount(2);
});

test('a pasted table reads a probe, which stays mapped until its driver is chosen', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: fiveSimulators().slice(0, 1) });
  await page.goto('./#/sensor');
  await button(page, 'Connect adapter').click();
  await page.getByLabel('Address', { exact: true }).fill('1');
  await button(page, 'Paste its table').click();
  await page
    .getByLabel('Paste a table')
    .fill('Name\tAddress\tType\tScale\tUnit\npH\t0x2001\tint16\t0.01\tpH');
  await button(page, 'Read the table').click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('7.43');
  await page.getByLabel('Model name').fill('Electrode');
  await button(page, 'Save map').click();
  await expect(card(page, 'Electrode #1')).toContainText('7.43');

  await button(page, 'Find instruments').click();
  await expect(card(page, 'Electrode #1')).toContainText('A search has recognised it: pH 8002');
  await button(page, 'Stop search').click();
  await button(page, 'Keep the map').click();
  await expect(button(page, 'Use the driver')).toHaveCount(0);
  await card(page, 'Electrode #1').getByRole('link').first().click();
  await button(page, 'Use the driver').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Use the driver' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('pH 8002 #1');
  await expect(page.getByRole('main')).toContainText(/7\.43.*21\.5/s);
  await page.getByRole('link', { name: 'Show what its map logged' }).click();
  await expect(page.getByRole('row', { name: /Electrode #1 \(map\) · pH/ })).toContainText('7.43');
});

test('a sensor that answers only whole blocks is tried with reads alone, and then logged', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const wire = await adapters[0].attachSimulators({
    instruments: [{ kind: 'ph-arc', options: { address: 1 } }],
  });
  await page.goto('./#/sensor');
  await button(page, 'Connect adapter').click();
  await page.getByLabel('Address', { exact: true }).fill('1');
  await page.getByLabel('Line settings').first().selectOption('19200 8N2');
  await page.getByRole('radio', { name: 'DFRobot SEN0708' }).check();
  await expect(page.getByRole('alert')).toBeVisible();
  await button(page, 'Paste its table').click();
  const rows = [
    'Unit\t2089\tuint32',
    'Acidity\t2091\tfloat32',
    'Status\t2093\tuint32',
    'Low\t2095\tfloat32',
    'High\t2097\tfloat32',
  ];
  await page
    .getByLabel('Paste a table')
    .fill(['Name\tAddress\tType\tOrder', ...rows.map((row) => `${row}\tCDAB`)].join('\n'));
  await button(page, 'Read the table').click();
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('4096');
  await page.getByLabel('Model name').fill('Strict');
  const saved = Date.now();
  await button(page, 'Save map').click();
  await expect(card(page, 'Strict #1')).toContainText(/Good.*4,?096/s);
  expect(new Set((await wire.requests()).map(({ frame }) => frame[1]))).toEqual(new Set([3]));
  const logged = (await exportCsv(page)).rows;
  expect(Math.min(...logged.map(({ time }) => Date.parse(time)))).toBeGreaterThanOrEqual(saved);
});
