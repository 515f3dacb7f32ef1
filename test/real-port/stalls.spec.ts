import { setTimeout as delay } from 'node:timers/promises';
import { card, findInstruments } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';

test('a browser that is stopped in mid-request dates no reading late', async ({ realPort }) => {
  const { page, context, adapters } = await realPort.launch();
  const bus = await adapters[0].attachSimulators({
    instruments: [{ kind: 'counting-it21', options: { turnaroundMs: 10 } }],
  });
  const asked = async () => (await bus.read(0, 'askedAt')) as number[];
  const cdp = await context.browser().newBrowserCDPSession();
  await findInstruments(page, 1);
  await expect(card(page, 'IT21')).toContainText('Good');
  const { processInfo } = await cdp.send('SystemInfo.getProcessInfo');

  await bus.assign(0, { turnaroundMs: 120 });
  const before = (await asked()).length;
  await expect.poll(async () => (await asked()).length, { intervals: [10] }).toBeGreaterThan(before);
  for (const { id } of processInfo) process.kill(id, 'SIGSTOP');
  // The stall itself, which is too short to count as sleep.
  await delay(3000);
  for (const { id } of processInfo) process.kill(id, 'SIGCONT');
  await expect.poll(async () => (await asked()).length).toBeGreaterThan(before + 2);

  await page.getByRole('link', { name: 'Archive' }).click();
  const rows = (await exportCsv(page)).rows.filter(({ channel }) => channel === 'ph');
  const askedAt = await asked();
  const numbers = rows.map(({ value }) => Math.round(100 * Number(value)));
  expect(Math.max(...numbers)).toBeGreaterThan(before + 1);
  // The pH is the number of the request, and a reading is dated by its sending.
  const late = rows.filter(({ time }, index) => Date.parse(time) > askedAt[numbers[index] - 1] + 1000);
  expect(late).toEqual([]);
});
