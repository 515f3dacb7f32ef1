/** The real app on a laptop, the probes on its line, and the user's hands. */
import type { AppState } from '../../../src/model/bus-state';
import type { Instrument } from '../../../src/model/instrument';
import { unwrap, type Result } from '../../../src/model/problem';
import { isWrite } from '../../../src/simulator/frames';
import { Laptop, type Tab } from '../../support/laptop';
import { fits, type Model } from './makes';
import { keyOf, promise, STORED_WITHIN_MS, Truth } from './truth';
import { WatchedProbe } from './watched-probe';

/** How long the user waits before the next thing happens: for the answer, for a write to go out, or not at all. */
export type Patience = 'answer' | 'write' | 'none';

export const ARCHIVE_PERIOD_MS = 10_000;
const ANSWERED_WITHIN_MS = 120_000;

export class World {
  readonly laptop = new Laptop();
  readonly clock = this.laptop.clock;
  /** By socket. */
  readonly probes: WatchedProbe[] = [];
  readonly unpowered = new Set<number>();
  /** The one in front comes first. */
  tabs: Tab[] = [];
  backup: Blob | undefined;
  /** Infinite while the store fails. */
  storeWorksFrom = -Infinity;
  lineIsFaulty = false;
  disturbedAt = -Infinity;
  wokeAt = -Infinity;
  requests = 0;
  writeRequests = 0;
  private built = 0;
  private readonly unanswered = new Map<Promise<unknown>, Tab>();
  private readonly warnedAt = new Map<Tab, number>();
  private readonly shown = new Set<string>();

  constructor(readonly truth: Truth) {
    this.laptop.onState = (tab, state) => this.see(tab, state);
    this.laptop.line.onRequest = ({ frame }) => {
      this.requests++;
      if (isWrite(frame[1])) this.writeRequests++;
    };
  }

  get tab(): Tab {
    return this.tabs[0];
  }

  get holder(): Tab | undefined {
    return this.tabs.find(({ lock }) => lock.held);
  }

  get now(): number {
    return this.clock.wallTime();
  }

  get storeHasCaughtUp(): boolean {
    return this.awakeSince(this.storeWorksFrom) > STORED_WITHIN_MS;
  }

  /** How long the app has had to act on something that happened then. */
  awakeSince(time: number): number {
    return this.now - Math.max(time, this.wokeAt);
  }

  /** Whether the app may still be feeling a mishap on the line. */
  get isDisturbed(): boolean {
    return this.lineIsFaulty || this.now - this.disturbedAt < 15_000;
  }

  /** Connected, with one probe of each of these makes logging. */
  async setUp(models: readonly Model[]): Promise<void> {
    this.tabs = [await this.laptop.openTab()];
    unwrap(await this.tab.connect());
    for (const [socket, model] of models.entries()) {
      const { address, line } = this.install(model, socket, socket + 1).simulator;
      unwrap(await this.tab.edit(({ bench }) => bench.roster.add({ model, address, line })));
    }
    await this.clock.advance(3000);
  }

  install(model: Model, socket: number, address: number): WatchedProbe {
    this.probes[socket] = new WatchedProbe(this.clock, model, socket, address, this.built++, {
      entries: () => this.holder?.session.bench.roster.all ?? [],
      sent: (value) => void this.truth.sent.push(value),
      heard: (write) => this.truth.heard(write),
    });
    this.power(socket, true);
    return this.probes[socket];
  }

  power(socket: number, on: boolean): void {
    if (on && this.unpowered.delete(socket)) this.probes[socket].simulator.powerCycle?.();
    if (!on) this.unpowered.add(socket);
    this.laptop.line.instruments = this.probes.flatMap((probe) =>
      this.unpowered.has(probe.socket) ? [] : probe.simulator,
    );
  }

  /** One of the front tab's cards, or with `removed`, one of the entries that have left the bench. */
  entry(index: number, removed = false): Instrument | undefined {
    const entries = this.tab.session.bench.roster.all.filter(
      ({ state }) => (state === 'removed') === removed,
    );
    return entries.sort((a, b) => a.addedAt - b.addedAt || a.address - b.address)[index % entries.length];
  }

  /** The probe that the user means by an entry. */
  probeOf(entry: Instrument): WatchedProbe | undefined {
    const fitting = this.probes.filter((probe) => fits(entry, probe));
    if (entry.serial) return fitting[0];
    const known = this.truth.sockets.get(entry.id);
    return fitting.find(({ socket, simulator }) =>
      known === undefined ? simulator.address === entry.address : socket === known,
    );
  }

  async stall(ms: number, asleepMs?: number): Promise<void> {
    await this.laptop.stall(ms, asleepMs);
    this.wokeAt = this.now;
  }

  /** Gives the answer if it has come by the time that the user's patience ends. */
  async ask<T>(work: Promise<Result<T>>, patience: Patience = 'answer'): Promise<Result<T> | undefined> {
    let answer: Result<T> | undefined;
    const { writeRequests } = this;
    const answered = work.then((result) => {
      answer = result;
      this.unanswered.delete(answered);
      if (!result.ok && result.problem.code === 'internal') this.laptop.errors.push(result.problem.detail);
    });
    this.unanswered.set(answered, this.tab);
    await this.waitFor(
      () => answer ?? (patience === 'none' || (patience === 'write' && this.writeRequests > writeRequests)),
      ANSWERED_WITHIN_MS,
    );
    return answer;
  }

  async waitFor(condition: () => unknown, limitMs: number): Promise<void> {
    const end = this.clock.now() + limitMs;
    await this.clock.until(() => condition() || this.clock.now() >= end);
  }

  async allAnswered(): Promise<void> {
    const isDone = (): boolean => [...this.unanswered.values()].every(({ alive }) => !alive);
    await this.waitFor(isDone, ANSWERED_WITHIN_MS);
    promise(isDone(), () => 'A request was never answered');
  }

  /** What it had not stored goes with it. That is no silent loss if it was the last second's, or the tab has just warned. */
  close(tab: Tab): void {
    const problemsShown =
      tab.state.log.problem !== undefined ||
      this.awakeSince(this.warnedAt.get(tab) ?? -Infinity) < STORED_WITHIN_MS;
    const { truth } = this;
    const isExcused = (from: Tab, time: number): boolean =>
      from === tab && (problemsShown || this.awakeSince(time) < STORED_WITHIN_MS);
    for (const [key, { reading, tab }] of truth.unstored)
      if (isExcused(tab, reading.time)) truth.unstored.delete(key);
    if (!this.storeHasCaughtUp) {
      for (const [id, { at, tab }] of truth.acknowledged)
        if (isExcused(tab, at)) truth.acknowledged.delete(id);
      for (const each of truth.calibrations)
        each.accepted = each.accepted.filter(({ tab, at }) => !isExcused(tab, at));
    }
    if (tab.lock.held) this.laptop.lastStop = { crashed: false, unstored: tab.state.log.unstored };
    tab.kill();
    this.tabs = this.tabs.filter((each) => each !== tab);
  }

  private see(tab: Tab, { instruments, log }: AppState): void {
    if (log.problem) this.warnedAt.set(tab, this.now);
    for (const { instrument, latest, gap } of instruments) {
      for (const sample of latest && !gap ? latest.samples : []) {
        const reading = { ...sample, instrument: instrument.id, time: latest.time };
        if (!this.shown.has(keyOf(reading))) this.truth.unstored.set(keyOf(reading), { reading, tab });
        this.shown.add(keyOf(reading));
      }
    }
  }
}
