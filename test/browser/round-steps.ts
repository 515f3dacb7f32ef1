import type { Page } from '@playwright/test';
import { button } from '../harness/bench-page';
import { atStep } from './calibration-steps';

export const row = (page: Page, name: string) => page.getByRole('row').filter({ hasText: name });

/** In the demo: moves the probes to the standard at hand, and presses the forward button. */
export async function dip(page: Page, title: string, forward = 'Next') {
  await atStep(page, title);
  await page.getByRole('button', { name: /^Move the probes/ }).click();
  await button(page, forward).click();
}
