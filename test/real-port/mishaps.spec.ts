import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { mkdtemp, rm, statfs, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { card, findInstruments } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';
import { recordSignals } from '../harness/signals';

const alarm = (page: Page, text: string) => page.getByRole('alert').filter({ hasText: text });
const phTimes = async (page: Page) =>
  (await exportCsv(page)).rows.filter(({ channel }) => channel === 'ph').map(({ time }) => time);
const worker = (page: Page, name: string) => page.workers().find((each) => each.url().includes(name));

async function gapReasons(page: Page) {
  await card(page, 'IT21').getByRole('link').first().click();
  await page.getByRole('tab', { name: 'Health' }).click();
  return page.getByRole('table', { name: 'Gaps in the log' }).locator('tbody td:last-child');
}

test('a disk that is really full raises the alarm, and logging comes back with room', async ({
  realPort,
}) => {
  test.skip(process.getuid?.() !== 0, 'Only root can mount a small disk.');
  const disk = await mkdtemp(join(tmpdir(), 'probebook-disk-'));
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=64m', 'tmpfs', disk]);
  const filler = join(disk, 'filler');
  let toppingUp: NodeJS.Timeout;
  const add = (bytes: number) => {
    try {
      appendFileSync(filler, Buffer.alloc(bytes));
    } catch {
      // The disk is full.
    }
  };
  /** The browser frees a little as it reopens its files, which would end the fault. */
  const fill = () => {
    add(64 * 2 ** 20);
    toppingUp = setInterval(add, 10, 2 ** 20);
  };
  const free = () => (clearInterval(toppingUp), rm(filler));
  try {
    const { page, context, adapters } = await realPort.launch({ profileIn: disk });
    const signals = await recordSignals(page);
    await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }] });
    await findInstruments(page, 1);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await phTimes(page);

    fill();
    await expect(alarm(page, 'Data is not being saved')).toContainText('held in memory');
    await expect.poll(signals).toEqual({
      tones: expect.any(Number),
      notifications: [expect.stringContaining('Data is not being saved')],
    });
    expect((await signals()).tones).toBeGreaterThan(0);
    const rescued = await phTimes(page);
    expect(rescued.length).toBeGreaterThan(0);
    await free();
    await expect(alarm(page, 'Data is not being saved')).toHaveCount(0);
    const stored = await phTimes(page);
    expect(stored.filter((time) => rescued.includes(time))).toEqual(rescued);

    fill();
    await expect(alarm(page, 'Data is not being saved')).toContainText('held in memory');
    const prompts: string[] = [];
    page.on('dialog', (dialog) => (prompts.push(dialog.type()), dialog.accept()));
    await page.reload();
    await expect(alarm(page, 'Readings were lost')).toBeVisible();
    expect(prompts).toEqual(['beforeunload']);
    await free();
    await expect(card(page, 'IT21')).toContainText('Good');
    expect(await phTimes(page)).toEqual(expect.arrayContaining(stored));
    await expect(await gapReasons(page)).toHaveText(['Could not be saved']);

    await writeFile(filler, Buffer.alloc((await statfs(disk)).bavail * 4096 - 8e6));
    await page.getByRole('link', { name: 'Archive' }).click();
    const buffer = Buffer.from(
      'time,instrument,channel,value,unit,quality\n2025-01-01T00:00:00Z,Logger,level,1,mm,good\n',
    );
    await page.getByLabel('Import CSV').setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer });
    await expect(page.getByText('Nothing was imported')).toContainText('no room left');
    await context.close();
  } finally {
    clearInterval(toppingUp);
    execFileSync('umount', ['--lazy', disk]);
    await rm(disk, { recursive: true });
  }
});

test('logging outlasts killed workers and cleared site data', async ({ realPort, appServer }) => {
  const { page, context, adapters } = await realPort.launch();
  const signals = await recordSignals(page);
  const bus = await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }] });
  const read = async (ph: number) => {
    await bus.assign(0, { process: { ph } });
    await bus.invoke(0, 'settle');
    await expect(card(page, 'IT21')).toContainText(String(ph));
  };
  await findInstruments(page, 1);
  await phTimes(page);

  for (const name of ['archive-worker', 'bus-worker']) await worker(page, name).evaluate(() => self.close());
  await expect(alarm(page, 'Probebook restarted it')).toBeVisible();
  await read(5.55);
  expect((await exportCsv(page)).text).toContain(',ph,5.55,');
  await expect(await gapReasons(page)).toHaveText(['Logging crashed']);
  await page.getByRole('link', { name: 'Bench', exact: true }).first().click();

  const devTools = await context.newCDPSession(page);
  await devTools.send('Storage.clearDataForOrigin', {
    origin: appServer.origin,
    storageTypes: 'all',
  });
  await expect(alarm(page, 'The archive was erased')).toBeVisible();
  expect((await signals()).notifications.at(-1)).toContain('The archive was erased');
  await read(4.44);
  await expect(page.getByText('updated in another tab')).toHaveCount(0);
  await page.reload();
  await read(3.33);
  const { rows } = await exportCsv(page);
  expect(rows.filter(({ value }) => value === '4.44')[0]).toMatchObject({
    instrument: 'IT21 #1',
    quality: 'good',
  });
});
