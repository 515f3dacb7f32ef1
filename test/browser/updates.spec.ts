import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import manifest from '../../package.json' with { type: 'json' };
import { MIGRATIONS } from '../../src/storage/database';
import { violations } from '../harness/accessibility';
import { button, card, findInstruments, fiveSimulators, openDemo } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';
import { atStep, certificate, openSetup } from './calibration-steps';
import { buildNextRelease, NEXT_VERSION } from './updates-build';

test.use({ serviceWorkers: 'allow' });

let next: string;

test.beforeAll(async () => {
  next = await mkdtemp(join(tmpdir(), 'probebook-next-'));
  await buildNextRelease(next);
});

test.afterAll(() => rm(next, { recursive: true }));

const main = (page: Page) => page.getByRole('main');
const go = (page: Page, name: string) => page.getByRole('navigation').getByRole('link', { name }).click();
const storedOffline = (page: Page) => expect(page.getByText('Ready for offline use')).toBeVisible();

async function databaseVersion(page: Page) {
  return (await page.evaluate(() => indexedDB.databases())).find(({ name }) => name === 'probebook')?.version;
}

/** As Ctrl+Shift+R does, past the service worker. */
async function forceReload(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('load'), devtools.send('Page.reload', { ignoreCache: true })]);
}

function countLoads(page: Page) {
  const loads = { count: 0 };
  page.on('load', () => loads.count++);
  return loads;
}

test('an update waits for a tab that logs, whichever tab accepts it, and the data survives', async ({
  realPort,
  appServer,
}) => {
  const { page: logger, context, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: fiveSimulators().slice(0, 1) });
  await findInstruments(logger, 1);
  await storedOffline(logger);
  const loads = countLoads(logger);

  appServer.folder = next;
  const other = await context.newPage();
  await other.goto('./#/settings');
  await expect(main(other)).toContainText(`Version ${manifest.version}`);
  await button(other, 'Check for updates').click();
  await button(other, 'Update now').click();
  await expect(main(other)).toContainText('Another Probebook tab is logging');
  await button(logger, 'Update now').click();
  await expect(main(logger)).toContainText('This tab is logging');
  await expect(card(logger, 'pH 8002')).toContainText('Good');

  // The server no longer has the old screen, nor the old archive worker.
  await go(logger, 'Archive');
  const before = (await exportCsv(logger)).rows;
  expect(before.length).toBeGreaterThan(0);
  await go(logger, 'Bench');
  await button(logger, 'Disconnect').click();
  await expect(main(other)).toContainText('open in another tab');
  expect(loads.count).toBe(0);
  await logger.close();

  await expect(main(other)).toContainText('Updating reloads this tab');
  await expect(main(other)).toContainText(`Version ${manifest.version}`);
  await button(other, 'Update now').click();
  await expect(main(other)).toContainText(`Version ${NEXT_VERSION}`);
  appServer.stop();
  await go(other, 'Archive');
  expect((await exportCsv(other)).rows).toEqual(expect.arrayContaining(before));
  expect(await databaseVersion(other)).toBe(MIGRATIONS.length + 1);
});

test('an update waits for a calibration, and its record survives', async ({ page, appServer }) => {
  await openDemo(page);
  await storedOffline(page);
  await openSetup(page, 'pH 8002');
  await button(page, 'Next').click();
  await atStep(page, 'As found: pH 4.00 buffer');
  appServer.folder = next;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await button(page, 'Update now').click();
  await expect(main(page)).toContainText('The update has to wait. A calibration is in progress');

  await button(page, 'Cancel').click();
  await button(page, 'End the calibration').click();
  await certificate(page);
  await Promise.all([page.waitForEvent('load'), button(page, 'Update now').click()]);
  await expect(await certificate(page)).toContainText('Cancelled at');
  await go(page, 'Settings');
  await expect(main(page)).toContainText(`Version ${NEXT_VERSION}`);
});

test('a tab left open finds a new version by itself, and Later puts it off', async ({ page, appServer }) => {
  await page.clock.install();
  await page.goto('./#/settings');
  await storedOffline(page);
  await button(page, 'Check for updates').click();
  await expect(main(page)).toContainText('This is the newest version');
  appServer.stop();
  await button(page, 'Check for updates').click();
  await expect(main(page)).toContainText('start the probebook command');

  appServer.folder = next;
  appServer.start();
  await page.clock.fastForward('01:00:00');
  await expect(button(page, 'Update now')).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await button(page, 'Later').click();
  await expect(button(page, 'Update now')).toBeHidden();
  await page.reload();
  await expect(button(page, 'Update now')).toBeVisible();
  await expect(main(page)).toContainText(`Version ${manifest.version}`);
});

test('an upgrade that another tab blocks is explained, and goes on when that tab closes', async ({
  page,
  context,
  appServer,
}) => {
  await page.goto('./');
  await expect(button(page, 'Try the demo')).toBeVisible();
  await storedOffline(page);
  // Like a tab that hangs, it does not let go when asked.
  const stuck = await context.newPage();
  await stuck.goto(appServer.blankUrl);
  await stuck.evaluate(async () => {
    const request = indexedDB.open('probebook');
    await new Promise((done) => (request.onsuccess = done));
    Object.assign(window, { kept: request.result });
  });

  appServer.folder = next;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await button(page, 'Update now').click();
  await expect(page.getByRole('alert')).toContainText('Waiting to upgrade the stored data');
  await stuck.close();
  await expect(button(page, 'Try the demo')).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect(await databaseVersion(page)).toBe(MIGRATIONS.length + 1);
});

test('a tab whose data a forced reload upgrades elsewhere says so', async ({ page, context, appServer }) => {
  await page.goto('./');
  await expect(button(page, 'Try the demo')).toBeVisible();
  await storedOffline(page);
  const loads = countLoads(page);
  const other = await context.newPage();
  await other.goto('./#/settings');
  appServer.folder = next;
  await forceReload(other);
  await expect(main(other)).toContainText(`Version ${NEXT_VERSION}`);
  await expect(main(page)).toContainText('A newer Probebook in another tab has upgraded the stored data');
  expect(loads.count).toBe(0);
});

test('a forced reload does not upgrade the data under a tab that logs', async ({
  page,
  context,
  appServer,
}) => {
  await openDemo(page);
  await storedOffline(page);
  const other = await context.newPage();
  await other.goto('./?demo#/bench');
  appServer.folder = next;
  await forceReload(other);
  await expect(main(other)).toContainText('Waiting to upgrade the stored data');
  await go(page, 'Archive');
  expect((await exportCsv(page)).rows.length).toBeGreaterThan(0);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.close();
  await expect(other.getByRole('article').filter({ hasText: 'Good' })).toHaveCount(5);
});

test('a page keeps its own files after a forced reload', async ({ page, appServer }) => {
  await openDemo(page);
  await storedOffline(page);
  await forceReload(page);
  await storedOffline(page);
  appServer.folder = next;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expect(button(page, 'Update now')).toBeVisible();
  await go(page, 'Archive');
  expect((await exportCsv(page)).rows.length).toBeGreaterThan(0);
});

test('Install shows the browser’s prompt, and lasting storage is asked for afterwards', async ({ page }) => {
  await page.goto('./');
  await storedOffline(page);
  const calls: string[] = [];
  await page.exposeFunction('called', (name: string) => calls.push(name));
  // A headless browser installs nothing, so its two events are played here.
  await page.evaluate(() => {
    const called = Reflect.get(window, 'called');
    navigator.storage.persist = () => called('persist');
    const prompt = () => called('prompt').then(() => dispatchEvent(new Event('appinstalled')));
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt }));
  });
  await button(page, 'Install').click();
  await expect.poll(() => calls).toEqual(['prompt', 'persist']);
  await expect(button(page, 'Install')).toBeHidden();
});
