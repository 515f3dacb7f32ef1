/** What really happened, as seen from outside the app: on the wire, on the screen and by the user. */
import type { ChangeRecord } from '../../../src/model/change';
import type { Reading } from '../../../src/model/reading';
import type { Tab } from '../../support/laptop';
import type { HeardWrite, SentValue, WatchedProbe } from './watched-probe';

/** A working store has had time to catch up with anything this old. */
export const STORED_WITHIN_MS = 2500;

/** Writes that the user has asked for. */
export interface Consent {
  readonly probes: readonly WatchedProbe[];
  readonly registers: readonly number[];
  readonly mayCalibrate: boolean;
  /** How many frames it still covers, logins apart. */
  frames: number;
  isOpen: boolean;
}

export interface Calibration {
  readonly record: string;
  readonly entry: string;
  readonly probe: WatchedProbe;
  readonly operator: string;
  readonly checkOnly: boolean;
  readonly coefficientsBefore: string;
  /** What the probe held when the app first called the record settled. */
  coefficientsAfter?: string;
  readonly consent: Consent;
  /** The readings that the user accepted, with the tab that took each. */
  accepted: { readonly time: number; readonly value: number; readonly at: number; readonly tab: Tab }[];
  /** Whether anything has come between the app and the probe. */
  disturbed: boolean;
}

interface Span {
  readonly entry: string;
  readonly from: number;
  readonly to: number;
}

export const keyOf = ({ instrument, channel, time }: Reading): string => `${instrument} ${channel} ${time}`;

export const within = ({ entry, from, to }: Span, { instrument, time }: Reading): boolean =>
  instrument === entry && time >= from && time < to;

export class Truth {
  readonly sent: SentValue[] = [];
  readonly writes: (HeardWrite & { readonly consent: Consent | undefined })[] = [];
  readonly consents: Consent[] = [];
  /** What the app answered to each write of a setting, and what the probe held then. */
  readonly reports: { readonly record: ChangeRecord; readonly wanted: number; readonly held: number }[] = [];
  readonly calibrations: Calibration[] = [];
  /** Readings that a card has shown as live, until they are found stored. */
  readonly unstored = new Map<string, { readonly reading: Reading; readonly tab: Tab }>();
  /** Readings that have been found stored. */
  readonly stored = new Map<string, Reading>();
  readonly deleted: (Span & { restored: boolean })[] = [];
  /** When the line was losing and damaging replies. */
  readonly noisy: { readonly from: number; to: number }[] = [];
  /** By alarm. */
  readonly acknowledged = new Map<string, { readonly at: number; readonly tab: Tab }>();
  /** By entry: the socket that it has been reading, until the user points it somewhere. */
  readonly sockets = new Map<string, number>();
  /** By entry. */
  readonly repointedAt = new Map<string, number>();
  /** The entries whose probe has been swapped, until the user accepts the new one. */
  readonly swapped = new Set<string>();
  /** By entry: from when it may have had an archive period. */
  readonly averagedFrom = new Map<string, number>();
  /** By entry. */
  readonly limitsChangedAt = new Map<string, number>();
  /** The rows of a tidy export, until they are checked. */
  exported: Record<string, string>[] | undefined;

  consent(given: Omit<Consent, 'isOpen'>): Consent {
    const consent = { ...given, isOpen: true };
    this.consents.push(consent);
    return consent;
  }

  heard(write: HeardWrite): void {
    const isLogin = write.register === write.probe.make.loginRegister;
    const consent = this.consents.find(
      ({ isOpen, probes, registers, frames }) =>
        isOpen &&
        probes.includes(write.probe) &&
        (isLogin || (frames > 0 && registers.includes(write.register))),
    );
    if (consent && !isLogin) consent.frames--;
    this.writes.push({ ...write, consent });
  }

  repointed(entry: string, time: number): void {
    this.sockets.delete(entry);
    this.repointedAt.set(entry, time);
  }

  isAveraged({ instrument, time }: Reading): boolean {
    return time >= (this.averagedFrom.get(instrument) ?? Infinity);
  }

  disturb(): void {
    for (const calibration of this.calibrations) calibration.disturbed = true;
  }
}

class BrokenPromise extends Error {}

export function promise(kept: unknown, otherwise: () => string): asserts kept {
  if (!kept) throw new BrokenPromise(otherwise());
}
