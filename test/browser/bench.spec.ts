import { expectAccessible } from '../harness/accessibility';
import { addByHand, button, card, fromMenu, MODELS, openDemo, setInterval } from '../harness/bench-page';
import { exportCsv } from '../harness/export-csv';
import { expect, test } from '../harness/fixtures';

test('the demo is live at once, is marked, and keeps its data apart', async ({ page }) => {
  await page.goto('./');
  await expect(page.getByLabel('Interval (s)')).toHaveValue('1');
  await button(page, 'Try the demo').click();
  for (const model of MODELS) {
    await expect(card(page, model)).toContainText('Good');
    await expect(card(page, model).getByRole('img', { name: /Recent trend/ })).toBeVisible();
  }
  for (const model of MODELS) await expect(card(page, model)).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('complementary', { name: 'Demo' })).toContainText('simulated');

  const { text, rows, fileName } = await exportCsv(page);
  expect(text).toMatch(/^time,instrument,channel,value,unit,quality/);
  expect(fileName).toContain('demo');
  await expect(button(page, 'Export CSV')).toBeFocused();
  expect(new Set(rows.map(({ channel }) => channel))).toEqual(
    new Set(['ph', 'emf', 'temperature', 'oxygen', 'turbidity', 'pressure']),
  );
  const stamp = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}[+-]\d\d:\d\d$/;
  expect(rows.filter(({ time }) => !stamp.test(time))).toEqual([]);
  const times = rows.map(({ time }) => Date.parse(time)).sort((a, b) => a - b);
  expect(times.at(-1) - times[0]).toBeGreaterThan(42 * 86_400_000);

  await button(page, 'Leave the demo').click();
  await expect(button(page, 'Connect adapter')).toBeVisible();
  await page.getByRole('link', { name: 'Archive' }).click();
  await expect(page.getByText('Nothing is stored yet')).toBeVisible();
});

test('an instrument is renamed, paused and removed, and keeps its data as text', async ({ page }) => {
  const name = '=1+1 <b>"Tank", 2</b>';
  await openDemo(page);
  await fromMenu(card(page, 'IT21'), 'Rename');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.type('ccy30 #5');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Another instrument');
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.keyboard.press('Enter');
  await expect(card(page, 'IT21').getByRole('heading')).toHaveText(name);

  await fromMenu(card(page, 'IT21'), 'Pause');
  await expect(card(page, 'IT21')).toContainText(/Stale: last reading \d+ s ago/);
  await expect(card(page, 'IT21').locator('.number').first()).toHaveCSS('background-image', /gradient/);
  await expect(card(page, 'IT21')).not.toContainText('Good');

  await fromMenu(card(page, 'IT21'), 'Remove');
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByRole('article')).toHaveCount(4);
  expect((await exportCsv(page)).rows.map(({ instrument }) => instrument)).toContain(`'${name}`);
});

test('the CCY30 shows percent of span until its range is entered', async ({ page }) => {
  await openDemo(page);
  await expect(card(page, 'CCY30')).toContainText('percent of span');
  await button(page, 'Enter range').click();
  await page.getByLabel('Range low').fill('−500');
  await page.getByLabel('Range high').fill('-600');
  await page.getByLabel('Unit').selectOption('Pa');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toContainText('must be above');
  await page.getByLabel('Range high').fill('５００');
  await button(page, 'Save').click();
  await expect(card(page, 'CCY30')).toContainText(/-1\d\d\.\d\s+Pa/);
  const units = (await exportCsv(page)).rows
    .filter(({ channel }) => channel === 'pressure')
    .map(({ unit }) => unit);
  expect([...new Set(units)]).toEqual(['%', 'Pa']);
});

test('the interval refuses nonsense, says when it cannot be kept, and outlasts a reload', async ({
  page,
}) => {
  await openDemo(page);
  await setInterval(page, '-1');
  await expect(page.getByRole('alert')).toContainText('Enter a number from 0');
  await setInterval(page, '0,02');
  await expect(page.getByText('cannot keep this interval')).toBeVisible();
  await page.reload();
  await expect(page.getByLabel('Interval (s)')).toHaveValue('0.02');
});

test('a run of IT21s is added by first address and count, and shown as a table', async ({ page }) => {
  await page.goto('./');
  await addByHand(page, 'IT21', 120, 10);
  await expect(page.getByRole('dialog')).toContainText('would end at address 129');
  await page.getByLabel('Address').fill('11');
  await page.getByRole('dialog').getByRole('button', { name: 'Add' }).click();
  await expect(card(page, 'IT21')).toHaveCount(10);
  for (const name of ['Calibrate together', 'Start visit', 'Start run', 'Table'])
    await expect(button(page, name)).toBeInViewport();
  await expect(page.getByRole('link', { name: 'Alarms' })).toBeInViewport();
  const switchAt = await button(page, 'Table').boundingBox();
  await button(page, 'Table').click();
  await expect(button(page, 'Set several at once')).toBeInViewport();
  expect(await button(page, 'Table').boundingBox()).toEqual(switchAt);
  await page.reload();
  const row = page.getByRole('row', { name: /#20/ });
  await expect(row).toContainText(/Waiting.*No calibration on record/s);

  const afterName = async () => (await row.getByRole('cell').nth(1).boundingBox()).x;
  const before = await afterName();
  await fromMenu(row, 'Rename');
  await page
    .getByLabel('Name', { exact: true })
    .fill('Second-stage-neutralisation-tank-outlet-north-duty #20');
  await page.keyboard.press('Enter');
  await expect(row).toContainText('Second-stage');
  expect(await afterName()).toBe(before);
  await row.getByRole('button', { name: 'Calibrate', exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Second-stage');
});

test('instruments are reordered by keyboard and by dragging, for both views and for good', async ({
  page,
}) => {
  const expectOrder = (...addresses: number[]) =>
    expect(page.locator('main a[href^="#/instrument"]')).toHaveText(addresses.map((it) => `IT21 #${it}`));
  await page.goto('./');
  await addByHand(page, 'IT21', 1, 3);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  const menu = button(page, 'Menu: IT21 #1');
  await menu.press('Enter');
  await expect(page.getByRole('menuitem').first()).toBeFocused();
  await expect(page.getByRole('menuitem')).toHaveText([
    'Rename',
    'Pause',
    'Remove',
    'Move later',
    'Move to the end',
  ]);
  await expectAccessible(page);
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expectOrder(2, 3, 1);
  await expect(menu).toBeFocused();
  await card(page, '#3').dragTo(card(page, '#2'));
  await expectOrder(3, 2, 1);

  await page.reload();
  await button(page, 'Table').click();
  await expectOrder(3, 2, 1);
  await fromMenu(page.getByRole('row', { name: '#1' }), 'Move earlier');
  await expectOrder(3, 1, 2);
  await page.getByRole('link', { name: '#2' }).dragTo(page.getByRole('row', { name: '#3' }));
  await addByHand(page, 'IT21', 4);
  await expectOrder(2, 3, 1, 4);
});

test('an alarm shows on its card while it lasts, and in a banner, the title and a notification until it is acknowledged', async ({
  page,
}) => {
  await page.addInitScript(() => {
    const calls: string[] = [];
    Object.assign(window, { calls });
    Object.assign(window, {
      Notification: class {
        static permission = 'granted';
        static requestPermission = async () => 'granted';
        constructor(title: string) {
          calls.push(title);
        }
      },
    });
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      calls.push('beep');
      start.call(this, when);
    };
    navigator.wakeLock.request = async () =>
      (calls.push('wake lock'), { release: async () => undefined }) as never;
  });
  const calls = () => page.evaluate(() => Reflect.get(window, 'calls').splice(0));
  await openDemo(page);
  await page.getByRole('link', { name: 'Settings' }).click();
  await page.getByLabel('Sound until acknowledged').check();
  await page.getByLabel('System notification').check();
  expect(await calls()).toContain('wake lock');

  await page.getByRole('link', { name: 'Bench' }).click();
  await card(page, 'IT21').getByRole('link').click();
  await page.getByRole('tab', { name: 'Logging' }).click();
  await page.getByLabel('High limit').first().fill('6,5');
  await expect(page.getByText('Not saved yet')).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText(/IT21 #3: pH [\d.]+ is above 6.5, at .+ \(still on\)/);
  await expect(page).toHaveTitle(/^⚠ 1 alarm/);
  expect(await calls()).toEqual(expect.arrayContaining(['beep', 'Probebook: 1 alarm']));

  await page.reload();
  await button(page, 'Acknowledge').click();
  await expect(page.getByRole('main')).toBeFocused();
  await expect(page).not.toHaveTitle(/⚠/);
  await page.getByRole('link', { name: 'Bench' }).click();
  await expect(card(page, 'IT21')).toContainText(/Alarm.*High alarm: pH, limit 6\.5/s);
  await expect(card(page, 'IT21')).not.toContainText('Good');
  await expect(card(page, 'pH 8002')).not.toContainText('Alarm');
  await expectAccessible(page);
  await button(page, 'Table').click();
  await expect(page.getByRole('row', { name: /IT21 #3/ })).toContainText('High alarm');
  await page.getByRole('link', { name: 'Event list' }).click();
  await expect(page.getByRole('row', { name: /IT21 #3/ })).toContainText('Still on');
});

test('a named run outlasts a reload, and an archive period stores mean, minimum and maximum', async ({
  page,
}) => {
  await openDemo(page);
  await button(page, 'Start run').click();
  await page.getByLabel('Name', { exact: true }).fill('Jar test 4');
  await page.getByLabel('Comment').fill('After dosing');
  await page.keyboard.press('Enter');
  await card(page, 'IT21').getByRole('link').click();
  await page.getByRole('tab', { name: 'Logging' }).click();
  await page.getByLabel('Polling interval (s)').fill('0.2');
  await page.getByLabel('Archive period (s)').fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Saved.')).toBeVisible();
  await openDemo(page);
  await page.reload();
  await expect(page.getByText('Run “Jar test 4”')).toBeVisible();
  await expect(async () => {
    expect((await exportCsv(page)).rows.map(({ channel }) => channel)).toEqual(
      expect.arrayContaining(['ph_min', 'ph_max']),
    );
  }).toPass();
  await button(page, 'End run').click();
  await expect(button(page, 'Start run')).toBeVisible();
});

test('a page that is about to be reloaded asks for its last readings to be stored', async ({ page }) => {
  await page.goto('./?demo');
  await expect(page.getByRole('article').first()).toContainText('Good');
  const sent = await page.evaluateHandle(() => {
    const calls: string[] = [];
    for (const { prototype } of [Worker, MessagePort]) {
      const post = Reflect.get(prototype, 'postMessage');
      prototype.postMessage = function (...args) {
        calls.push(JSON.stringify(args[0]));
        Reflect.apply(post, this, args);
      };
    }
    dispatchEvent(new Event('beforeunload'));
    return calls;
  });
  await expect.poll(() => sent.evaluate((calls) => calls.join())).toContain('"flush"');
});
