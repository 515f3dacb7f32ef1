import { button, card, findInstruments } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import { letLinesFill, rename } from './bench-steps';
import { picture } from './picture';

const browser = { viewport: { width: 1100, height: 768 } };

test('a probe that Probebook knows', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch({ browser });
  const options = {
    noise: 1,
    process: { ph: 7.43, temperature: 18.5 },
    wander: { ph: 0.15, temperature: 0.3 },
  };
  await adapters[0].attachSimulators({ instruments: [{ kind: 'ph-8002', options }] });
  await findInstruments(page, 1);
  await button(page, 'Dismiss').click();
  await rename(card(page, 'pH 8002'), 'Koi pond');
  await letLinesFill(page);
  await picture(page.locator('pb-app'), 'one-probe-card');
});

test('a probe that came with a register table', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch({ browser });
  await adapters[0].attachSimulators({
    instruments: [{ kind: 'generic-device', options: { holding: { 0: 743, 1: 185 } } }],
  });
  await page.goto('./');
  await button(page, 'Find instruments').click();
  await expect(card(page, 'Unknown device')).toBeVisible();
  await button(page, 'Stop search').click();
  await page.getByRole('link', { name: 'Paste its table' }).click();
  await page
    .getByLabel('Paste a table')
    .fill(
      'Register\tName\tType\tScale\tUnit\n0x0000\tpH\tuint16\t0.01\tpH\n0x0001\tTemperature\tint16\t0.1\t°C',
    );
  await button(page, 'Read the table').click();
  await page.getByLabel('Model name').fill('Pond probe');
  await page.getByLabel('Model name').blur();
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview).toContainText('18.5');
  await picture(page.locator('.panel', { has: preview }), 'one-probe-table');
  await button(page, 'Save map').click();
  await expect(card(page, 'Pond probe')).toContainText('7.43');
});
