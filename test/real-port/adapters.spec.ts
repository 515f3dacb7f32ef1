import { button, card, findInstruments } from '../harness/bench-page';
import { bareMaster } from '../harness/bare-master';
import { line } from '../../src/model/line';
import { expect, test } from '../harness/real-port';

const electrode = (serial: string, ph: number) =>
  ({ kind: 'ph-8002', options: { serial, process: { ph } } }) as const;

test('of two identical adapters it opens the chosen one, also after a reload, and never the twin', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch({ adapters: 2 });
  for (const [index, adapter] of adapters.entries())
    await adapter.attachSimulators({ instruments: [electrode(`0000000${index + 1}`, 4 + index)] });
  // The browser's order is its own, so which adapter is second in it has to be found out.
  const probe = await bareMaster(page, 1);
  await probe.evaluate((it, settings) => it.open(settings), line(9600, '8N1'));
  const chosen = (await adapters[0].isOpen()) ? 0 : 1;
  await probe.evaluate((it) => it.close());
  await page.addInitScript(() => {
    navigator.serial.requestPort = async () => (await navigator.serial.getPorts())[1];
  });

  await page.goto('./');
  await button(page, 'Connect adapter').click();
  await expect(page.getByText('Adapter connected')).toBeVisible();
  await findInstruments(page, 1);
  await expect(card(page, 'pH 8002')).toContainText(`S/N 0000000${chosen + 1}`);

  await page.reload();
  await expect(card(page, 'pH 8002')).toContainText('Good');
  expect([await adapters[chosen].isOpen(), await adapters[1 - chosen].isOpen()]).toEqual([true, false]);

  await adapters[chosen].unplug();
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('cannot tell which one');
  await expect(page.getByRole('article')).toHaveCount(1);
  await expect(card(page, 'pH 8002')).toContainText('Stale');
});

test('a port that will not open is explained', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].unplug();
  await page.goto('./');
  await button(page, 'Find instruments').click();
  await expect(page.getByRole('alert')).toContainText(/could not be opened.*dialout/);
  await adapters[0].replug();
  await button(page, 'Find instruments').click();
  await expect(button(page, 'Stop search')).toBeVisible();
});

test('a second tab says who has the bus and takes over, and disconnecting frees the port', async ({
  realPort,
}) => {
  const { page, context, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }] });
  await findInstruments(page, 1);
  const second = await context.newPage();
  await second.goto('./');
  await expect(second.getByRole('alert')).toContainText('Another tab has the bus');
  await expect(card(second, 'IT21')).not.toContainText('Good');

  await page.close();
  await expect(card(second, 'IT21')).toContainText('Good');
  await button(second, 'Disconnect').click();
  await expect(card(second, 'IT21')).toContainText('Stale');
  await expect.poll(() => adapters[0].isOpen()).toBe(false);
  await expect(second.getByText('No adapter')).toBeVisible();
  await second.reload();
  await expect(second.getByText('No adapter')).toBeVisible();
});

test('after an unplug it raises the alarm, resumes by itself, and notices another probe', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const faults = { echo: true, packetMs: 16, leadingJunk: [0], trailingJunk: [0xff] };
  const bus = await adapters[0].attachSimulators({ instruments: [electrode('11111111', 7)], faults });
  await findInstruments(page, 1);

  await adapters[0].unplug();
  await expect(page.getByRole('alert')).toContainText('Logging has stopped');
  await expect(page).toHaveTitle(/^⚠/);
  await expect(card(page, 'pH 8002')).toContainText('Stale');
  await adapters[0].replug();
  await expect(card(page, 'pH 8002')).toContainText('Good');
  await expect(page.getByRole('alert')).toHaveCount(0);

  await adapters[0].unplug();
  await bus.remove(0);
  await bus.add(electrode('22222222', 4));
  await adapters[0].replug();
  await expect(page.getByRole('article').filter({ hasText: '22222222' })).toContainText('4.00');
  const old = page.getByRole('article').filter({ hasText: '11111111' });
  await expect(old).toContainText('A different instrument answers');
  await old.getByRole('link').click();
  await page.getByRole('tab', { name: 'Health' }).click();
  await expect(page.getByRole('cell', { name: 'Adapter lost' })).toHaveCount(2);
});

test('when the browser drops the grant, it raises the alarm and asks for the click', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: [electrode('11111111', 7)] });
  await findInstruments(page, 1);

  await adapters[0].unplug();
  await page.evaluate(async () => (await navigator.serial.getPorts())[0].forget());
  await adapters[0].replug();
  await expect(page.getByRole('alert')).toContainText(
    /Logging has stopped.*no longer allows.*Connect adapter/s,
  );
  await expect(page).toHaveTitle(/^⚠/);
  await expect(button(page, 'Connect adapter')).toBeVisible();
  await expect(card(page, 'pH 8002')).toContainText('Stale');
});
