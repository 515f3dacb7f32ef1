import { addByHand, button, setInterval } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';
import { libmodbusPolls } from './peers';
import { report } from './report';

const INSTRUMENTS = 10;
const POLLS = 2000;

test('listening', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const [adapter] = adapters;
  const line = await adapter.attachSharedLine({
    instruments: Array.from({ length: INSTRUMENTS }, (_, index) => ({
      kind: 'counting-it21',
      options: { address: index + 1, turnaroundMs: 2 },
    })),
    // libmodbus leaves no gap between a reply and its next request.
    faults: { needsNoGap: true },
  });
  await page.goto('./');
  await addByHand(page, 'IT21', 1, INSTRUMENTS);
  await setInterval(page, '0');
  await button(page, 'Listen only').click();
  await expect(page.getByText('No other master is heard')).toBeVisible();

  const begunAt = Date.now();
  const polled = await libmodbusPolls(adapter.masterPath, INSTRUMENTS, POLLS);
  const seconds = (Date.now() - begunAt) / 1000;
  await page.waitForTimeout(3000);

  // Each reply holds its own number where the pH is.
  const replies = new Set(
    polled.flatMap((count, index) => (count < 0 ? [] : `${1 + (index % INSTRUMENTS)} ${count}`)),
  );
  const logged = (await exportCsv(page)).rows
    .filter(({ channel }) => channel === 'ph')
    .map(({ instrument, value }) => `${/#(\d+)/.exec(instrument)[1]} ${Math.round(100 * Number(value))}`);
  const right = new Set(logged.filter((each) => replies.has(each)));
  report('Ten IT21s that libmodbus reads flat out at 19200 baud, listening only', [
    { name: 'Replies a second', value: replies.size / seconds },
    { name: 'Replies logged', value: (100 * right.size) / replies.size, unit: '%', atLeast: 99 },
    { name: 'Logged wrongly or twice', value: logged.length - right.size, atMost: 0 },
    { name: 'Bytes sent', value: await line.bytesFromApp(), atMost: 0 },
  ]);
});
