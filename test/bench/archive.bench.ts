import { rmSync } from 'node:fs';
import type { Page } from '@playwright/test';
import type { AppServer } from '../harness/app-server';
import { expect, test } from '../harness/fixtures';
import { measureExport } from './archive-export';
import { bytesOnDisk, fillArchive, inPage, SIZES, withProfile } from './archive-fill';
import type * as Rates from './archive-rates-page';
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

async function exportFigures(page: Page, server: AppServer, stored: number): Promise<Figure[]> {
  const { readings, rate, began, ended, peak } = await measureExport(
    page,
    server,
    'file',
    SETTLING_MS + POLL_MARGIN_MS,
  );
  expect(readings).toBeGreaterThanOrEqual(stored);
  await page.waitForTimeout(POLL_MARGIN_MS);
  const rates = await inPage<typeof Rates>(page, server, RATES);
  const { channels, missed } = await rates.missedPolls(began - POLL_MARGIN_MS, ended + 2000);
  expect(channels, 'all five instruments were logging').toBeGreaterThanOrEqual(10);
  return [
    { name: 'Export', value: Math.round(rate), unit: '/s', atLeast: 500_000 },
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
