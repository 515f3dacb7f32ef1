import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { AppServer } from '../harness/app-server';
import { expect, test } from '../harness/fixtures';
import { fillArchive, inPage, openProfile, SIZES } from './archive-fill';
import type * as Rates from './archive-rates-page';
import { watchMemory } from './memory';
import { report, type Figure } from './report';
import { measureTrends } from './trends';

const RATES = new URL('./archive-rates-page.ts', import.meta.url);
const BASELINE_READINGS = 200_000;
const SMALL_ARCHIVE = 100_000;
/** A week of the five instruments is six million readings. */
const RANGE_MS = 7 * 86_400_000;
/** Long enough to show each instrument's usual interval, however short the export. */
const POLL_MARGIN_MS = 5000;
/** For the demo's instruments to be identified and fall into step. */
const SETTLING_MS = 10_000;

async function withProfile<T>(name: string, work: (page: Page) => Promise<T>): Promise<T> {
  const context = await openProfile(test.info().outputPath(name));
  try {
    return await work(await context.newPage());
  } finally {
    await context.close();
  }
}

function bytesOnDisk(profile: string): number {
  const folder = test.info().outputPath(profile, 'Default', 'IndexedDB');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    statSync(join(folder, name)),
  );
  return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
}

/** Until the five cards show, which is after their last readings have been read. The median of five. */
async function startUpMs(page: Page, server: AppServer): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < 5; i++) {
    await page.goto(server.blankUrl);
    await page.goto(`${server.url}?demo#/bench`, { waitUntil: 'commit' });
    const shown = await page.waitForFunction(
      () => document.querySelectorAll('article').length >= 5 && performance.now(),
    );
    times.push(Number(await shown.jsonValue()));
  }
  return times.sort((a, b) => a - b)[2] ?? NaN;
}

/** To a real file on disk. The save dialog cannot be driven, so the file is in the origin's own file system. */
async function exportFigures(page: Page, server: AppServer, readings: number): Promise<Figure[]> {
  await page.goto(`${server.url}?demo#/archive`);
  await page.evaluate(() => {
    const pick = async () =>
      (await navigator.storage.getDirectory()).getFileHandle('export.csv', { create: true });
    Object.assign(window, { showSaveFilePicker: pick });
  });
  await page.waitForTimeout(SETTLING_MS + POLL_MARGIN_MS);
  const memory = await watchMemory(page.context());
  const began = Date.now();
  await page.getByRole('button', { name: 'Export CSV' }).click();
  const outcome = await page.waitForFunction(
    () => /Exported ([\d,]+)|could not be/.exec(document.body.textContent ?? ''),
    null,
    { polling: 100, timeout: 0 },
  );
  const ended = Date.now();
  const exported = Number((await outcome.jsonValue())?.[1]?.replaceAll(',', ''));
  expect(exported).toBeGreaterThanOrEqual(readings);
  const peak = memory();
  await page.waitForTimeout(POLL_MARGIN_MS);
  const rates = await inPage<typeof Rates>(page, server, RATES);
  const { channels, missed } = await rates.missedPolls(began - POLL_MARGIN_MS, ended + 2000);
  expect(channels, 'all five instruments were logging').toBeGreaterThanOrEqual(10);
  return [
    { name: 'Export', value: Math.round((exported / (ended - began)) * 1000), unit: '/s', atLeast: 500_000 },
    ...(peak
      ? [
          { name: 'Export: the tab and its workers, peak', value: peak.tab, unit: 'MB', atMost: 200 },
          { name: 'Export: growth of the whole browser', value: peak.growth, unit: 'MB', atMost: 200 },
        ]
      : []),
    { name: 'Export: polls missed', value: missed, atMost: 0 },
  ];
}

for (const size of SIZES) {
  test(`an archive of ${size / 1e6} million readings`, async ({ appServer: server }) => {
    test.setTimeout(300_000 + size / 50);
    try {
      const rows = await withProfile('rows', async (page) =>
        (await inPage<typeof Rates>(page, server, RATES)).baseline(BASELINE_READINGS),
      );
      const small = await withProfile('small', async (page) => {
        await fillArchive(page, server, SMALL_ARCHIVE, { demo: true });
        const startUp = await startUpMs(page, server);
        return {
          startUp,
          log: await (await inPage<typeof Rates>(page, server, RATES)).logRate(BASELINE_READINGS),
        };
      });
      const filled = await withProfile('full', (page) => fillArchive(page, server, size, { demo: true }));
      const bytes = bytesOnDisk('full') / filled.readings;
      const write = (filled.readings / filled.writeMs) * 1000;
      const figures = await withProfile('full', async (page): Promise<Figure[]> => {
        const from = Math.max(filled.from, (filled.from + filled.to - RANGE_MS) / 2);
        const read = await (
          await inPage<typeof Rates>(page, server, RATES)
        ).readRate({ from, to: from + RANGE_MS });
        return [
          { name: 'Write, one row per reading', value: Math.round(rows.write), unit: '/s' },
          { name: 'Write, chunks and summaries', value: Math.round(write), unit: '/s' },
          { name: '  times the baseline', value: write / rows.write, atLeast: 20 },
          { name: 'Write, through the journal', value: Math.round(small.log), unit: '/s' },
          { name: '  times the baseline', value: small.log / rows.write },
          { name: 'Range read, one row per reading', value: Math.round(rows.read), unit: '/s' },
          { name: 'Range read, chunks', value: Math.round(read), unit: '/s' },
          { name: '  times the baseline', value: read / rows.read, atLeast: 20 },
          { name: 'On disk, one row per reading', value: bytesOnDisk('rows') / BASELINE_READINGS, unit: 'B' },
          { name: 'On disk, a reading', value: bytes, unit: 'B', atMost: 12 },
          { name: `Start-up with ${SMALL_ARCHIVE} readings`, value: Math.round(small.startUp), unit: 'ms' },
          {
            name: 'Start-up',
            value: Math.round(await startUpMs(page, server)),
            unit: 'ms',
            atMost: Math.round(small.startUp * 1.25 + 50),
          },
        ];
      });
      figures.push(...(await withProfile('full', (page) => measureTrends(page, server, filled, true))));
      figures.push(...(await withProfile('full', (page) => exportFigures(page, server, filled.readings))));
      report(`Archive of ${size / 1e6} million readings, beside a baseline of ${BASELINE_READINGS}`, figures);
    } finally {
      for (const profile of ['rows', 'small', 'full'])
        rmSync(test.info().outputPath(profile), { recursive: true, force: true });
    }
  });
}
