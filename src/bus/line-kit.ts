/** The first screen needs no line, so its code is loaded before a port is first opened. */
import { onDemand } from '../instruments/on-demand';
import type * as parts from './line-parts';

let loaded: typeof parts | undefined;

export const loadLineKit = onDemand(async () => (loaded = await import('./line-parts')));

/** For code that has been given an open port. */
export function lineKit(): typeof parts {
  if (!loaded) throw new Error('A port was opened before `loadLineKit` had finished.');
  return loaded;
}
