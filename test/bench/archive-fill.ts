import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium, test, type BrowserContext, type Page } from '@playwright/test';
import { build, type Rolldown } from 'vite';
import type { AppServer } from '../harness/app-server';
import type { fill } from './archive-fill-page';
import { PRESENT } from './release';

/** Numbers of readings. `PROBEBOOK_BENCH_MILLIONS=0.5,1` gives a quick run. */
export const SIZES = (process.env.PROBEBOOK_BENCH_MILLIONS ?? '10,100')
  .split(',')
  .map((it) => Number(it) * 1e6);

export type Filled = Awaited<ReturnType<typeof fill>>;

/** Chromium with its profile in a folder. Playwright's usual contexts keep IndexedDB in memory. */
export function openProfile(folder: string): Promise<BrowserContext> {
  const { launchOptions, viewport, locale } = test.info().project.use;
  return chromium.launchPersistentContext(folder, { ...launchOptions, viewport, locale });
}

export async function withProfile<T>(name: string, work: (page: Page) => Promise<T>): Promise<T> {
  const context = await openProfile(test.info().outputPath(name));
  try {
    return await work(await context.newPage());
  } finally {
    await context.close();
  }
}

export function bytesOnDisk(profile: string): number {
  const folder = test.info().outputPath(profile, 'Default', 'IndexedDB');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) =>
    statSync(join(folder, name)),
  );
  return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
}

const bundles = new Map<string, string>();

/** Goes to a blank page on the app's origin, where the module's exports become the global `name`. */
export async function loadModule(page: Page, server: AppServer, module: URL, name: string): Promise<void> {
  let content = bundles.get(module.href);
  if (content === undefined) {
    const lib = { entry: fileURLToPath(module), name, formats: ['iife' as const] };
    const built = await build({
      configFile: false,
      logLevel: 'error',
      publicDir: false,
      build: { lib, write: false },
    });
    content = (built as Rolldown.RolldownOutput[])[0]?.output[0].code ?? '';
    bundles.set(module.href, content);
  }
  await page.goto(server.blankUrl);
  await page.addScriptTag({ content });
}

/**
 * Fills an empty database with the five instruments, ten channels in all, read at an interval until `end`.
 * With `demo`, `./?demo` then opens it and logs on to the same instruments.
 */
export async function fillArchive(
  page: Page,
  server: AppServer,
  readings: number,
  { demo = false, end = Date.now(), intervalMs = 1000, build = PRESENT } = {},
): Promise<Filled> {
  await loadModule(page, server, build.filler, 'filler');
  return page.evaluate(
    (job) => (globalThis as unknown as { filler: { fill: typeof fill } }).filler.fill(job),
    { readings, demo, end, intervalMs },
  );
}

type Calls<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Promise<Awaited<Value>>
    : never;
};

/** Loads a module into a blank page on the app's origin, and gives its functions to call from here. */
export async function inPage<Module>(page: Page, server: AppServer, module: URL): Promise<Calls<Module>> {
  await loadModule(page, server, module, 'loaded');
  const names = await page.evaluate(() => Object.keys(Reflect.get(globalThis, 'loaded')));
  const call =
    (name: string) =>
    (...args: unknown[]) =>
      page.evaluate((it) => Reflect.get(globalThis, 'loaded')[it.name](...it.args), { name, args });
  return Object.fromEntries(names.map((name) => [name, call(name)])) as Calls<Module>;
}

/** Those of this one browser. */
export async function processesOf(context: BrowserContext): Promise<{ type: string; id: number }[]> {
  const session = await context.browser()!.newBrowserCDPSession();
  return (await session.send('SystemInfo.getProcessInfo')).processInfo;
}
