import type { Clock } from '../modbus/clock';
import type { Exchange, Traffic } from '../modbus/traffic';
import type { Health } from '../model/bus-state';

export const NO_TRAFFIC: Health = { replies: 0, timeouts: 0, crcErrors: 0, exceptions: 0 };

export function countExchange(health: Health, { problem, latencyMs }: Exchange): Health {
  const add = (...codes: (string | undefined)[]): number => Number(codes.includes(problem?.code));
  return {
    ...health,
    replies: health.replies + add(undefined, 'odd-reply', 'took-other-value'),
    timeouts: health.timeouts + add('no-reply', 'echo-only'),
    crcErrors: health.crcErrors + add('garbled'),
    exceptions: health.exceptions + add('refused'),
    ...(latencyMs !== undefined && {
      latencyMs: 0.9 * (health.latencyMs ?? latencyMs) + 0.1 * latencyMs,
      slowestMs: Math.max(health.slowestMs ?? 0, latencyMs),
    }),
  };
}

const LOAD_WINDOW_MS = 6000;

/** Counts for the line as a whole. */
export class LineMeter {
  strayBytes = 0;
  lateReplies = 0;
  private readonly busy: { readonly until: number; readonly ms: number }[] = [];
  private readonly since: number;

  constructor(private readonly clock: Clock) {
    this.since = clock.now();
  }

  get load(): number {
    const now = this.clock.now();
    const from = Math.max(now - LOAD_WINDOW_MS, this.since);
    const busyMs = this.busy.reduce((sum, { until, ms }) => sum + Math.max(Math.min(ms, until - from), 0), 0);
    return now > from ? Math.min(busyMs / (now - from), 1) : 0;
  }

  record(traffic: Traffic): void {
    if (traffic.kind === 'late-reply') this.lateReplies++;
    if (traffic.kind === 'stray') this.strayBytes += traffic.bytes.length;
    if (traffic.kind !== 'exchange') return;
    if (traffic.reply) this.strayBytes += traffic.heard.length - traffic.reply.length;
    const now = this.clock.now();
    this.busy.push({ until: now, ms: traffic.durationMs });
    while ((this.busy[0]?.until ?? now) < now - LOAD_WINDOW_MS) this.busy.shift();
  }
}
