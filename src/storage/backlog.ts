import type { Gap, GapReason, Reading } from '../model/reading';

export type LogEvent = Reading | Gap;

export function isGap(event: LogEvent): event is Gap {
  return 'reason' in event;
}

export function isReading(event: LogEvent): event is Reading {
  return !isGap(event);
}

/** Events that are not yet on disk, in order of arrival. When full it keeps the oldest, and marks the loss. */
export class Backlog {
  /** Readings held. */
  readings = 0;
  /** Readings turned away. */
  dropped = 0;
  private readonly events: LogEvent[] = [];
  /** The gap held past the limit for each instrument, so that it is not repeated. */
  private readonly overflowGaps = new Map<string, GapReason>();

  constructor(private readonly limit: number) {}

  add(event: LogEvent): void {
    const { instrument, time } = event;
    const overflowGap = this.overflowGaps.get(instrument);
    if (this.events.length < this.limit) {
      this.overflowGaps.delete(instrument);
      this.events.push(event);
      if (!isGap(event)) this.readings++;
    } else if (isGap(event)) {
      if (overflowGap === undefined) this.addOverflowGap(event);
    } else {
      this.dropped++;
      if (overflowGap !== 'not-stored') this.addOverflowGap({ instrument, time, reason: 'not-stored' });
    }
  }

  /** The events stay here until `release`, so a failed commit needs no undoing. */
  peek(): readonly LogEvent[] {
    return [...this.events];
  }

  /** Forgets the oldest events, and gives the number of readings among them. */
  release(count: number): number {
    const readings = this.events.splice(0, count).filter(isReading).length;
    this.readings -= readings;
    return readings;
  }

  private addOverflowGap(gap: Gap): void {
    this.overflowGaps.set(gap.instrument, gap.reason);
    this.events.push(gap);
  }
}
