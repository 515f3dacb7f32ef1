/** Runs before each unit test file that shares its process, so that none depends on the one before it. */
import { afterAll, afterEach, vi } from 'vitest';
import { useLanguage } from '../../src/i18n/language';

await useLanguage('en');

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});
