import type { Bench } from '../bench/bench';
import type { Clock } from '../modbus/clock';
import type { HeldReadings } from '../model/log-status';
import type { Result } from '../model/problem';
import type { RecordStore } from '../model/record';
import type { RecordKind, Records } from '../model/record-kinds';
import type { Database } from '../storage/database';
import type { Connector } from './connect/connector';
import type { LaptopWhereabouts } from './sites/whereabouts';
import type { DemoSetup } from './demo';

export type RecordSource = Pick<BusContext, 'records'>;

/** What the bus worker's services are given. */
export interface BusContext {
  readonly clock: Clock;
  readonly bench: Bench;
  readonly demo: DemoSetup | undefined;
  readonly db: Database;
  /** What could not be stored so far. */
  readonly held: HeldReadings;
  /** Stores the readings so far. */
  flush(): Promise<void>;
  records<Kind extends RecordKind>(kind: Kind): RecordStore<Records[Kind]>;
  /** Throws a `ProblemError` if another tab has the bus. */
  mayEdit(): void;
  /** Reads the maps, the instruments' entries, the run and the interval again, after something else has stored some. */
  refresh(): Promise<void>;
}

/** For the one service that moves adapters about. */
export interface SessionContext extends BusContext {
  readonly connector: Connector;
  readonly whereabouts: LaptopWhereabouts;
  /** The one `RepairService`, which takes its repairs in turn. */
  repairs(): Promise<{
    merge(id: string, into: string): Promise<Result>;
    split(id: string, from: number): Promise<Result<string>>;
  }>;
}
