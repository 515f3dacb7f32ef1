import type { Page } from '@playwright/test';
import { card, findInstruments, fromMenu } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test as base } from '../harness/real-port';
import { recordSignals } from '../harness/signals';
import { SmallDisk } from '../harness/small-disk';

const test = base.extend<{ disk: SmallDisk }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  disk: async ({}, use) => {
    base.skip(process.getuid?.() !== 0, 'Only root can mount a small disk.');
    const disk = await SmallDisk.mount();
    await use(disk);
    await disk.unmount();
  },
});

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
  disk,
  realPort,
}) => {
  const { page, context, adapters } = await realPort.launch({ profileIn: disk.path });
  const signals = await recordSignals(page);
  await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }] });
  await findInstruments(page, 1);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await phTimes(page);

  disk.fill();
  await expect(alarm(page, 'Data is not being saved')).toContainText('held in memory');
  await expect.poll(signals).toEqual({
    tones: expect.any(Number),
    notifications: [expect.stringContaining('Data is not being saved')],
  });
  expect((await signals()).tones).toBeGreaterThan(0);
  const rescued = await phTimes(page);
  expect(rescued.length).toBeGreaterThan(0);
  await disk.free();
  await expect(alarm(page, 'Data is not being saved')).toHaveCount(0);
  const stored = await phTimes(page);
  expect(stored.filter((time) => rescued.includes(time))).toEqual(rescued);

  disk.fill();
  await expect(alarm(page, 'Data is not being saved')).toContainText('held in memory');
  const prompts: string[] = [];
  page.on('dialog', (dialog) => (prompts.push(dialog.type()), dialog.accept()));
  await page.reload();
  await expect(alarm(page, 'Readings were lost')).toBeVisible();
  expect(prompts).toEqual(['beforeunload']);
  await disk.free();
  await expect(card(page, 'IT21')).toContainText('Good');
  expect(await phTimes(page)).toEqual(expect.arrayContaining(stored));
  await expect(await gapReasons(page)).toHaveText(['Could not be saved']);

  await disk.leaveFree(8e6);
  await page.getByRole('link', { name: 'Archive' }).click();
  const buffer = Buffer.from(
    'time,instrument,channel,value,unit,quality\n2025-01-01T00:00:00Z,Logger,level,1,mm,good\n',
  );
  await page.getByLabel('Import CSV').setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByText('Nothing was imported')).toContainText('no room left');
  await context.close();
});

test('workers that a full disk has shut out for good are replaced, and what they held is stored', async ({
  disk,
  realPort,
  appServer,
}) => {
  const { page, context, adapters } = await realPort.launch({
    profileIn: disk.path,
    browser: { serviceWorkers: 'block' },
  });
  const bus = await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }] });
  const read = async (ph: number) => {
    await bus.assign(0, { process: { ph } });
    await bus.invoke(0, 'settle');
    await expect(card(page, /IT21|Tank/)).toContainText(String(ph));
  };
  await findInstruments(page, 1);
  await phTimes(page);

  // The browser shuts out whoever connects while it has no note of the site and no room to make one.
  // The workers are kept from connecting until then.
  const workers = [worker(page, 'bus-worker'), worker(page, 'archive-worker')];
  for (const each of workers)
    await each.evaluate(
      () =>
        void (indexedDB.open = indexedDB.databases =
          () => {
            throw new Error('Not yet');
          }),
    );
  const devTools = await context.newCDPSession(page);
  await devTools.send('Storage.clearDataForOrigin', { origin: appServer.origin, storageTypes: 'all' });
  await expect(alarm(page, 'Data is not being saved')).toContainText('Not yet');
  disk.fill();
  for (const each of workers) await each.evaluate(() => delete indexedDB.open && delete indexedDB.databases);
  await expect(alarm(page, 'Data is not being saved')).toContainText('UnknownError: Internal error.');
  await read(5.55);
  await fromMenu(card(page, 'IT21'), 'Rename');
  await page.getByRole('dialog').getByLabel('Name').fill('Tank');
  await page.keyboard.press('Enter');
  await read(4.44);
  const rescued = await phTimes(page);

  await disk.free();
  await expect(alarm(page, 'Probebook restarted it')).toBeVisible();
  await read(3.33);
  await expect(page.getByRole('alert')).toContainText(['The archive was erased']);
  await expect(alarm(page, /Data is not being saved|Readings were lost/)).toHaveCount(0);
  await phTimes(page);
  await page.reload();
  await read(2.22);
  const rows = (await exportCsv(page)).rows.filter(({ channel }) => channel === 'ph');
  expect(rows.map(({ time }) => time).filter((time) => rescued.includes(time))).toEqual(rescued);
  expect(rows.map(({ instrument, value }) => `${instrument} ${value}`)).toEqual(
    expect.arrayContaining(['Tank 5.55', 'Tank 4.44', 'Tank 3.33']),
  );
  await context.close();
});

test('a page that was opened on a full disk starts once there is room', async ({ disk, realPort }) => {
  const { page, context } = await realPort.launch({
    profileIn: disk.path,
    browser: { serviceWorkers: 'block' },
  });
  disk.fill();
  await page.goto('./?demo#/bench');
  await expect(page.getByRole('alert')).toContainText('UnknownError: Internal error.');
  // The next worker asks for its first lock on the full disk, and for the database only once there is room.
  await context.route(/assets\/demo-[\w-]{8}\.js/, (route) => disk.free().then(() => route.continue()), {
    times: 1,
  });
  await expect(card(page, 'IT21')).toContainText('Good');
  await context.close();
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
  // An export commits. A reload on a busy computer may not.
  await phTimes(page);
  await page.reload();
  await read(3.33);
  const { rows } = await exportCsv(page);
  expect(rows.filter(({ value }) => value === '4.44')[0]).toMatchObject({
    instrument: 'IT21 #1',
    quality: 'good',
  });
});
