import type { Registers } from '../modbus/codec';
import type { Request } from '../modbus/request';
import type { BusPlace } from '../model/line';

/** One instrument on the line, for reading only. A failed read throws a `ProblemError`. */
export interface Device extends BusPlace {
  /** It is being looked for and may not be there, so one silence holds up no other read. */
  readonly probing: boolean;
  /** Holding registers, by wire address. */
  read(start: number, count: number): Promise<Registers>;
  /** The same, for a block that some firmware lacks: undefined if the instrument refuses it. */
  readIfPresent(start: number, count: number): Promise<Registers | undefined>;
  /** The data of any kind of read, such as of input registers or coils. */
  ask(request: Request): Promise<Uint8Array>;
  /** The same with one patient try, for a read that has gone unanswered before. */
  askOnce(request: Request): Promise<Uint8Array>;
  /** Sends a maker's own kind of read, once, and says whether it was accepted. */
  offer(request: Request): Promise<boolean>;
}
