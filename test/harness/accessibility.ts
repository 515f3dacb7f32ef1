import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';
import type axe from 'axe-core';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe finds. Loading it costs more than running it, so each document loads it once. */
export async function violations(page: Page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};undefined`);
  return page.evaluate(async () => {
    const found = await (window['axe'] as typeof axe).run({
      resultTypes: ['violations'],
      reporter: 'no-passes',
    });
    return found.violations.map(({ id, impact, nodes }) => ({ id, impact, html: nodes[0].html }));
  });
}

/** No finding of axe that is serious or worse. */
export async function expectAccessible(page: Page, where = page.url()) {
  const serious = (await violations(page)).filter(
    ({ impact }) => impact === 'serious' || impact === 'critical',
  );
  expect.soft(serious, `axe on ${where}`).toEqual([]);
}
