import type { JSHandle, Page } from '@playwright/test';
import { withCrc } from '../../src/modbus/crc';
import { wireMs } from '../../src/modbus/timing';
import { line, type LineSettings } from '../../src/model/line';
import { bareMaster, type BareMaster } from './bare-master';
import { exportCsv } from './export-csv';
import { expect, test } from './real-port';
import { hex } from '../support/hex';

const SLOW = line(9600, '8N1');
const FAST = line(19200, '8N2');

/** A page's `performance.now()` is coarsened to 0.1 ms at each end. */
const TIMER_GRAIN_MS = 0.2;

const frame = (text: string) => [...withCrc(hex(text))];
const open = (master: JSHandle<BareMaster>, settings: LineSettings) =>
  master.evaluate((it, settings) => it.open(settings), settings);
const send = (master: JSHandle<BareMaster>, request: string) =>
  master.evaluate((it, bytes) => it.send(bytes), frame(request));
const countPorts = (page: Page) => page.evaluate(async () => (await navigator.serial.getPorts()).length);

function exchange(master: JSHandle<BareMaster>, request: string, length: number) {
  return master.evaluate((it, { bytes, length }) => it.exchange(bytes, length), {
    bytes: frame(request),
    length,
  });
}

async function expectReply(master: JSHandle<BareMaster>, request: string, reply: string) {
  expect((await exchange(master, request, frame(reply).length)).reply).toEqual(frame(reply));
}

test('libmodbus answers from the listed registers, at its own address and baud rate', async ({
  realPort,
}) => {
  const {
    page,
    adapters: [adapter],
  } = await realPort.launch();
  const slave = await adapter.attachLibmodbus({
    address: 7,
    line: SLOW,
    holding: { 16: [0x1234, 0xff00] },
    coils: { 0: [1, 0, 1] },
  });
  await adapter.attachLibmodbus({ address: 8, line: SLOW, input: { 0: [5] }, unknown: 'silence' });
  const master = await bareMaster(page);

  await open(master, line(14400, '8O1'));
  expect(await adapter.lineSettings()).toEqual(line(14400, '8O1'));
  await open(master, FAST);
  await send(master, '07 03 0010 0001');
  expect(await adapter.lineSettings()).toEqual(FAST);

  await open(master, SLOW);
  for (const other of ['01', '02', '03']) await send(master, `${other} 03 0010 0002`);
  await expectReply(master, '07 03 0010 0002', '07 03 04 1234 FF00');
  await expectReply(master, '07 03 0010 0003', '07 83 02');
  await expectReply(master, '07 01 0000 0003', '07 01 01 05');
  await send(master, '08 04 0001 0001');
  await expectReply(master, '08 04 0000 0001', '08 04 02 0005');

  await slave.set({ holding: { 16: [1] } });
  await expectReply(master, '07 06 0011 0002', '07 06 0011 0002');
  expect(await slave.get('holding', 16, 2)).toEqual([1, 2]);
  expect(await slave.functionCodes()).toEqual([3, 3, 1, 6]);
});

test('a request that Chromium writes in two parts arrives whole', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const slave = await adapters[0].attachLibmodbus({ address: 1, line: SLOW, holding: { 0: [42] } });
  const master = await bareMaster(page);
  await open(master, SLOW);
  // The 32nd request crosses the end of the default buffer of 255 bytes.
  for (let count = 0; count < 40; count++) await expectReply(master, '01 03 0000 0001', '01 03 02 002A');
  expect(await slave.functionCodes()).toHaveLength(40);
});

test('simulators answer no sooner than the wire allows, and can be changed while they run', async ({
  realPort,
}) => {
  const { page, adapters } = await realPort.launch();
  const bus = await adapters[0].attachSimulators({
    instruments: [{ kind: 'it21', options: { turnaroundMs: 5 } }],
  });
  const master = await bareMaster(page);
  await open(master, FAST);

  await bus.assign(0, { process: { ph: 4 } });
  await bus.invoke(0, 'settle');
  expect(await bus.read(0, 'process')).toEqual({ ph: 4, temperature: 25 });
  const { reply, ms } = await exchange(master, '01 03 0001 0001', 7);
  expect(reply).toEqual(frame('01 03 02 0190'));
  expect(ms).toBeGreaterThan(wireMs(FAST, 8) + 5 + wireMs(line(19200, '8N1'), 7) - TIMER_GRAIN_MS);
  expect(await bus.requests()).toMatchObject([
    { frame: withCrc(hex('01 03 0001 0001')), line: FAST, silenceMs: Infinity },
  ]);

  await bus.remove(0);
  await bus.setFaults({ echo: true });
  await expectReply(master, '01 03 0001 0001', '01 03 0001 0001');
});

test('another master is heard before the first request', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  await adapters[0].attachSimulators({ instruments: [], faults: { otherMaster: 100 } });
  const master = await bareMaster(page);
  await open(master, SLOW);
  const { reply } = await master.evaluate((it) => it.exchange([], 8));
  expect(reply.slice(0, 8)).toEqual(frame('C8 03 0000 0002'));
});

test('an unplugged adapter is lost, and opens again once it is back', async ({ realPort }) => {
  const {
    page,
    adapters: [adapter],
  } = await realPort.launch();
  await adapter.attachLibmodbus({ address: 1, line: SLOW, holding: { 0: [42] } });
  const master = await bareMaster(page);
  expect(await adapter.isOpen()).toBe(false);
  await open(master, SLOW);
  expect(await adapter.isOpen()).toBe(true);

  await adapter.unplug();
  await expect(exchange(master, '01 03 0000 0001', 7)).rejects.toThrow();
  await expect(open(master, SLOW)).rejects.toThrow('Failed to open');

  await adapter.replug();
  await open(master, SLOW);
  await expectReply(master, '01 03 0000 0001', '01 03 02 002A');
  await master.evaluate((it) => it.close());
  await expect.poll(() => adapter.isOpen()).toBe(false);
});

test('a relaunch keeps the grant and the stored data, also with the server stopped', async ({
  realPort,
  appServer,
}) => {
  const first = await realPort.launch();
  await first.page.evaluate(() => localStorage.setItem('kept', 'yes'));
  appServer.stop();
  const { page } = await first.relaunch();
  appServer.start();
  await page.goto(appServer.blankUrl);
  expect(await page.evaluate(() => localStorage.getItem('kept'))).toBe('yes');
  expect(await countPorts(page)).toBe(1);
});

test('an adapter that was never chosen is not listed', async ({ realPort }) => {
  const { page } = await realPort.launch({ granted: false });
  expect(await countPorts(page)).toBe(0);
});

test('page and worker list two identical adapters in the same order', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch({ adapters: 2 });
  const opened = () => Promise.all(adapters.map((adapter) => adapter.isOpen()));
  await page.evaluate(async () => {
    const script =
      'navigator.serial.getPorts().then((ports) => ports[0].open({ baudRate: 9600 })).then(postMessage)';
    const worker = new Worker(URL.createObjectURL(new Blob([script])));
    await new Promise((resolve) => (worker.onmessage = resolve));
  });
  expect((await opened()).toSorted()).toEqual([false, true]);
  await open(await bareMaster(page, 1), SLOW);
  expect(await opened()).toEqual([true, true]);
});

test('the watchdog notices errors, policy violations and requests to another origin', async ({
  page,
  appServer,
  watchdog,
}) => {
  const seen: string[] = [];
  const expectIncident = (pattern: RegExp) =>
    expect.poll(() => (seen.push(...watchdog.take()), seen.join('\n'))).toMatch(pattern);
  await page.goto(appServer.blankUrl);

  await page.evaluate(() => void Promise.reject(new Error('in the page')));
  await expectIncident(/Uncaught error: .*in the page/);
  await page.evaluate(
    () => void new Worker(URL.createObjectURL(new Blob(['Promise.reject(new Error("in a worker"))']))),
  );
  await expectIncident(/Uncaught error: .*in a worker/);
  await page.evaluate(
    (url) => void fetch(url, { mode: 'no-cors' }),
    appServer.blankUrl.replace('127.0.0.1', 'localhost'),
  );
  await expectIncident(/another origin: http:\/\/localhost/);
  await page.setContent(
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'"><p style="color: red">`,
  );
  await expectIncident(/Policy violation/);
});

test('the insecure address is not a secure context', async ({ page, appServer }) => {
  await page.goto(new URL('/blank.html', appServer.insecureUrl).href);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
});

test('an export is downloaded and parsed', async ({ realPort }) => {
  const { page } = await realPort.launch({ adapters: 0 });
  const href = `data:text/csv,${encodeURIComponent('\uFEFFinstrument,value\r\n"Tank, left",7.43\r\n')}`;
  await page.setContent(`<a role="button" download="readings.csv" href="${href}">Export CSV</a>`);
  expect((await exportCsv(page)).rows).toEqual([{ instrument: 'Tank, left', value: '7.43' }]);
  expect(await page.evaluate(() => 'showSaveFilePicker' in window)).toBe(false);
});
