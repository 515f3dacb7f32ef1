import { test as base, expect } from '@playwright/test';
import { AppServer } from './app-server';
import { Watchdog } from './watchdog';

export { expect };

export const test = base.extend<{ appServer: AppServer; watchdog: Watchdog }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  appServer: async ({}, use) => {
    const server = new AppServer();
    await server.listen();
    await use(server);
    await server.close();
  },

  baseURL: ({ appServer }, use) => use(appServer.url),

  watchdog: async ({ appServer }, use) => {
    const watchdog = new Watchdog([appServer.origin, new URL(appServer.insecureUrl).origin]);
    await use(watchdog);
    expect(watchdog.take(), 'incidents in the browser').toEqual([]);
  },

  context: async ({ context, watchdog }, use) => {
    watchdog.watch(context);
    await use(context);
  },
});
