import { sameLine, type LineSettings } from '../../model/line';
import type { Probe } from './probe';

/** More than can be awaiting a reply at once. */
const IN_FLIGHT = 20;

/** The probes that a search has still to send. */
export class Agenda {
  sent = 0;
  private latest: Probe[] = [];
  private reached = 0;

  constructor(private queue: Probe[]) {}

  get next(): Probe | undefined {
    return this.queue[0];
  }

  get left(): number {
    return this.queue.length;
  }

  /** It never goes back, though probes may be added. */
  get fraction(): number {
    this.reached = Math.max(this.reached, this.sent / Math.max(this.sent + this.left, 1));
    return this.reached;
  }

  /** One that has to be sent some time, and can fill a wait on these settings. */
  fillerFor(line: LineSettings): Probe | undefined {
    return this.queue.find((probe) => probe.stage === 'far' && sameLine(probe.line, line));
  }

  take(probe: Probe): void {
    this.queue.splice(this.queue.indexOf(probe), 1);
    this.latest = [...this.latest.slice(1 - IN_FLIGHT), probe];
    this.sent++;
  }

  putFirst(probes: readonly Probe[]): void {
    this.queue.unshift(...probes);
  }

  drop(isNeedless: (probe: Probe) => boolean): void {
    this.queue = this.queue.filter((probe) => !isNeedless(probe));
  }

  /** After an interruption, in which replies to the latest probes may have been lost. */
  rewind(): void {
    this.putFirst(this.latest.splice(0));
  }
}
