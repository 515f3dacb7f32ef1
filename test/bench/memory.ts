import { existsSync, readFileSync } from 'node:fs';
import type { BrowserContext } from '@playwright/test';
import { processesOf } from './archive-fill';

/** In megabytes. */
interface MemoryPeak {
  /** The tab with its workers. */
  readonly tab: number;
  /** How much the whole browser has grown. */
  readonly growth: number;
}

/** Samples the private memory of Chromium's processes. Only Linux tells it apart from mapped files. */
export async function watchMemory(context: BrowserContext): Promise<() => MemoryPeak | undefined> {
  if (!existsSync('/proc/self/status')) return () => undefined;
  const processes = await processesOf(context);
  const megabytes = ({ id }: { id: number }) =>
    existsSync(`/proc/${id}`)
      ? Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1] ?? 0) * 0.001024
      : 0;
  const total = () => processes.reduce((sum, it) => sum + megabytes(it), 0);
  const before = total();
  const peak = { tab: 0, growth: 0 };
  const sample = () => {
    peak.tab = Math.max(peak.tab, ...processes.filter(({ type }) => type === 'renderer').map(megabytes));
    peak.growth = Math.max(peak.growth, total() - before);
  };
  const timer = setInterval(sample, 100).unref();
  return () => {
    clearInterval(timer);
    sample();
    return peak;
  };
}
