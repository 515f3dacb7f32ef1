import type { LineUse } from './listening';
import type { Landing } from './site';
import { DAY_MS } from './time';

/** All that the browser tells about an adapter. Its place in the browser's list is never stored. */
export interface AdapterKind {
  readonly vendorId?: number;
  readonly productId?: number;
}

export interface ChosenAdapter extends AdapterKind {
  /** Whether another granted adapter looked the same when this one was chosen. */
  readonly hasTwin: boolean;
}

/** What the bus worker needs to carry on after a reload. */
export interface BusSettings {
  readonly intervalMs: number;
  /** The present site, if it is not the first. */
  readonly site?: string;
  /** The adapter of `MAIN_BUS`, until the user disconnects it. */
  readonly adapter?: ChosenAdapter;
  /** Those of the other buses, by bus. */
  readonly adapters?: Readonly<Record<string, ChosenAdapter>>;
  readonly landing?: Landing;
  /** By bus. */
  readonly lineUses?: Readonly<Record<string, LineUse>>;
}

export const DEFAULT_BUS_SETTINGS: BusSettings = { intervalMs: 1000 };

export const MAX_INTERVAL_MS = DAY_MS;

/** How the page names a granted port to the worker: by its place in the list, at this moment. */
export interface PortChoice extends AdapterKind {
  readonly index: number;
  readonly count: number;
}

/** Which bus a chosen adapter is for: that one, one more, or else the one that it is recognised as. */
export type Purpose = { readonly bus: string } | 'add' | undefined;
