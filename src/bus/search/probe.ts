import type { Family } from '../../instruments/family';
import type { Request } from '../../modbus/request';
import { lineLabel, type Place } from '../../model/line';

/** See the table in docs/dev/search.md. */
export type SearchStage = 'opening' | 'lone' | 'common' | 'repeat' | 'far' | 'deep' | 'wide';

/** One read that a search sends in the hope of an answer. */
export interface Probe extends Place {
  readonly request: Request;
  /** The families that it is meant for. */
  readonly families: readonly Family[];
  readonly stage: SearchStage;
  /** How long an instrument may take before the next request goes out. Frame times and the USB margin come on top. */
  readonly allowanceMs: number;
  /** For how long after it the line settings are kept, so that a slower reply is still overheard. */
  readonly listenMs: number;
  /** Polls wait for that time too. */
  readonly guarded: boolean;
  /** How often it has been sent before, and met noise. */
  readonly reruns: number;
}

/** The same for every probe that an instrument cannot tell from this one, but for the address. */
export function readOf({ line, request }: Pick<Probe, 'line' | 'request'>): string {
  return `${lineLabel({ ...line, stopBits: 1 })} ${request.pdu.join()}`;
}

export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
