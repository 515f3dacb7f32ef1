import type { Page } from '@playwright/test';
import { button, card } from '../harness/bench-page';
import { expect } from '../harness/fixtures';

export { button, card };

/** From the bench to the set-up step. */
export async function openSetup(page: Page, model: string) {
  await page.getByRole('link', { name: 'Bench', exact: true }).click();
  await expect(card(page, model).getByRole('definition').first()).toContainText(/\d/);
  await card(page, model).getByRole('button', { name: 'Calibrate', exact: true }).click();
  await page.getByLabel('Operator').fill('Night shift');
}

export const atStep = (page: Page, title: string) =>
  expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();

export async function moveProbe(page: Page) {
  await page.getByRole('button', { name: /^Move the probe/ }).click();
  await expect(page.getByText('The probe is in')).toBeVisible();
}

/** From the verdict to the certificate. */
export async function finish(page: Page, verdict: string | RegExp) {
  await expect(page.locator('.cal-verdict .outcome')).toHaveText(verdict);
  await button(page, 'Next').click();
  return certificate(page);
}

export async function certificate(page: Page) {
  const sheet = page.getByRole('article', { name: /certificate|record/ });
  await expect(sheet).toBeVisible();
  return sheet;
}

export async function pagesOn(page: Page, format: string) {
  return (await page.pdf({ format })).toString('latin1').match(/\/Type\s*\/Page\b/g).length;
}

export const goTo = (page: Page, hash: string) => page.evaluate((to) => (location.hash = to), hash);

const hashOf = (page: Page) => new URL(page.url()).hash;

/** A step's title, whether the probe must be moved for it, and its forward button. */
type Step = readonly [title: string, move: boolean, press?: string];

/** By the name on the card: what is typed into the set-up, and the steps that follow. */
export type Procedures = Record<string, { typed?: Record<string, string>; steps: Step[] }>;

/** Takes each to its verdict. Going round them step by step lets each settle while the others are seen to. */
export async function sideBySide(page: Page, procedures: Procedures) {
  const flows: { model: string; hash: string; steps: Step[] }[] = [];
  for (const [model, { typed = {}, steps }] of Object.entries(procedures)) {
    await openSetup(page, model);
    for (const [label, text] of Object.entries(typed)) await page.getByLabel(label).fill(text);
    await button(page, 'Next').click();
    await moveProbe(page);
    flows.push({ model, hash: hashOf(page), steps });
  }
  for (let round = 0; flows.some(({ steps }) => round < steps.length); round++) {
    for (const { hash, steps } of flows.filter(({ steps }) => round < steps.length)) {
      const [title, , press = 'Next'] = steps[round];
      await goTo(page, hash);
      await atStep(page, title);
      // A bar that stuck to the window could cover the box that says what a write does.
      if (press !== 'Next') await expect(page.locator('.cal-actions')).toHaveCSS('position', 'static');
      await button(page, press).click();
      if (steps[round + 1]?.[1]) await moveProbe(page);
    }
  }
  return flows;
}
