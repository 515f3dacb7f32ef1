import { HARMLESS_BYTES } from '../../modbus/exchanger';
import { SLOW_REPLY_MS } from '../../modbus/timing';
import { EXCEPTION_LENGTH } from '../../modbus/reply';
import { samePlace, type Place } from '../../model/line';
import type { Probe } from './probe';

/** For how long an unanswered probe is remembered. */
const MEMORY_MS = 3000;

/** Each rerun waits longer, so that the reply that ran into a request no longer does. The last cannot miss it. */
const RERUN_ALLOWANCES_MS = [75, 250, SLOW_REPLY_MS];

/** On a line full of noise every probe would earn a rerun, so their time is rationed. Each find earns more. */
const RATION_MS = { free: 20_000, perFind: 10_000, perProbe: 5 };
/** What a rerun takes beyond its allowance: its frames, and its share of the listening afterwards. */
const RERUN_OVERHEAD_MS = 150;

/** A byte or two is noise only where this many probes before it met none. */
const CLEAN_PROBES = 6;

interface Unanswered {
  readonly probe: Probe;
  readonly sentAt: number;
}

/** The probes of a search that something may have answered, too late or unreadably. */
export class SecondTries {
  /** Newest first. */
  private recent: Unanswered[] = [];
  private readonly late = new Set<Probe>();
  private readonly suspects = new Set<Probe>();
  private spareMs: number = RATION_MS.free;
  private cleanProbes = CLEAN_PROBES;

  get due(): boolean {
    return this.late.size > 0 || this.suspects.size > 0;
  }

  unanswered(probe: Probe, sentAt: number): void {
    this.recent = [{ probe, sentAt }, ...this.recent.filter((each) => sentAt - each.sentAt < MEMORY_MS)];
    this.spareMs += RATION_MS.perProbe;
  }

  found(): void {
    this.spareMs += RATION_MS.perFind;
  }

  /**
   * Notes how many bytes a probe heard that were no frame. A request can hide all of a reply but a byte, yet some
   * adapters leave a byte after every request.
   */
  isNoise(bytes: number): boolean {
    const noise = bytes > (this.cleanProbes >= CLEAN_PROBES ? 0 : HARMLESS_BYTES);
    if (bytes <= HARMLESS_BYTES) this.cleanProbes = bytes === 0 ? this.cleanProbes + 1 : 0;
    return noise;
  }

  /** That is the latest probe's reply, damaged, or unless it is its `own`, any recent one's that ran into a request. */
  heardNoise(since: number, own: boolean): void {
    const open = this.recent.filter(({ sentAt }) => since - sentAt < SLOW_REPLY_MS);
    // The first suspect also costs the wait for the replies that are still on their way.
    if (this.suspects.size === 0 && this.spareMs > 0 && open.length > 0) this.spareMs -= SLOW_REPLY_MS;
    for (const { probe } of own ? open.slice(0, 1) : open) {
      const allowanceMs = RERUN_ALLOWANCES_MS[probe.reruns];
      if (allowanceMs === undefined || this.spareMs <= 0 || this.suspects.has(probe)) continue;
      this.spareMs -= allowanceMs + RERUN_OVERHEAD_MS;
      this.suspects.add(probe);
    }
  }

  /** Several probes have replies of one length, and any can be refused, so each that fits is asked again. */
  heardLate(from: Place, reply: Uint8Array): void {
    const { length } = reply;
    for (const { probe } of this.recent) {
      const fits = length === EXCEPTION_LENGTH || probe.request.replies.some((it) => it.length === length);
      if (fits && ((reply[1] ?? 0) & 0x7f) === probe.request.pdu[0] && samePlace(probe, from))
        this.late.add(probe);
    }
  }

  /** It answered, but perhaps with an earlier request's reply. */
  doubt(probe: Probe): void {
    this.late.add(probe);
  }

  /** The next probe whose reply came late. */
  takeLate(): Probe | undefined {
    const [probe] = this.late;
    if (probe) this.late.delete(probe);
    this.recent = this.recent.filter((each) => each.probe !== probe);
    return probe;
  }

  /** The probes to send again because of noise, the likeliest first. */
  takeReruns(): Probe[] {
    const suspects = [...this.suspects];
    this.recent = this.recent.filter(({ probe }) => !this.suspects.has(probe));
    this.suspects.clear();
    return suspects.map((probe) => ({
      ...probe,
      allowanceMs: Math.max(probe.allowanceMs, RERUN_ALLOWANCES_MS[probe.reruns] ?? 0),
      reruns: probe.reruns + 1,
      ...(probe.stage !== 'opening' && { listenMs: SLOW_REPLY_MS, guarded: true }),
    }));
  }
}

export function isLastRerun({ reruns }: Probe): boolean {
  return reruns === RERUN_ALLOWANCES_MS.length;
}
