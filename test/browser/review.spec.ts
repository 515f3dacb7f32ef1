import type { Page } from '@playwright/test';
import { loadModule } from '../bench/archive-fill';
import { violations } from '../harness/accessibility';
import type { AppServer } from '../harness/app-server';
import { button } from '../harness/bench-page';
import { expect, test } from '../harness/fixtures';

test.use({ timezoneId: 'UTC', viewport: { width: 1366, height: 768 } });

const SEED = new URL('./review-seed.ts', import.meta.url);
const START = Date.UTC(2025, 2, 1);

const rows = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');
const listed = (page: Page) => rows(page, 'Flags and corrections');
const figure = (page: Page, channel: string, title: string) =>
  rows(page, 'Statistics of the visible range')
    .filter({ hasText: channel })
    .locator(`[data-title="${title}"]`);
const proposal = (page: Page, channel: string, cause: string) =>
  page.getByRole('group', { name: `Weir · ${channel}` }).getByRole('group', { name: cause });
const dialog = (page: Page) => page.getByRole('dialog');

async function openSeeded(page: Page, server: AppServer, route: string) {
  await loadModule(page, server, SEED, 'seeder');
  await page.evaluate(`seeder.seed(${START})`);
  await page.goto(`./#/${route}`);
  await expect(page.locator('.trend')).toHaveAttribute('aria-busy', 'false');
}

async function sign(page: Page, action: string, reason?: string) {
  if (reason) await dialog(page).getByLabel('Reason').fill(reason);
  await dialog(page).getByLabel('Operator').fill('Bo');
  await dialog(page).getByRole('button', { name: action, exact: true }).click();
  await expect(dialog(page)).toHaveCount(0);
}

test('a visit’s proposals are previewed, edited, accepted, declined and withdrawn', async ({
  page,
  appServer,
}) => {
  await openSeeded(page, appServer, 'trends/visit/visit-2');
  const [fouling, drift] = [proposal(page, 'pH', 'Fouling'), proposal(page, 'pH', 'Drift')];
  await expect(fouling).toContainText(/0 → -0\.2.pH\s*Fair.*since the last cleaning/s);
  await expect(proposal(page, 'Conductivity', 'Fouling')).toContainText(/0 → \+8.%\s*Good/);
  await expect(page.locator('#review-visit option:checked')).toContainText('to decide');
  await expect(page.locator('#review-visit-note')).toContainText('Mill race');
  await expect(page.getByText('Grey: as logged')).toBeVisible();
  await expect(page.getByText('corrections that are not accepted yet')).toBeVisible();
  expect(await violations(page)).toEqual([]);

  await drift.getByRole('button', { name: 'Edit' }).click();
  await dialog(page).getByLabel('End: offset 2').fill('');
  await button(page, 'Preview').click();
  await expect(dialog(page).getByRole('alert')).toContainText('Each offset needs a value');
  await dialog(page).getByLabel('Offset', { exact: true }).selectOption('A plain shift');
  await dialog(page).getByLabel('At the end, pH').fill('-2');
  await button(page, 'Preview').click();
  await expect(drift).toContainText('Unusable');
  await expect(figure(page, 'pH', 'Min')).toHaveText(/5\.\d/);
  // An edit outlasts closing Review.
  await button(page, 'Review').click();
  await expect(drift).toHaveCount(0);
  await button(page, 'Review').click();
  await button(page, 'As proposed').click();

  await proposal(page, 'Conductivity', 'Fouling').getByRole('button', { name: 'Decline' }).click();
  await sign(page, 'Decline', 'Meter was off');
  await expect(proposal(page, 'Conductivity', 'Fouling')).toBeFocused();
  await button(page, 'Accept all').click();
  await sign(page, 'Accept');
  await expect(fouling).toContainText('Accepted by Bo.');
  await expect(listed(page)).toContainText([
    /Fouling.*Fair\s*Bo, .*: Visit of/s,
    /Drift.*Fair/s,
    /Declined.*Meter was off/s,
  ]);

  await page.getByRole('group', { name: 'Limits for pH' }).getByRole('button', { name: 'Criteria' }).click();
  await dialog(page).getByLabel('Good, pH').fill('0.7');
  await button(page, 'Save').click();
  await expect(listed(page).first()).toContainText('Good');

  await listed(page).last().getByRole('button', { name: 'Withdraw' }).click();
  await sign(page, 'Withdraw', 'It was on');
  await expect(listed(page).last()).toContainText(/Withdrawn: Bo, .*It was on/);
  await expect(
    proposal(page, 'Conductivity', 'Fouling').getByRole('button', { name: 'Accept' }),
  ).toBeEnabled();

  // With Review closed, only what was accepted counts.
  await button(page, 'Review').click();
  await expect(page.getByText('Corrected values are shown for Weir · pH.')).toBeVisible();
  await expect(figure(page, 'Conductivity', 'Mean')).toHaveText(/48\d\./);

  // The logger's earlier record comes after the first visit's corrections were accepted.
  await page.goto('./#/trends/visit/visit-1');
  await button(page, 'Accept all').click();
  await sign(page, 'Accept');
  await expect(fouling).toContainText('Accepted by Bo.');
  await expect(fouling).not.toContainText('are not corrected');
  await loadModule(page, appServer, SEED, 'seeder');
  await page.evaluate(`seeder.logOne(${START - 86_400_000})`);
  await page.goto('./#/trends/visit/visit-1');
  await expect(fouling).toContainText(/The readings from Feb 28.* until its start are not corrected/);
});

test('flags by mouse, keys and automatic checks, and a correction by hand', async ({ page, appServer }) => {
  await openSeeded(page, appServer, 'trends/it21');
  await expect(page.getByLabel('Leave out flagged bad')).toHaveCount(0);
  await page.getByLabel('Leave out doubtful readings').check();
  await expect(figure(page, 'pH', 'Values')).toHaveText('2,687');
  await button(page, 'Review').click();

  await button(page, 'Run checks').click();
  await expect(page.getByText('Readings checked: 5,376. New flags proposed: 1.')).toBeVisible();
  await expect(figure(page, 'pH', 'Min')).toHaveText('2.00');
  const drawn = await page.locator('.u-wrap canvas').evaluateHandle((canvas: HTMLCanvasElement) => {
    const [pen, texts] = [canvas.getContext('2d'), [] as string[]];
    const fillText = pen.fillText.bind(pen);
    pen.fillText = (text, x, y) => {
      texts.push(text);
      fillText(text, x, y);
    };
    return texts;
  });
  await button(page, 'Accept 1 flag').click();
  await sign(page, 'Accept');
  // Without the spike the scale is narrower, and its labels must follow although the times have not moved.
  await expect.poll(() => drawn.jsonValue()).toContainEqual(expect.stringMatching(/^7\.\d+$/));
  await expect(listed(page)).toContainText([/03:45:00 – .*04:15:00\s*Bad: spike/]);
  await expect(figure(page, 'pH', 'Min')).toHaveText('7.50');
  await expect(
    page.getByText('They count good and suspect readings, and leave out failed, doubtful, and bad ones.'),
  ).toBeVisible();
  await page
    .getByRole('group', { name: 'Limits for pH' })
    .getByRole('button', { name: 'Thresholds' })
    .click();
  await dialog(page).getByLabel('Suspect change a minute').fill('0.02');
  await button(page, 'Save').click();
  await expect(dialog(page)).toHaveCount(0);
  await button(page, 'Run checks').click();
  await expect(page.locator('.review-found li')).toHaveText([/Suspect: rate of change · Weir · pH · Mar 15/]);
  await button(page, 'Discard').click();

  await page.locator('.u-over').scrollIntoViewIfNeeded();
  const { x, y, width, height } = await page.locator('.u-over').boundingBox();
  const touch = await page.context().newCDPSession(page);
  for (const [type, across] of [
    ['touchStart', 0.2],
    ['touchMove', 0.25],
    ['touchMove', 0.3],
    ['touchEnd', 0.3],
  ] as const) {
    const touchPoints = [{ x: x + across * width, y: y + 0.2 * height }];
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await expect(page.getByText(/Selected: Mar 6.* – Mar 9/)).toBeVisible();
  await page.mouse.move(x + 0.6 * width, y + 0.8 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.7 * width, y + 0.8 * height, { steps: 3 });
  await page.mouse.up();
  await button(page, 'Flag…').click();
  await expect(dialog(page).getByRole('checkbox', { checked: true })).toHaveAccessibleName(/Conductivity/);
  await button(page, 'Flag').click();
  await expect(dialog(page).getByText('Enter a reason, for the record.')).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await sign(page, 'Flag', 'Ice <b>');
  await expect(listed(page).first()).toContainText(/Conductivity.*Mar 17.* – Mar 20.*Suspect.*Ice <b>/s);

  const chart = page.getByRole('application', { name: 'Trend chart' });
  for (const key of [
    'Escape',
    'Space',
    'Shift+ArrowRight',
    'Shift+ArrowRight',
    'Space',
    'Shift+ArrowRight',
    'Enter',
  ])
    await chart.press(key);
  for (const box of await dialog(page).getByRole('checkbox').all()) await box.check();
  await dialog(page).getByLabel('Flag as').selectOption('Bad');
  await sign(page, 'Flag', 'Out of the water');
  await expect(figure(page, 'Conductivity', 'Left out')).toHaveText('55');
  await listed(page).first().getByRole('button', { name: 'Withdraw' }).click();
  await dialog(page).getByLabel('Also the other one made with it').check();
  await sign(page, 'Withdraw', 'Wrong day');
  await expect(figure(page, 'Conductivity', 'Left out')).toHaveText('0');

  await button(page, 'Correct by hand…').click();
  for (const end of ['start', 'end']) await dialog(page).getByLabel(`At the ${end}, pH`).fill('0.1');
  await button(page, 'Preview').click();
  await expect(figure(page, 'pH', 'Min')).toHaveText('7.60');
  await proposal(page, 'pH', 'Other').getByRole('button', { name: 'Accept' }).click();
  await sign(page, 'Accept', 'Wrong buffer');
  await page.reload();
  await expect(figure(page, 'pH', 'Min')).toHaveText('7.60');
});
