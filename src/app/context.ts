import type { Bench } from '../bench/bench';
import type { Clock } from '../modbus/clock';
import type { RecordStore } from '../model/record';
import type { RecordKind, Records } from '../model/record-kinds';
import type { DemoSetup } from './demo';

/** What the bus worker's services are given. */
export interface BusContext {
  readonly clock: Clock;
  readonly bench: Bench;
  readonly demo: DemoSetup | undefined;
  records<Kind extends RecordKind>(kind: Kind): RecordStore<Records[Kind]>;
  /** Throws a `ProblemError` if another tab has the bus. */
  mayEdit(): void;
  /** Reads the maps, the instruments' entries, the run and the interval again, after something else has stored some. */
  refresh(): Promise<void>;
}
