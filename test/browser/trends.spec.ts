import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { loadModule } from '../bench/archive-fill';
import { violations } from '../harness/accessibility';
import type { AppServer } from '../harness/app-server';
import { button, openDemo } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

test.use({ timezoneId: 'UTC' });

const START = Date.UTC(2025, 2, 1);

const chart = (page: Page) => page.getByRole('application', { name: 'Trend chart' });
const rows = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');
const legend = (page: Page) => rows(page, 'Statistics of the visible range');
const figure = (page: Page, title: string) => legend(page).first().locator(`[data-title="${title}"]`);
const settled = (page: Page) => expect(page.locator('.trend')).toHaveAttribute('aria-busy', 'false');

async function openSeeded(page: Page, server: AppServer) {
  await loadModule(page, server, new URL('./trends-seed.ts', import.meta.url), 'seeder');
  await page.evaluate(`seeder.seed(${START})`);
  await page.goto('./#/trends');
  await settled(page);
}

async function showRange(page: Page, from: string, to: string) {
  await button(page, 'From–to…').click();
  await page.getByLabel('From', { exact: true }).fill(from);
  await page.getByRole('dialog').getByLabel('To').fill(to);
  await button(page, 'Show').click();
}

/** In hours after the start of the seeded readings. */
async function shownRange(page: Page) {
  await settled(page);
  const ends = (await page.locator('.trend-range').innerText()).split(' – ');
  return ends.map((end) => Math.round((Date.parse(`${end} UTC`) - START) / 360_000) / 10);
}

async function placeOf(page: Page, fraction: number): Promise<[number, number]> {
  const { x, y, width, height } = await page.locator('.u-over').boundingBox();
  return [x + fraction * width, y + height / 2];
}

/** How many pixels of the first line's blue lie in a part of the plot, given in fractions of its size. */
function ink(page: Page, part: { left: number; top: number; width: number; height: number }) {
  // The plot inside it is made anew with each layout.
  return chart(page).evaluate((host, { left, top, width, height }) => {
    const area = host.querySelector<HTMLElement>('.u-over');
    const [w, h] = [area.offsetWidth, area.offsetHeight];
    const pen = area.parentElement.querySelector('canvas').getContext('2d');
    const { data } = pen.getImageData(
      area.offsetLeft + left * w,
      area.offsetTop + top * h,
      width * w,
      height * h,
    );
    return data.filter((red, at) => at % 4 === 0 && data[at + 3] > 40 && data[at + 2] - red > 60).length;
  }, part);
}

test('opens live on the bench, follows now until it is moved, and remembers the choice', async ({ page }) => {
  await page.goto('./?demo#/trends');
  await expect(legend(page)).toHaveCount(5);
  await expect(figure(page, 'Values')).not.toHaveText(await figure(page, 'Values').innerText());
  await button(page, 'Zoom in').click();
  await expect(page.getByText('Live', { exact: true })).toBeVisible();
  await button(page, 'Earlier').click();
  await button(page, 'Back to now').click();
  await page.getByLabel('Range', { exact: true }).selectOption('Last hour');

  await button(page, 'Channels').click();
  await button(page, 'None').click();
  await page.getByRole('group', { name: 'IT21' }).getByLabel('EMF (mV)').check();
  await button(page, 'Done').click();
  await page.reload();
  await expect(legend(page)).toHaveText([/IT21.*EMF \(mV\)/]);
  await expect(page.locator('#trend-range option:checked')).toHaveText('Last hour');
});

test('an instrument’s page leads to its own channels, and a young log fills the width', async ({ page }) => {
  await openDemo(page);
  await page.getByRole('link', { name: 'IT21' }).click();
  await page.getByRole('img', { name: 'Trend chart' }).hover();
  await expect(page.locator('.trend-at')).toHaveText(/pH: .*Temperature \(°C\): .*EMF/);
  await page.getByRole('link', { name: 'Show in Trends' }).click();
  await expect(legend(page)).toHaveText([/IT21.*pH/, /IT21.*Temperature/, /IT21.*EMF/]);
  // The chart has no size until its first readings have come.
  await expect(figure(page, 'Values')).toHaveText(/[1-9]/);
  await expect.poll(() => ink(page, { left: 0, top: 0, width: 0.3, height: 0.33 })).toBeGreaterThan(10);
  // The first line keeps to the first of three panels, until the lines are overlaid.
  const middle = { left: 0, top: 0.36, width: 1, height: 0.28 };
  expect(await ink(page, middle)).toBe(0);
  await page.getByLabel('Layout').selectOption('Overlay');
  await expect.poll(() => ink(page, middle)).toBeGreaterThan(10);
  await page.getByRole('link', { name: 'Trends', exact: true }).click();
  await expect(legend(page)).toHaveCount(5);
});

test('shows a spike, a gap, qualities and markers, with figures that leave failures out', async ({
  page,
  appServer,
}) => {
  await openSeeded(page, appServer);
  await expect(legend(page)).toContainText(['Tank <b>1</b> · Oxygen (mg/l)']);
  await expect(figure(page, 'Max')).toHaveText(/^\s*14\.0+\s*$/);
  await expect(figure(page, 'Values')).toHaveText('2,340');
  await expect(rows(page, 'Events in this range')).toContainText([
    'Calibration',
    'Oxygen above 12 mg/l',
    'Computer asleep, about 8 h',
    '(not confirmed)',
  ]);
  const topStrip = { left: 0.3, top: 0.09, width: 0.4, height: 0.1 };
  expect(await ink(page, topStrip)).toBeGreaterThan(10);

  await showRange(page, '2025-03-01T00:00', '2025-03-03T00:00');
  await settled(page);
  expect(await ink(page, { left: 0.215, top: 0, width: 0.15, height: 1 })).toBe(0);
  for (const [hour, text] of [
    [14, 'Computer asleep'],
    [31, /8\.1\d.* · Maintenance/],
    [40.5, 'Failure'],
  ] as const) {
    await page.mouse.move(...(await placeOf(page, hour / 48)));
    await expect(figure(page, 'At cursor')).toHaveText(text);
  }
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await violations(page)).toEqual([]);
  }

  await page.getByLabel('Scale').selectOption('Fixed');
  await button(page, 'Limits…').click();
  await page.getByLabel('High, mg/l').fill('1');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('must be above');
  await page.getByLabel('High, mg/l').fill('100');
  await button(page, 'Save').click();
  await expect.poll(() => ink(page, topStrip)).toBe(0);
  await page.getByLabel('Scale').selectOption('Normalised');
  await expect.poll(() => ink(page, topStrip)).toBeGreaterThan(10);

  await page.getByLabel('Range', { exact: true }).selectOption('Batch 7');
  await expect(figure(page, 'Values')).toHaveText('100');
  await button(page, 'Channels').click();
  await page.getByLabel('__proto__, "x"').check();
  await button(page, 'Done').click();
  await expect(legend(page).last().locator('[data-title=Mean]')).toHaveText('49.5');

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save as PNG').click()]);
  const png = await readFile(await download.path());
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.readUInt32BE(20)).toBeGreaterThan((await chart(page).boundingBox()).height + 100);
});

test('zooms and moves by mouse, wheel, keys and touch', async ({ page, appServer, context }) => {
  await openSeeded(page, appServer);
  await showRange(page, '2025-03-02T16:00', '2025-03-01T00:00');
  await expect(page.getByRole('dialog').getByLabel('To')).toHaveAccessibleDescription(
    'The end must be later than the start.',
  );
  await page.getByLabel('From', { exact: true }).fill('');
  await button(page, 'Show').click();
  await expect(page.getByLabel('From', { exact: true })).toHaveAccessibleDescription(
    'Enter a date and time.',
  );
  await button(page, 'Cancel').click();
  await showRange(page, '2025-03-01T00:00', '2025-03-02T16:00');
  const drag = async (from: number, to: number) => {
    await page.mouse.move(...(await placeOf(page, from)));
    await page.mouse.down();
    await page.mouse.move(...(await placeOf(page, to)), { steps: 3 });
    await page.mouse.up();
  };
  const shows = (from: number, to: number) =>
    expect.poll(() => shownRange(page)).toEqual([expect.closeTo(from, 0), expect.closeTo(to, 0)]);
  await shows(0, 40);
  await drag(0.5, 0.75);
  await shows(20, 30);
  await page.keyboard.down('Shift');
  await drag(0.7, 0.5);
  await page.keyboard.up('Shift');
  await shows(22, 32);
  await page.mouse.wheel(0, Math.log(2) / 0.002);
  await shows(17, 37);
  await chart(page).press('+');
  await chart(page).press('ArrowRight');
  await shows(24.5, 34.5);

  const cdp = await context.newCDPSession(page);
  const swipe = async (...steps: number[][]) => {
    const places = await Promise.all(
      steps.map((fingers) => Promise.all(fingers.map((it) => placeOf(page, it)))),
    );
    for (const [step, fingers] of places.entries()) {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await cdp.send('Input.dispatchTouchEvent', {
        type: step === 0 ? 'touchStart' : 'touchMove',
        touchPoints,
      });
    }
    await cdp.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await swipe([0.3], [0.4], [0.5]);
  await shows(22.5, 32.5);
  await swipe([0.4, 0.6], [0.35, 0.65], [0.3, 0.7]);
  await shows(25, 30);

  // One reading a minute, so the count follows from the caption.
  for (const share of [0.04, 0.43]) {
    await drag(0.31, 0.31 + share);
    await settled(page);
    const ends = (await page.locator('.trend-range').innerText()).split(' – ');
    expect(ends.join()).not.toContain('.');
    const [from, to] = ends.map((end) => Math.ceil(Date.parse(`${end} UTC`) / 60_000));
    await expect(figure(page, 'Values')).toHaveText(String(to - from));
  }

  await chart(page).press('End');
  await button(page, 'Show everything stored').click();
  await shows(-0.5, 48.5);
});

test('adds, edits and deletes a note at the cursor', async ({ page, appServer }) => {
  await openSeeded(page, appServer);
  await showRange(page, '2025-03-01T00:00', '2025-03-01T02:00');
  await page.mouse.move(0, 0);
  await chart(page).press('Escape');
  await chart(page).press('Shift+ArrowLeft');
  await chart(page).press('Enter');
  await button(page, 'Save').click();
  await expect(page.getByRole('textbox', { name: 'Note' })).toHaveAccessibleDescription(
    'Enter the text of the note.',
  );
  await page.getByRole('textbox', { name: 'Note' }).fill('Rinsed <i>probe</i>');
  await button(page, 'Save').click();
  await expect(rows(page, 'Events in this range')).toContainText([/01:00:00\s*Note\s*Rinsed <i>probe<\/i>/]);

  await page.reload();
  await button(page, 'Edit').click();
  await page.getByRole('textbox', { name: 'Note' }).fill('New cap');
  await button(page, 'Save').click();
  await expect(rows(page, 'Events in this range')).toContainText([/01:00:00\s*Note\s*New cap/]);
  await button(page, 'Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(page.getByText('No calibration, setting change, alarm, note or gap.')).toBeVisible();
});
