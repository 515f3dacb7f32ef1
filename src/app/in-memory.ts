import type { Bench } from '../bench/bench';
import type { LogWriter } from '../storage/log-writer';
import type { KeptSettings } from './kept-settings';
import type { Runs } from './runs';

/** What the bus worker holds in memory, and the store must have too. */
export interface InMemory {
  readonly bench: Bench;
  readonly log: LogWriter;
  readonly runs: Runs;
  readonly settings: KeptSettings;
}
