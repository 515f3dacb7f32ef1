/** Runs before each unit test file that shares its process, so that none depends on the one before it. */
import { afterAll, afterEach, vi } from 'vitest';
import { useLanguage, useOtherScreens } from '../../src/i18n/language';

for (const method of ['mock', 'doMock', 'resetModules'] as const) {
  vi[method] = () => {
    throw new Error(`vi.${method} would reach other files. Add this one to ISOLATED in vite.config.ts.`);
  };
}

await useLanguage('en');
await useOtherScreens();

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});
