import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium, errors, test, type BrowserContext, type LaunchOptions, type Page } from '@playwright/test';
import { UMOCKDEV_PRELOAD } from '../../.ci/lib/real-port-needs.js';
import { Adapter } from './adapter';
import { BLANK_PAGE, type AppServer } from './app-server';
import { grantAdapters, writeUdevTree } from './serial-profile';
import type { Tools } from './tools';
import type { Watchdog } from './watchdog';

const LAUNCH_ATTEMPTS = 3;
const STALL_MS = 10_000;

/** Under umockdev, a child that the browser forks can deadlock. The network service is the one that every page needs. */
const NO_NETWORK_FORK = '--enable-features=NetworkServiceInProcess2';

type BrowserOptions = Parameters<typeof chromium.launchPersistentContext>[1];

interface LaunchRequest {
  /** How many are plugged in. The default is one. */
  readonly adapters?: number;
  /** Whether the user has chosen them before. The default is yes. */
  readonly granted?: boolean;
  /** The folder to keep the browser's profile in, such as a small disk. */
  readonly profileIn?: string;
  /** Overrides for Playwright's launch and context options. `args` are added to the usual ones. */
  readonly browser?: BrowserOptions;
}

interface Session {
  /** On an empty page of the app's origin. */
  readonly page: Page;
  readonly context: BrowserContext;
  readonly adapters: Adapter[];
  /** Quits the browser and starts it again on the same profile. */
  relaunch(): Promise<Session>;
}

interface Surroundings {
  readonly folder: string;
  readonly tools: Tools;
  readonly appServer: AppServer;
  readonly watchdog: Watchdog;
  readonly launchOptions: LaunchOptions;
}

/** The browsers and adapters of one test. */
export class Rig {
  private readonly adapters: Adapter[] = [];
  private readonly contexts: BrowserContext[] = [];

  constructor(private readonly surroundings: Surroundings) {}

  /** An adapter that no browser knows of, for a native master to open at its `path`. */
  async adapter(): Promise<Adapter> {
    const { tools, folder } = this.surroundings;
    const serialNumber = `B${this.adapters.length + 1}`;
    const adapter = new Adapter(tools, join(folder, `tty${serialNumber}`), serialNumber);
    this.adapters.push(adapter);
    await adapter.replug();
    return adapter;
  }

  async launch({
    adapters: count = 1,
    granted = true,
    profileIn,
    browser,
  }: LaunchRequest = {}): Promise<Session> {
    const { folder, appServer, launchOptions } = this.surroundings;
    const home = await mkdtemp(join(folder, 'browser-'));
    const [udev, profile] = [join(home, 'udev'), join(profileIn ?? home, 'profile')];
    const adapters = await Promise.all(Array.from({ length: count }, () => this.adapter()));
    await writeUdevTree(udev, adapters);
    if (granted) await grantAdapters(profile, appServer.origin, adapters);

    const env = { ...process.env, LD_PRELOAD: UMOCKDEV_PRELOAD, UMOCKDEV_DIR: udev };
    const args = [...(launchOptions.args ?? []), NO_NETWORK_FORK, ...(browser?.args ?? [])];
    const start = async (): Promise<Session> => {
      const page = await this.openBrowser(profile, {
        ...launchOptions,
        baseURL: appServer.url,
        env,
        ...browser,
        args,
      });
      const context = page.context();
      return { page, context, adapters, relaunch: () => context.close().then(start) };
    };
    return start();
  }

  async dispose(): Promise<void> {
    await Promise.all(this.contexts.map((context) => context.close()));
    await Promise.all(this.adapters.map((adapter) => adapter.dispose()));
    await rm(this.surroundings.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  /** A browser that ignores NO_NETWORK_FORK can hang on its first navigation, which says nothing about the app. */
  private async openBrowser(profile: string, options: BrowserOptions): Promise<Page> {
    const { appServer, watchdog } = this.surroundings;
    for (let attempt = 1; ; attempt++) {
      const began = Date.now();
      let context: BrowserContext | undefined;
      try {
        context = await chromium.launchPersistentContext(profile, { ...options, timeout: 3 * STALL_MS });
        this.contexts.push(context);
        const [page] = context.pages();
        // An offline test may have stopped the server.
        if (!appServer.running) await page.route(appServer.blankUrl, (route) => route.fulfill(BLANK_PAGE));
        await page.goto(appServer.blankUrl, { timeout: STALL_MS });
        await page.unrouteAll();
        watchdog.watch(context);
        return page;
      } catch (error) {
        if (!(error instanceof errors.TimeoutError) || attempt === LAUNCH_ATTEMPTS) throw error;
        await context?.close();
        if (test.info().timeout > 0) test.setTimeout(test.info().timeout + Date.now() - began);
      }
    }
  }
}
