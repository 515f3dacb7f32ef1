import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { aptInstall, canUseApt, isDebian } from './apt.js';
import { build } from './build.js';
import { ensurePackages } from './packages.js';
import { fail, tool } from './process.js';
import { missingPackages, realPortObstacle } from './real-port-needs.js';

async function ensureBrowser() {
  // It imports Playwright, which may only just have been installed.
  const { findBrowser } = await import('./find-browser.js');
  const chosen = process.env.PROBEBOOK_BROWSER;
  if (chosen && !findBrowser()) fail(`PROBEBOOK_BROWSER is "${chosen}", and there is no such program.`);
  // Not on Ubuntu, where the package of that name is a snap.
  if (!findBrowser() && canUseApt() && isDebian()) aptInstall(['chromium']);
  if (!findBrowser()) {
    tool('@playwright/test', ['install', 'chromium', '--no-shell', ...(canUseApt() ? ['--with-deps'] : [])]);
  }
  const browser = findBrowser();
  if (!browser)
    fail('No browser was found. Install Chrome, Chromium or Edge, or set PROBEBOOK_BROWSER to its path.');
  console.log(`Browser: ${browser}`);
}

function ensureRealPortTools() {
  const missing = canUseApt() ? missingPackages() : [];
  if (missing.length > 0) aptInstall(missing);
  const obstacle = realPortObstacle();
  if (obstacle) console.warn(`${obstacle}\nThey will be skipped.`);
}

/** Installs what tests and benchmarks need. Returns a folder that lasts for this run. */
export async function prepare() {
  ensurePackages();
  await ensureBrowser();
  ensureRealPortTools();
  const scratch = mkdtempSync(join(tmpdir(), 'probebook-run-'));
  process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  return scratch;
}

/** Builds for Playwright, away from `dist`, which `npm start` or another run may be serving. */
export function buildForTests(scratch) {
  process.env.PROBEBOOK_DIST = join(scratch, 'dist');
  return build(['--outDir', process.env.PROBEBOOK_DIST, '--emptyOutDir', '--logLevel', 'warn']);
}
