import { line } from '../../src/model/line';
import { button, card, findInstruments, fiveSimulators, MODELS } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/real-port';

const cells = (rows: Record<string, string>[]) => [
  ...new Set(rows.map(({ channel, value, unit, quality }) => [channel, value, unit, quality].join(' '))),
];

test('finds, reads, logs and exports an 8002 that libmodbus serves', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const block = (ph: number, faults: number) => ({
    0x2000: [0x0131, ph, 0x0203, 0xffe7, 0x0100, 0xffe6, 0x0002, 0, 0, 0, 0, 0, 1, 0, faults, 7, 0, 0],
  });
  const slave = await adapters[0].attachLibmodbus({
    address: 1,
    line: line(9600, '8N1'),
    holding: { 0x1000: [0x31, 1, 0x0120, 0x2101, 0x1208, 200, 3], 0x1100: [1, 2, 1], ...block(743, 0) },
  });
  await findInstruments(page, 1);
  const probe = card(page, 'pH 8002');
  await expect(probe).toContainText('Address 1 · 9600 8N1 · S/N 21011208');
  await expect(probe.getByRole('definition')).toHaveText([/7\.43\s+pH/, /-2\.5\s+°C/, /-26\s+mV/]);
  await expect(probe.getByRole('switch', { name: 'In service', exact: true })).toHaveAccessibleDescription(
    /out of the water/,
  );
  await expect(button(page, 'Table')).toHaveCount(0);

  await slave.set({ holding: block(1400, 0b100) });
  await expect(probe).toContainText('Electrode fault');
  await expect(probe).not.toContainText('14.00');

  await page.getByRole('link', { name: 'Archive' }).click();
  expect(cells((await exportCsv(page)).rows).sort()).toEqual([
    'emf -26 mV failure',
    'emf -26 mV good',
    'ph 14 pH failure',
    'ph 7.43 pH good',
    'temperature -2.5 °C good',
  ]);
  expect(new Set(await slave.functionCodes())).toEqual(new Set([3]));
});

test('reads all five at their own line settings, through a reload and a restart with no network', async ({
  realPort,
  appServer,
}) => {
  const session = await realPort.launch();
  const bus = await session.adapters[0].attachSimulators({
    instruments: fiveSimulators(),
    faults: { strictStopBits: true },
  });
  await findInstruments(session.page, 5);
  for (const [index, text] of ['9600 8N1', '19200 8N2', '19200 8N1', '9600 8N2', '9600 8N1'].entries()) {
    await expect(card(session.page, MODELS[index])).toContainText(`Address ${index + 1} · ${text}`);
  }
  const setPh = async (ph: number) => {
    await bus.assign(2, { process: { ph } });
    await bus.invoke(2, 'settle');
  };

  await expect(card(session.page, 'Turbidity probe')).toContainText('Good');
  // An export commits that reading. A reload only asks for a commit, and the browser does not wait for it.
  await exportCsv(session.page);
  await session.page.reload();
  await setPh(5.55);
  await expect(card(session.page, 'IT21')).toContainText('5.55');
  await session.page.waitForFunction(() => navigator.serviceWorker.controller);
  const devTools = await session.context.newCDPSession(session.page);
  expect((await devTools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  await exportCsv(session.page);

  appServer.stop();
  const { page } = await session.relaunch();
  await setPh(4.44);
  await page.goto('./');
  await expect(card(page, 'IT21')).toContainText('4.44');
  const exported = cells((await exportCsv(page)).rows);
  expect(exported.filter((each) => !/^(emf|temperature)/.test(each)).sort()).toEqual([
    'oxygen 96.3 %-sat good',
    'ph 4.44 pH good',
    'ph 5.55 pH good',
    'ph 6.51 pH good',
    'ph 7.43 pH good',
    'pressure 34.2 % good',
    'turbidity 12.7 NTU check',
    'turbidity 12.7 NTU good',
  ]);
  expect(new Set((await bus.requests()).map(({ frame }) => frame[1]))).toEqual(new Set([3]));

  await card(page, 'IT21').getByRole('link').click();
  await page.getByRole('tab', { name: 'Health' }).click();
  // A browser that quits may take the port away before it ends the worker.
  const reasons = page.getByRole('table', { name: 'Gaps in the log' }).locator('tbody td:last-child');
  await expect(reasons).toHaveText([/App closed|Adapter lost/, 'App closed']);
});

test('logs on in a hidden tab whose timers have stopped', async ({ realPort }) => {
  const { page, adapters } = await realPort.launch();
  const bus = await adapters[0].attachSimulators({ instruments: [{ kind: 'it21' }] });
  await findInstruments(page, 1);
  // A headless page is never hidden, so what hiding does to it is done by hand: no timer and no frame runs.
  await page.evaluate(() => {
    Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: 'hidden' } });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Debugger.enable');
  await devTools.send('Debugger.pause');
  await new Promise((paused) => devTools.once('Debugger.paused', paused));
  const [from, before] = [Date.now(), (await bus.requests()).length];
  await expect.poll(async () => (await bus.requests()).length).toBeGreaterThan(before + 4);
  const to = Date.now();
  await devTools.send('Debugger.disable');

  const times = (await exportCsv(page)).rows
    .filter(({ channel }) => channel === 'ph')
    .map(({ time }) => Date.parse(time));
  expect(times.filter((time) => time > from && time < to).length).toBeGreaterThanOrEqual(3);
  await expect(button(page, 'Disconnect')).toBeVisible();
});
