import type { Page } from '@playwright/test';
import type { Adapter } from '../harness/adapter';
import { addByHand, button } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';
import type { Rig } from '../harness/rig';
import type { InstrumentSpec } from '../harness/wire/paced-line';
import { besideSlow, delivered, FIVE, MAPS, WORK } from '../support/poor-lines';
import { libmodbusPolls, modbusWebSerialPolls } from './peers';
import { report, type Figure } from './report';

const LOSSY = { dropRate: 0.1, seed: 3 };

const it21s = (count: number, kind: 'it21' | 'counting-it21' = 'it21'): InstrumentSpec[] =>
  Array.from({ length: count }, (_, index) => ({ kind, options: { address: index + 1, turnaroundMs: 5 } }));

/** The production build, logging these IT21s once a second. */
async function logging(rig: Rig, instruments: InstrumentSpec[]) {
  const { page, context, adapters } = await rig.launch();
  const bus = await adapters[0].attachSimulators({ instruments });
  await page.goto('./');
  await addByHand(page, 'IT21', 1, instruments.length);
  await button(page, 'Find instruments').click();
  await button(page, 'Stop search').click();
  await expect(page.locator('article .fresh')).toHaveCount(instruments.length);
  await page.waitForTimeout(4000);
  return { page, context, bus };
}

/** Does something, and gives when that began and ended. */
async function during(page: Page, ms: number, begin: () => Promise<unknown> = async () => undefined) {
  const from = Date.now();
  await begin();
  await page.waitForTimeout(ms);
  return { from, to: Date.now() };
}

/** The pH readings of each instrument, in the order of their addresses. */
async function logs(page: Page) {
  await page.waitForTimeout(3000);
  const rows = (await exportCsv(page)).rows.filter(({ channel }) => channel === 'ph');
  return [...new Set(rows.map(({ instrument }) => instrument))]
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) =>
      rows
        .filter(({ instrument }) => instrument === name)
        .map(({ time, value }) => ({ time: Date.parse(time), value: Number(value) })),
    );
}

type Log = Awaited<ReturnType<typeof logs>>[number];
type Span = Awaited<ReturnType<typeof during>>;

function percent(all: Log[], { from, to }: Span) {
  const seconds = Math.floor((to - from) / 1000);
  const count = all.flat().filter(({ time }) => time >= from && time < from + 1000 * seconds).length;
  return (100 * count) / (all.length * seconds);
}

function hole(all: Log[], { from, to }: Span) {
  const holes = all.flatMap((log) =>
    log.map(({ time }, index) => {
      const next = log[index + 1]?.time ?? Math.max(time, to);
      return next > from && time < to ? next - time : 0;
    }),
  );
  return Math.max(...holes) / 1000;
}

/** The other masters, each on an adapter of its own. They poll flat out. */
const PEERS = {
  libmodbus: async (rig: Rig) => {
    const adapter: Adapter = await rig.adapter();
    return { adapter, poll: (count: number, polls: number) => libmodbusPolls(adapter.path, count, polls) };
  },
  'modbus-webserial': async (rig: Rig) => {
    const { page, adapters } = await rig.launch();
    return {
      adapter: adapters[0],
      poll: (count: number, polls: number) => modbusWebSerialPolls(page, count, polls),
    };
  },
};

test('lost replies', async ({ realPort }) => {
  const { page, context, bus } = await logging(realPort, it21s(10, 'counting-it21'));
  const clean = await during(page, 10_000);
  const lossy = await during(page, 40_000, () => bus.setFaults(LOSSY));
  const all = await logs(page);
  let misdated = 0;
  for (const [index, log] of all.entries()) {
    const askedAt = (await bus.read(index, 'askedAt')) as number[];
    // The simulators' thread runs a few milliseconds ahead of the wire.
    misdated += log.filter(({ time, value }) => !(time <= askedAt[Math.round(100 * value) - 1] + 20)).length;
  }
  await context.close();
  const figures: Figure[] = [
    { name: 'Probebook, clean line', value: percent(all, clean), unit: '%' },
    { name: 'Probebook', value: percent(all, lossy), unit: '%', atLeast: 98 },
    { name: 'Probebook: values dated after they were asked for', value: misdated, atMost: 0 },
  ];
  for (const [name, start] of Object.entries(PEERS)) {
    const { adapter, poll } = await start(realPort);
    await adapter.attachSimulators({ instruments: it21s(10), faults: { ...LOSSY, needsNoGap: true } });
    const values = await poll(10, 200);
    figures.push({ name, value: (100 * values.filter((value) => value >= 0).length) / 200, unit: '%' });
  }
  report('Polls of ten IT21s delivered, with 10 % of replies lost', figures);
});

test('dead neighbours', async ({ realPort }) => {
  const isDead = (index: number) => index % 8 >= 3;
  const dead = Array.from({ length: 64 }, (_, index) => index).filter(isDead);
  const { page, context, bus } = await logging(realPort, it21s(64));
  const clean = await during(page, 5000);
  // So that no hole belongs to both.
  await page.waitForTimeout(2000);
  const outage = await during(page, 25_000, () => Promise.all(dead.map((index) => bus.remove(index))));
  const back = await during(page, 0, async () => {
    await Promise.all(dead.map((index) => bus.restore(index)));
    await expect(page.locator('article .fresh')).toHaveCount(64);
  });
  // Those that went dead have a hole of their own, so they are known by it.
  const healthy = (await logs(page)).filter((log) => hole([log], outage) < 20);
  await context.close();
  const figures: Figure[] = [
    { name: 'Instruments that were logged throughout', value: healthy.length, atLeast: 24, atMost: 24 },
    { name: 'Probebook, all powered', value: hole(healthy, clean), unit: 's' },
    { name: 'Probebook', value: hole(healthy, { ...outage, to: back.to }), unit: 's', atMost: 3 },
    { name: 'Probebook: all back after', value: (back.to - back.from) / 1000, unit: 's', atMost: 20 },
  ];
  for (const [name, start] of Object.entries(PEERS)) {
    const { adapter, poll } = await start(realPort);
    const instruments = it21s(64).filter((_, index) => !isDead(index));
    const line = await adapter.attachSimulators({ instruments, faults: { needsNoGap: true } });
    await poll(64, 65);
    const requests = await line.requests();
    figures.push({ name, value: (requests.at(-1).time - requests[0].time) / 1000, unit: 's' });
  }
  report('Longest hole in a healthy log while 40 of 64 IT21s have no power', figures);
});

test('a search beside a slow instrument', async ({ realPort }) => {
  const slow = { kind: 'it21', options: { address: 2, turnaroundMs: 450 } } as const;
  const { page } = await logging(realPort, [...it21s(1), slow]);
  const clean = await during(page, 5000);
  const search = await during(page, 40_000, () => button(page, 'Find instruments').click());
  await button(page, 'Stop search').click();
  const quick = (await logs(page)).slice(0, 1);
  report('A 1 s log beside an IT21 that answers in 450 ms', [
    { name: 'Longest hole with no search', value: hole(quick, clean), unit: 's' },
    { name: 'Longest hole in a search’s first 40 s', value: hole(quick, search), unit: 's', atMost: 3 },
    { name: 'Polls delivered meanwhile', value: percent(quick, search), unit: '%', atLeast: 80 },
  ]);
});

test('every model, on the virtual clock', async () => {
  const shares: Figure[] = [];
  for (const kinds of [...[...FIVE, ...Object.keys(MAPS)].map((kind) => [kind]), FIVE]) {
    const name = kinds.length > 1 ? 'The five together' : kinds[0];
    const [steady, noisy] = [await delivered(kinds, LOSSY, 1800), await delivered(kinds, LOSSY, 1800, 1)];
    shares.push(
      { name: `${name}, clean line`, value: (await delivered(kinds, {}, 120)).percent, unit: '%' },
      { name, value: steady.percent, unit: '%', atLeast: 98 },
      { name: `${name}, values that never repeat`, value: noisy.percent, unit: '%', atLeast: 98 },
    );
    if (kinds.length > 1) shares.push({ name: 'The worst of the five', value: steady.least, unit: '%' });
  }
  report('Polls delivered in half an hour, with 10 % of replies lost', shares);

  const holes: Figure[] = [];
  for (const work of Object.keys(WORK) as (keyof typeof WORK)[]) {
    const runs = [];
    for (const model of FIVE) for (const ms of [0, 350, 700]) runs.push(await besideSlow(model, work, ms));
    const longest = Math.max(...runs.map((run) => run.hole));
    holes.push({ name: `Longest hole: ${work}`, value: longest, unit: 's', atMost: 3 });
    const least = Math.min(...runs.map((run) => run.percent));
    if (work === 'search') holes.push({ name: 'Polls in a search', value: least, unit: '%', atLeast: 80 });
  }
  report('A 1 s log beside each model answering in 450 ms, at worst', holes);
});
