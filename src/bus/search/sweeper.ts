import { HARMLESS_BYTES, USB_MARGIN_MS } from '../../modbus/exchanger';
import { GENEROUS_GAP_MS, PATIENT_MS, SLOW_REPLY_MS } from '../../modbus/timing';
import type { Exchange, Traffic } from '../../modbus/traffic';
import { sameLine, type LineSettings } from '../../model/line';
import type { Problem } from '../../model/problem';
import type { Agenda } from './agenda';
import type { Asker } from './asker';
import type { Findings } from './findings';
import type { SearchHost } from './host';
import { Identifier, isAnswered, type ProbeOutcome } from './identify';
import type { Probe } from './probe';
import { isLastRerun, SecondTries } from './second-tries';
import { Turn } from './turn';

/** In the opening, a wait grows with what the instruments found so far need, up to this. */
const OPENING_MOST_MS = 100;
/** While nothing has been found, the opening listens for this long before it changes the line settings. */
const OPENING_LISTEN_MS = 120;

/**
 * Works through the agenda. Probes follow each other faster than a slow instrument answers, so its reply is overheard
 * later, or runs into a request. Either way it is asked again, once the replies still on their way have had their time.
 */
export class Sweeper {
  /** Probes in a row that met damage or a line with no pause. */
  spoiledInARow = 0;
  private readonly secondTries = new SecondTries();
  private readonly identifier: Identifier;
  private readonly answers: [Probe, ProbeOutcome][] = [];
  private readonly turn: Turn;
  /** When the last request was sent, if that was a probe that seemed to go unanswered. */
  private awaitedSince: number | undefined;

  constructor(
    private readonly host: SearchHost,
    private readonly asker: Asker,
    private readonly agenda: Agenda,
    private readonly findings: Findings,
  ) {
    this.turn = new Turn(host, asker);
    this.identifier = new Identifier(host, asker, findings);
  }

  /** False when there is nothing left to do. */
  async step(): Promise<boolean> {
    const { agenda, asker, turn } = this;
    const { next } = agenda;
    const due = this.answers.length > 0 || this.secondTries.due;
    if (!due) turn.approach(next);
    if (turn.guardedMs > 0) {
      if (due) await asker.listen(turn.line, turn.guardedMs);
      else if (next && turn.admits(next)) await this.send(next);
      else await this.fill(turn.line, turn.guardedMs);
    } else if (turn.owesPolls) await turn.release();
    else if (due) await this.followUp();
    else if (turn.keptMs > 0 && !(next && sameLine(next.line, turn.line)))
      await asker.listen(turn.line, turn.keptMs);
    else if (!next) return false;
    else if (next.guarded && turn.catchUpMs > 0) await this.fill(next.line, turn.catchUpMs);
    else {
      await (next.guarded ? turn.beginBurst() : asker.giveWay());
      await this.send(next);
    }
    return true;
  }

  observe(traffic: Traffic): void {
    if (traffic.kind === 'exchange') this.awaitedSince = undefined;
    else if (
      traffic.kind === 'stray' &&
      this.awaitedSince !== undefined &&
      traffic.bytes.length > HARMLESS_BYTES
    )
      // The end of a reply that the deadline cut in two, or replies that ran into each other.
      this.secondTries.heardNoise(this.awaitedSince, false);
    else if (traffic.kind === 'late-reply')
      this.secondTries.heardLate({ address: traffic.bytes[0] ?? 0, line: traffic.line }, traffic.bytes);
  }

  /** Spends a wait on a probe that has to be sent anyway. */
  private fill(line: LineSettings, ms: number): Promise<void> {
    const filler = this.agenda.fillerFor(line);
    return filler ? this.send(filler) : this.asker.listen(line, ms);
  }

  private async send(probe: Probe): Promise<void> {
    const { asker, findings, secondTries } = this;
    this.agenda.take(probe);
    const allowanceMs = this.allowanceMs(probe);
    const options = {
      allowanceMs,
      attempts: isLastRerun(probe) ? 3 : 1,
      gapMs: this.gapMs(probe),
      probing: true,
    };
    const ask = (): Promise<ProbeOutcome> => asker.atOnce(probe, probe.request, options);
    // While replies may be on their way, not even an overdue poll is let in.
    const answer = await (this.turn.guardedMs > 0 ? this.host.master.sharing(undefined, ask) : ask());
    const code = answer.ok ? undefined : answer.problem.code;
    this.spoiledInARow = code === 'garbled' || code === 'line-busy' ? this.spoiledInARow + 1 : 0;
    if (isAnswered(answer)) this.turn.answered();
    if (isAnswered(answer) && asker.certain) this.answers.push([probe, answer]);
    else if (isAnswered(answer)) secondTries.doubt(probe);
    if (answer.ok || isAnswered(answer) || !asker.last) return;

    const { exchange, sentAt } = asker.last;
    const searching = probe.stage === 'opening' && findings.all.length === 0;
    this.turn.awaitReply(searching ? { ...probe, listenMs: OPENING_LISTEN_MS } : probe, sentAt);
    secondTries.unanswered(probe, sentAt);
    const noise = secondTries.isNoise(this.unexplained(answer.problem, exchange.heard));
    if (noise) secondTries.heardNoise(sentAt, this.isOwnReply(exchange));
    else if (exchange.heard.length === 0) findings.metSilence(probe, allowanceMs + USB_MARGIN_MS);
    this.awaitedSince = sentAt;
    // Before anything is asked again, the other replies that may be on their way get their time.
    if (secondTries.due && probe.stage !== 'opening') this.turn.drain(sentAt);
  }

  /** Where a reply must not be missed, a likely cause is not enough. A damaged echo starts with the address too. */
  private isOwnReply({ heard, place, echoed }: Exchange): boolean {
    return this.turn.guardedMs === 0 && heard[0] === place.address && (echoed || !this.host.master.echoes);
  }

  /** How many of the bytes were no whole frame, as far as that decides whether they are noise. */
  private unexplained(problem: Problem, heard: Uint8Array): number {
    if (problem.code === 'garbled') return Infinity;
    return heard.length > HARMLESS_BYTES ? 0 : heard.length;
  }

  private allowanceMs(probe: Probe): number {
    const needs = (places: readonly Pick<Probe, 'address' | 'line'>[]): number =>
      Math.max(0, ...places.map((place) => this.host.master.peer(place).latencyMs));
    // What has been found at this address may answer too, in its own time.
    const own = Math.min(1.25 * needs(this.findings.at(probe)), PATIENT_MS);
    const others = probe.stage === 'opening' ? Math.min(needs(this.findings.all), OPENING_MOST_MS) : 0;
    return Math.max(probe.allowanceMs, own, others);
  }

  /** A silent probe's wait was the pause that some instruments need. The opening keeps none until one turns out to. */
  private gapMs({ stage }: Probe): number {
    const needed =
      stage !== 'opening' || this.findings.all.some((find) => this.host.master.peer(find).gapMs > 0);
    return needed && !this.asker.unanswered ? GENEROUS_GAP_MS : 0;
  }

  /** One at a time: an answer, a probe whose reply came late, or the reruns that noise has earned. */
  private async followUp(): Promise<void> {
    const { agenda, findings } = this;
    const before = findings.all.length;
    const answered = this.answers.shift() ?? (await this.askLate());
    if (answered && !findings.isNeedless(answered[0])) await this.identifier.identify(...answered);
    if (findings.all.length > before) this.secondTries.found();
    if (!answered) agenda.putFirst(this.secondTries.takeReruns());
    agenda.drop(findings.isNeedless);
  }

  private async askLate(): Promise<[Probe, ProbeOutcome] | undefined> {
    for (let probe; (probe = this.secondTries.takeLate());) {
      if (this.findings.isNeedless(probe)) continue;
      const options = { allowanceMs: SLOW_REPLY_MS, attempts: 3, gapMs: GENEROUS_GAP_MS, probing: true };
      const answer = await this.asker.inTurn(probe, probe.request, options);
      if (isAnswered(answer)) return [probe, answer];
    }
    return undefined;
  }
}
