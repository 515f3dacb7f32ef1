import { defineConfig } from '@playwright/test';
import { findBrowser } from './.ci/lib/find-browser.js';
import { INSECURE_HOST } from './test/harness/app-server';

// Playwright empties its output folder, so each run has its own. Workers inherit the name.
process.env.PROBEBOOK_RUN ??= `run-${process.pid}`;

/** Chromium heeds only the last such list, so it repeats those of Playwright's that matter here. */
const DISABLED_FEATURES = [
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
  // Each window would load its address bar and toolbar as web pages, which costs as much as a test.
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
  // A test has one site, so a process started for the next would go unused.
  'SpareRendererForSitePerProcess',
];

export default defineConfig({
  outputDir: `test-results/${process.env.PROBEBOOK_RUN}`,
  forbidOnly: Boolean(process.env.CI),
  retries: 0,
  // More would only slow each other on two cores, and a live page costs for as long as it is open.
  workers: 3,
  reporter: 'list',
  // These only end a test that has failed, so they allow for a slow, busy machine. Speed is for the bench to judge.
  timeout: 240_000,
  expect: { timeout: 45_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    locale: 'en-US',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findBrowser(),
      args: [
        `--disable-features=${DISABLED_FEATURES.join(',')}`,
        '--disable-gpu',
        '--disable-quic',
        '--no-first-run',
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-sync',
        '--no-proxy-server',
        `--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost`,
      ],
    },
  },
  projects: [
    // A paced line keeps real time, so these do not compete with each other for the processor.
    { name: 'real-port', testDir: 'test/real-port', workers: 1 },
    // Storing the app for offline use costs each test a second, so only those that need it allow it.
    { name: 'browser', testDir: 'test/browser', use: { serviceWorkers: 'block' } },
    { name: 'harness', testDir: 'test/harness', workers: 1 },
    { name: 'pictures', testDir: 'test/pictures', testMatch: '*.pictures.ts', workers: 1 },
    { name: 'bench', testDir: 'test/bench', testMatch: '*.bench.ts', workers: 1, timeout: 600_000 },
  ],
});
