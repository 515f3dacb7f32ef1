import type { Exchange, Traffic } from '../../modbus/traffic';
import type { LineSettings } from '../../model/line';
import { endsSending, isSilence, ProblemError } from '../../model/problem';
import type { Transact } from '../device';
import type { SearchHost } from './host';
import { Outstanding } from './outstanding';

/** A wait for an outstanding reply lets polls in this often. */
const SLICE_MS = 250;

/** A search's use of the line. Each call throws once the search has ended or the line is gone. */
export class Asker {
  /** The request in progress is the search's, and not a poll's. */
  asking = false;
  /** Its latest exchange, and when that began. */
  last: { readonly exchange: Exchange; readonly sentAt: number } | undefined;
  /** Of the latest reply to it. */
  latencyMs = 0;
  /** The last thing on the line was its own request, and nothing has come since. */
  unanswered = false;
  /** No other request's reply could have passed for the latest one's. */
  certain = true;
  /** Until then it gives way to nothing. */
  keepsLineUntil = -Infinity;
  private readonly outstanding = new Outstanding();

  constructor(
    private readonly host: Pick<SearchHost, 'clock' | 'master' | 'giveWay'>,
    private readonly hasEnded: () => boolean,
  ) {}

  async giveWay(fully = false): Promise<void> {
    this.check();
    if (!this.keepsLine) await this.host.giveWay(fully);
  }

  /** Keeps the line. */
  readonly atOnce: Transact = async (place, request, options) => {
    this.check();
    this.asking = true;
    this.unanswered = true;
    this.last = undefined;
    const { master } = this.host;
    const ask = (): ReturnType<Transact> => master.transact(place, request, options);
    const result = await (this.keepsLine ? master.sharing(undefined, ask) : ask());
    this.asking = false;
    if (!result.ok && endsSending(result.problem)) throw new ProblemError(result.problem);
    return result;
  };

  /** For an answer that will be believed. Gives way, and waits out any reply that could pass for it. */
  readonly inTurn: Transact = async (place, request, options) => {
    for (;;) {
      await this.giveWay();
      const leftMs = this.outstanding.until(place, request) - this.host.clock.now();
      if (leftMs < 1) return this.atOnce(place, request, options);
      await this.listen(place.line, Math.min(leftMs, SLICE_MS));
    }
  };

  async listen(line: LineSettings, ms: number): Promise<void> {
    this.check();
    const result = await this.host.master.listen(line, ms);
    if (!result.ok && endsSending(result.problem)) throw new ProblemError(result.problem);
  }

  observe(traffic: Traffic): void {
    if (traffic.kind !== 'exchange' || !this.asking) {
      this.unanswered = false;
      if (traffic.kind === 'late-reply')
        this.outstanding.overheard(
          { address: traffic.bytes[0] ?? 0, line: traffic.line },
          traffic.bytes.length,
        );
      return;
    }
    const { place, request, reply, durationMs } = traffic;
    const sentAt = this.host.clock.now() - durationMs;
    this.last = { exchange: traffic, sentAt };
    this.certain = this.outstanding.until(place, request) <= sentAt;
    this.outstanding.asked(place, request, sentAt, reply !== undefined);
    this.latencyMs = traffic.latencyMs ?? this.latencyMs;
    this.unanswered &&=
      traffic.heard.length === 0 && traffic.problem !== undefined && isSilence(traffic.problem);
  }

  private get keepsLine(): boolean {
    return this.host.clock.now() < this.keepsLineUntil;
  }

  private check(): void {
    if (this.hasEnded()) throw new ProblemError({ code: 'cancelled' });
  }
}
