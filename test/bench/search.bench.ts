import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { line } from '../../src/model/line';
import { DIST } from '../harness/app-server';
import { button, card, fiveSimulators, MODELS } from '../harness/bench-page';
import { expect, test } from '../harness/real-port';
import type { Rig } from '../harness/rig';
import type { SimulatorOptions } from '../harness/wire/paced-line';
import { findsSlow, orders, searching, SLOW_CASES, timeToValues } from '../support/search-cases';
import { five } from '../support/five';
import { printTable, report, type Figure } from './report';
import { libmodbusScan, modbusWebSerialScan } from './scans';

const TURNAROUND_MS = 30;

/** Seconds from a click on Find instruments to the frame in which the page first holds this many of a thing. */
async function clickAndTime(page: Page, goals: { selector: string; count: number; text?: string }[]) {
  await page.goto('./');
  await expect(page.getByText('No adapter')).toBeVisible();
  const timing = await page.evaluateHandle((goals) => {
    let clickedAt = NaN;
    addEventListener('click', () => (clickedAt = performance.now()), { capture: true });
    const reached = ({ selector, count, text = '' }) =>
      new Promise<number>((resolve) => {
        const look = () =>
          [...document.querySelectorAll(selector)].filter((each) => each.textContent.includes(text)).length >=
          count
            ? resolve((performance.now() - clickedAt) / 1000)
            : requestAnimationFrame(look);
        look();
      });
    return { seconds: Promise.all(goals.map(reached)) };
  }, goals);
  await button(page, 'Find instruments').click();
  return timing.evaluate(({ seconds }) => seconds);
}

const liveCards = (count: number) => ({ selector: 'article .fresh', count });

test('search times', async ({ realPort }) => {
  const figures: Figure[] = [];
  for (const [index, spec] of fiveSimulators(TURNAROUND_MS).entries()) {
    const { page, context, adapters } = await realPort.launch();
    await adapters[0].attachSimulators({
      instruments: [{ ...spec, options: { ...spec.options, address: 1 } } as never],
    });
    const [value] = await clickAndTime(page, [liveCards(1)]);
    figures.push({ name: `A lone ${MODELS[index]} on screen`, value, unit: 's', atMost: 3 });
    await context.close();
  }

  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: fiveSimulators(TURNAROUND_MS) });
  const [allFive, whole] = await clickAndTime(page, [
    liveCards(5),
    { selector: '.banner', count: 1, text: 'Search finished' },
  ]);
  figures.push(
    { name: 'Five at addresses 1-5 on screen', value: allFive, unit: 's', atMost: 3 },
    { name: 'The whole search, reading the five', value: whole, unit: 's', atMost: 90 },
  );

  await adapters[0].unplug();
  await expect(page.getByText('Logging has stopped')).toBeVisible();
  // An instrument's shortest interval runs from its last reading, and no hand replugs sooner than this.
  await page.waitForTimeout(1500);
  const pluggedAt = performance.now();
  await adapters[0].replug();
  for (const model of MODELS) await card(page, model).locator('.fresh').waitFor();
  figures.push({
    name: 'All five back after a replug',
    value: (performance.now() - pluggedAt) / 1000,
    unit: 's',
    atMost: 3,
  });
  report(`Finding instruments that answer in ${TURNAROUND_MS} ms`, figures);
});

async function timeOn(
  rig: Rig,
  simulators: SimulatorOptions,
  goal: Parameters<typeof clickAndTime>[1][number],
) {
  const { page, context, adapters } = await rig.launch();
  await adapters[0].attachSimulators(simulators);
  const [seconds] = await clickAndTime(page, [goal]);
  await context.close();
  return seconds;
}

test('search on odd lines', async ({ realPort }) => {
  const instruments = fiveSimulators(TURNAROUND_MS);
  const lines: Record<string, SimulatorOptions> = {
    'A clean line': { instruments },
    'An echo that lacks its last byte': { instruments, faults: { echo: true, clippedEcho: true } },
    'A bystander that refuses': {
      instruments: [...instruments, { kind: 'bystander', options: { address: 77 } }],
    },
  };
  const rows = [['', 'Probebook', 'libmodbus', 'modbus-webserial']];
  const times: [string, number][] = [];
  for (const [name, simulators] of Object.entries(lines)) {
    const seconds = await timeOn(realPort, simulators, liveCards(5));
    const scans = [
      await libmodbusScan(realPort, simulators),
      await modbusWebSerialScan(realPort, simulators),
    ];
    rows.push([
      name,
      ...[{ found: 5, seconds }, ...scans].map((it) => `${it.found} in ${it.seconds.toFixed(1)} s`),
    ]);
    times.push([name, seconds]);
  }
  printTable('Five makes found. The peers only get one answer from each, and read no values', rows);

  const [[, clean], ...odd] = times;
  const reversed = instruments.map((spec, index) => ({
    ...spec,
    options: { ...spec.options, address: 5 - index },
  }));
  const sensor = {
    line: line(4800, '8N1'),
    holding: [790],
    unknown: 'silence',
    turnaroundMs: TURNAROUND_MS,
  } as const;
  report('Searching on odd lines', [
    ...odd.map(([name, seconds]) => ({ name, value: seconds / clean, unit: 'x clean', atMost: 1.5 })),
    {
      name: 'The five in reverse order',
      value: await timeOn(realPort, { instruments: reversed as never }, liveCards(5)),
      unit: 's',
      atMost: 3,
    },
    {
      name: 'A lone sensor at 4800 baud with only register 0',
      value: await timeOn(
        realPort,
        { instruments: [{ kind: 'generic-device', options: sensor }] },
        { selector: 'article', count: 1, text: 'Unknown device' },
      ),
      unit: 's',
      atMost: 10,
    },
  ]);
});

test('search beside a device that answers at every address', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({
    instruments: [{ kind: 'every-address', options: { holding: [790] } }],
  });
  const [seconds] = await clickAndTime(page, [{ selector: '.banner', count: 1, text: 'Search finished' }]);
  const warnings = await page.getByText('One device answers at every address.').count();
  report('A device that answers at every address', [
    { name: 'Cards', value: await page.getByRole('article').count(), atLeast: 1, atMost: 1 },
    { name: 'Warnings', value: warnings, atLeast: 1, atMost: 1 },
    { name: 'The whole search', value: seconds, unit: 's', atMost: 90 },
  ]);
});

test('search on a virtual clock', async () => {
  const missed = async (...conditions: [faults?: object, neighbours?: number[]]) => {
    let count = 0;
    for (const slow of SLOW_CASES) count += Number(!(await findsSlow(slow, ...conditions)));
    return count;
  };
  const times = [];
  for (const addresses of orders())
    times.push(
      await timeToValues(
        searching((clock) => Object.values(five(clock, addresses))),
        5,
      ),
    );
  const empty = searching(() => []);
  const slow = `Of ${SLOW_CASES.length} that answer in 50-650 ms, missed`;
  report('Searching, on a virtual clock', [
    { name: `${slow} alone`, value: await missed(), atMost: 0 },
    {
      name: `${slow} beside four that are logged, by a half-duplex adapter`,
      value: await missed({ deafWhileSending: true }, [2, 3, 4, 6]),
      atMost: 0,
    },
    {
      name: 'Five at addresses 1-5, in the worst order',
      value: Math.max(...times) / 1000,
      unit: 's',
      atMost: 3,
    },
    {
      name: 'The whole search of an empty line',
      value: (await empty.clock.until(() => !empty.bus.searching)) / 1000,
      unit: 's',
      atMost: 90,
    },
  ]);
});

test('script on the first screen', async ({ browser, appServer }) => {
  // The service worker fetches everything in the background, which the first screen does not wait for.
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const page = await context.newPage();
  await page.goto(appServer.url);
  await expect(page.getByText('No adapter')).toBeVisible();
  await page.waitForLoadState('networkidle');
  const files = new Set(appServer.requests.map(({ path }) => path.replace('/tools/probebook/', '')));
  let bytes = 0;
  for (const file of files)
    if (file.endsWith('.js')) bytes += gzipSync(await readFile(join(DIST, file))).length;
  report('The first screen', [
    { name: 'Gzipped script, page and worker', value: bytes / 1000, unit: 'kB', atMost: 120 },
  ]);
  await context.close();
});
