import { libmodbusPolls } from '../bench/peers';
import { button, card, fromMenu } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';

test('logs what libmodbus reads, and sends not one byte, across a reload and a replug', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const [adapter] = adapters;
  const line = await adapter.attachSharedLine({
    instruments: [6.51, 8.02].map((ph, index) => ({
      kind: 'it21',
      options: { address: index + 1, process: { ph } },
    })),
  });
  let done = false;
  const polled: number[] = [];
  const master = (async () => {
    while (!done) polled.push(...(await libmodbusPolls(adapter.masterPath, 2, 10, 100)));
  })();

  await page.goto('./#/bench');
  await button(page, 'Listen only').click();
  await expect(page.getByText('Another master is heard at 19200 8N1.')).toBeVisible();
  const others = page.getByRole('table', { name: 'Other addresses' });
  await expect(others.getByRole('row').filter({ hasText: 'Holding 1–4' })).toHaveText([/651/, /802/]);
  await button(page, 'Choose model for address 2').click();
  await page.getByRole('dialog').getByLabel('Model').selectOption({ label: 'IT21' });
  await button(page, 'Add').click();
  const probe = card(page, 'IT21');
  await expect(probe).toContainText(/Good.*8\.02/s);

  await page.reload();
  await expect(probe).toContainText('Good');
  await adapter.unplug();
  await expect(probe).not.toContainText('Good');
  await adapter.replug();
  await expect(probe).toContainText('Good');

  await button(page, 'Find instruments').click();
  await expect(page.getByText('Probebook sends nothing on this line')).toBeVisible();
  await button(page, 'Stop listening').click();
  await expect(page.getByText('Probebook has stopped sending')).toBeVisible();
  await page.reload();
  await expect(page.getByText('Probebook has stopped sending')).toBeVisible();
  await button(page, 'Listen only').click();
  await expect(probe).toContainText('Good');

  const { rows } = await exportCsv(page);
  const values = rows
    .filter(({ channel }) => channel === 'ph')
    .map(({ value, quality }) => `${value} ${quality}`);
  expect(new Set(values)).toEqual(new Set(['8.02 good']));

  await fromMenu(probe, 'Remove');
  await button(page, 'Remove').click();
  await expect(others.getByRole('row').filter({ hasText: 'Holding 1–4' })).toHaveText([/651/, /802/]);
  await button(page, 'Choose model for address 1').click();
  await page.getByRole('dialog').getByLabel('Model').selectOption({ label: 'IT21' });
  await page.getByLabel('Also at: 2').check();
  await button(page, 'Add').click();
  await expect(probe).toHaveText([/6\.51/, /8\.02/]);
  done = true;
  await master;
  expect(new Set(polled)).toEqual(new Set([651, 802]));
  expect(await line.bytesFromApp()).toBe(0);
});
