import type { GapReason } from '../../model/reading';
import { staleAfterMs } from '../../rules/live-state';
import type { BusStation } from '../host';

/**
 * Gives a reason to every hole in one instrument's log that outlasts a fresh value, where no poll has failed. Contact
 * is not lost in such a hole, so the gap is only stored: vouching, alarms and calibrations go on as they were.
 */
export class Holes {
  private last: { readonly time: number; readonly periodMs: number } | undefined;
  private reason: GapReason = 'line-busy';

  constructor(private readonly station: BusStation) {}

  /** What has held up the next reading, if that is not other work on the line. */
  blame(reason: GapReason): void {
    this.reason = reason;
  }

  /** No reading will be dated before this time. */
  reach(time: number, periodMs: number): void {
    const { last } = this;
    if (!last || time - last.time <= staleAfterMs(Math.max(periodMs, last.periodMs))) return;
    this.station.noteHole(last.time + Math.max(Math.round(last.periodMs), 1), this.reason);
    this.last = undefined;
  }

  /** Call it just before a reading is logged. */
  reading(time: number, periodMs: number): void {
    this.reach(time, periodMs);
    this.last = { time, periodMs };
    this.reason = 'line-busy';
  }
}
