import type { StoredRecord } from './record';

export type AlarmEnd =
  'paused' | 'removed' | 'disconnected' | 'left-site' | 'limit-changed' | 'unit-changed' | 'turned-off';

export interface AlarmEvent extends StoredRecord {
  readonly instrument: string;
  readonly kind: 'high' | 'low' | 'lost-contact';
  /** For a high or low alarm: the limit that was passed, and the value that raised it. */
  readonly breach?: {
    readonly channel: string;
    readonly limit: number;
    readonly value: number;
    readonly unit: string;
  };
  readonly endedAt?: number;
  /** Set if it stopped being watched at `endedAt`, with no reading to show that it was over. */
  readonly endedBy?: AlarmEnd;
  readonly acknowledgedAt?: number;
}

/** It applies to values in this unit only. */
export interface AlarmLimit {
  readonly channel: string;
  readonly unit: string;
  readonly low?: number;
  readonly high?: number;
  /** How far back inside the limit a value must come to end the alarm. */
  readonly hysteresis: number;
  /** How long the limit must be passed to raise it. */
  readonly delayMs: number;
}

export const DEFAULT_LOST_CONTACT_MS = 30_000;

export interface AlarmHistory {
  /** Newest first. */
  readonly events: readonly AlarmEvent[];
  /** There are more than were asked for. */
  readonly older: boolean;
  /** Removed ones too. */
  readonly instruments: readonly { readonly id: string; readonly name: string; readonly model: string }[];
}
