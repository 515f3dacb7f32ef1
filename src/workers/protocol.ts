/** What crosses between the page and a worker. `serve` is the worker's end, and `WatchedWorker` the page's. */
import type { Result } from '../model/problem';

export interface CallHeader {
  readonly id: number;
  readonly service: string;
  readonly method: string;
  /** A signal cannot be sent, so the worker puts one of its own at this place among the arguments. */
  readonly signalAt: number | undefined;
}

export interface WorkerEnd {
  call(header: CallHeader, ...args: unknown[]): Promise<Result<unknown>>;
  /** Does nothing once that call has been answered. */
  abort(id: number): void;
  /** Shows that the worker still answers. Gives the name of a lock that it holds for life, where there are locks. */
  pulse(): Promise<string | undefined>;
}

type Method = (...args: never[]) => Result<unknown> | Promise<Result<unknown>>;

/** A service as the page sees it: those of its methods that give a `Result`. None of them rejects. */
export type Client<Service> = {
  readonly [Name in keyof Service as Service[Name] extends Method ? Name : never]: Service[Name] extends (
    ...args: infer Args
  ) => infer Answer
    ? (...args: Args) => Promise<Awaited<Answer>>
    : never;
};
