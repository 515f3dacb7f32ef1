import type { Catalogue } from '../../instruments/catalogue';
import type { Family } from '../../instruments/family';
import type { Clock } from '../../modbus/clock';
import { HARMLESS_BYTES } from '../../modbus/exchanger';
import type { Master } from '../../modbus/master';
import { GENEROUS_GAP_MS, PATIENT_MS, SLOW_REPLY_MS } from '../../modbus/peer';
import { wireMs } from '../../modbus/timing';
import type { Traffic } from '../../modbus/traffic';
import type { SearchDepth, SearchState } from '../../model/bus-state';
import { UNKNOWN_MODEL } from '../../model/instrument';
import { onBus, samePlace, type Place } from '../../model/line';
import { attempt, isAnswer, ProblemError } from '../../model/problem';
import type { Transact } from '../device';
import type { BusEntries } from '../host';
import { LineWatch } from '../line-watch';
import { isLineGone, recognise, unknownDevice, type Found } from '../recognise';
import { FIRST_ADDRESSES, isNeedless, searchPlan, type SearchRead } from './plan';
import { SecondTries, type Try } from './second-tries';

/** How long an instrument may take to start its reply. Frame times and the USB margin come on top. */
const WAIT_MS = { quick: 32, medium: 70, long: 130, lone: 250 };
const QUICK_WITH_REPLY_MS = 44;

/** After this many spoiled probes in a row on a babbling line, there is no point in going on. */
const HOPELESS_PROBES = 8;

export interface SearchHost {
  readonly bus: string;
  readonly clock: Clock;
  readonly master: Master;
  readonly catalogue: Catalogue;
  readonly entries: Pick<BusEntries, 'present'>;
  /** Lets polls and the user's commands run. */
  giveWay(): Promise<void>;
  /** Puts it on the bench, unless it is there already. */
  adopt(found: Found): Promise<unknown>;
  /** Whether an instrument on the bench is answering at this place. */
  isLive(place: Place): boolean;
  changed(): void;
}

/** `waiting` goes on when the line is back. */
type Ending = 'finished' | 'stopped' | 'interrupted' | 'waiting';

/** One sweep of the bus. It only reads. */
export class Search {
  private readonly plan: readonly SearchRead[];
  private readonly found: Found[] = [];
  private readonly watch: LineWatch;
  private readonly secondTries: SecondTries;
  private spoiledInARow = 0;
  private done = 0;
  private startedAt = 0;
  private probing = false;
  private latencyMs = 0;
  private sentAt = 0;
  /** The last thing on the line was a first try that seemed to go unanswered. */
  private awaited = false;
  private ending: Ending | undefined;

  constructor(
    readonly depth: SearchDepth,
    private readonly host: SearchHost,
    earlier?: Search,
  ) {
    this.found.push(...(earlier?.found ?? []));
    this.done = earlier?.done ?? 0;
    this.plan = searchPlan(host.catalogue.families, depth);
    this.watch = new LineWatch(host.clock);
    this.secondTries = new SecondTries(host.clock);
  }

  get running(): boolean {
    return this.ending === undefined;
  }

  get waiting(): boolean {
    return this.ending === 'waiting';
  }

  get state(): SearchState {
    const common = { depth: this.depth, found: this.found.length };
    if (this.ending === 'waiting') return { ...common, phase: 'interrupted', resumes: true, diagnoses: [] };
    if (this.ending)
      return { ...common, phase: this.ending, diagnoses: this.watch.afterSearch(this.found.length) };
    const fraction = this.done / this.plan.length;
    const probe = this.plan[this.done];
    const elapsed = this.host.clock.now() - this.startedAt;
    return {
      ...common,
      phase: 'running',
      fraction,
      ...(probe && { at: { address: probe.address, line: probe.line } }),
      // The first addresses are the slowest, and would make the estimate far too long.
      ...(this.done > 150 && { remainingMs: (elapsed * (1 - fraction)) / fraction }),
    };
  }

  end(ending: Ending): void {
    if (this.running || this.waiting) this.ending = ending;
  }

  async run(): Promise<void> {
    this.startedAt = this.host.clock.now();
    const stopObserving = this.host.master.observe((traffic) => this.observe(traffic));
    const result = await attempt(async () => {
      for (const probe of this.plan.slice(this.done)) {
        const shares = this.sharesWait(probe);
        await this.tryFirstTime(probe, shares);
        if (shares && probe.address === FIRST_ADDRESSES)
          await this.host.master.listen(probe.line, SLOW_REPLY_MS - WAIT_MS.long);
        if (!shares || probe.address === FIRST_ADDRESSES) await this.secondTries.run(this.trySecondTime);
        this.done++;
        this.host.changed();
      }
    });
    stopObserving();
    this.ending ??= result.ok ? 'finished' : isLineGone(result.problem) ? 'waiting' : 'interrupted';
    this.host.changed();
  }

  private async tryFirstTime(probe: SearchRead, sharesWait: boolean): Promise<void> {
    const taken = this.found.map(({ address }) => address);
    if (isNeedless(probe, taken)) return;
    // A poll would change the line settings, and a slow reply would then go unheard.
    const transact = sharesWait && probe.address > 1 ? this.ask : this.transact;
    const heard = await this.try({ probe, allowanceMs: this.waitMs(probe), attempts: 1 }, transact);
    if (heard === 'silence' || heard === 'noise') this.secondTries.tried(probe, this.sentAt);
    if (heard === 'noise') this.secondTries.heardNoise(sharesWait ? probe.address : 1);
    this.awaited = heard === 'silence';
  }

  private readonly trySecondTime = async (again: Try): Promise<boolean> =>
    (await this.try(again, this.transact)) === 'answer';

  private waitMs({ wait, endsSweep, address, line, request }: SearchRead): number {
    if (wait === 'long' || wait === 'lone') return WAIT_MS[wait];
    if (wait === 'patient') return this.waitsForEach ? SLOW_REPLY_MS : WAIT_MS.long;
    if (endsSweep && !this.found.some((found) => found.address === address))
      return address > FIRST_ADDRESSES ? WAIT_MS.long : WAIT_MS.medium;
    // A long reply that is cut short earns a second try, so the wait need not grow with it.
    return Math.min(WAIT_MS.quick, QUICK_WITH_REPLY_MS - wireMs(line, request.replies[0].length));
  }

  /** Once something has been found, the slow ones at the first addresses share one wait, at the end of a sweep. */
  private get waitsForEach(): boolean {
    return this.found.length === 0 || this.depth === 'deep';
  }

  /** Whether the probe in hand belongs to such a sweep, and some address in it is still free. */
  private sharesWait({ wait }: SearchRead): boolean {
    const taken = new Set(this.found.map(({ address }) => address).filter((it) => it <= FIRST_ADDRESSES));
    return wait === 'patient' && !this.waitsForEach && taken.size < FIRST_ADDRESSES;
  }

  private readonly transact: Transact = async (...request) => {
    await this.host.giveWay();
    return this.ask(...request);
  };

  private readonly ask: Transact = async (place, request, options) => {
    if (this.ending) throw new ProblemError({ code: 'cancelled' });
    this.probing = true;
    const result = await this.host.master.transact(place, request, options);
    this.probing = false;
    if (!result.ok && isLineGone(result.problem)) throw new ProblemError(result.problem);
    return result;
  };

  private async try(
    { probe, allowanceMs, attempts }: Try,
    transact: Transact,
  ): Promise<'answer' | 'noise' | 'silence' | 'not-asked'> {
    const here = this.found.filter((found) => samePlace(found, probe));
    if (here.some((found) => this.isMeantFor(probe, found))) return 'not-asked';
    const options = { allowanceMs, attempts, gapMs: GENEROUS_GAP_MS, probing: true };
    const result = await transact(probe, probe.request, options);
    const spoiled = !result.ok && (result.problem.code === 'garbled' || result.problem.code === 'line-busy');
    this.spoiledInARow = spoiled ? this.spoiledInARow + 1 : 0;
    if (this.spoiledInARow >= HOPELESS_PROBES && this.watch.babbles) this.end('interrupted');
    if (!result.ok && !isAnswer(result.problem))
      return ['garbled', 'odd-reply'].includes(result.problem.code) ? 'noise' : 'silence';
    // A refusal where something has been found already is just that instrument, refusing.
    if (result.ok || here.length === 0) await this.identify(probe, result, here);
    return 'answer';
  }

  private async identify(
    probe: SearchRead,
    answer: Awaited<ReturnType<Transact>>,
    here: readonly Found[],
  ): Promise<void> {
    const { catalogue } = this.host;
    // Two makes can share an address, each ignoring the other's reads. One register of a map proves too
    // little to outrank a built-in model, or to count as a second instrument.
    const isBuiltIn = (family: Family): boolean => catalogue.builtIn.some((each) => each.family === family);
    const families = here.some((found) => found.model !== UNKNOWN_MODEL)
      ? probe.families.filter(isBuiltIn)
      : [...new Set([...probe.families, ...catalogue.families])].sort(
          (a, b) => Number(isBuiltIn(b)) - Number(isBuiltIn(a)),
        );
    const latencyMs = Math.max(this.latencyMs, this.host.master.peer(probe).latencyMs);
    const allowanceMs = Math.min(1.5 * latencyMs + 25, PATIENT_MS);
    // The probe is a family's first read, so a good reply to it need not be asked for again.
    const transact: Transact = (place, request, options) =>
      answer.ok && request.pdu.join() === probe.request.pdu.join()
        ? Promise.resolve(answer)
        : this.transact(place, request, options);
    let found = await recognise(catalogue, transact, onBus(this.host.bus, probe), { allowanceMs }, families);
    if (here.length === 0) found ??= await this.recogniseAgain(probe, families);
    found ??= unknownDevice(probe);
    if (found.model === UNKNOWN_MODEL && (here.length > 0 || this.host.isLive(probe))) return;
    if (here.some(({ model }) => model === found.model)) return;
    if (found.unconfirmed && here.some((other) => this.mayAnswerAnything(other))) return;
    const unknown = here.find(({ model }) => model === UNKNOWN_MODEL);
    if (unknown) this.found.splice(this.found.indexOf(unknown), 1);
    this.found.push(found);
    await this.host.adopt(found);
    // If that is not the make that this probe was meant for, the one that answered it may be there as well.
    if (answer.ok && found.model !== UNKNOWN_MODEL && !this.isMeantFor(probe, found))
      await this.identify(probe, answer, [...here, found]);
  }

  /** A slow instrument's replies can each pass for the answer to the next read. So let them end, and time one. */
  private async recogniseAgain(probe: SearchRead, families: readonly Family[]): Promise<Found | undefined> {
    await this.host.master.listen(probe.line, SLOW_REPLY_MS);
    this.latencyMs = SLOW_REPLY_MS;
    await this.transact(probe, probe.request, {
      allowanceMs: PATIENT_MS,
      gapMs: GENEROUS_GAP_MS,
      probing: true,
    });
    const allowanceMs = 2 * this.latencyMs + WAIT_MS.lone;
    return recognise(
      this.host.catalogue,
      this.transact,
      onBus(this.host.bus, probe),
      { allowanceMs },
      families,
    );
  }

  /** Unless it ignores registers it lacks, its answers could be what makes another model look probable. */
  private mayAnswerAnything(found: Found): boolean {
    return this.familyOf(found)?.refusesUnknownRegisters ?? false;
  }

  private isMeantFor({ families }: SearchRead, found: Found): boolean {
    const own = this.familyOf(found);
    return families.some((family) => family === own);
  }

  private familyOf({ model }: Found): Family | undefined {
    return this.host.catalogue.driverFor(model)?.family;
  }

  private observe(traffic: Traffic): void {
    if (traffic.kind !== 'exchange' || this.probing) this.watch.record(traffic);
    if (traffic.kind === 'exchange') {
      this.awaited = false;
      if (!this.probing) return;
      this.latencyMs = traffic.latencyMs ?? this.latencyMs;
      this.sentAt = this.host.clock.now() - traffic.durationMs;
    } else if (traffic.kind === 'stray') {
      // The end of a reply that the deadline cut in two.
      if (this.awaited && traffic.bytes.length > HARMLESS_BYTES) this.secondTries.heardNoise(1);
    } else if (traffic.kind === 'late-reply') {
      const place = { address: traffic.bytes[0] ?? 0, line: traffic.line };
      if (this.found.some((found) => samePlace(found, place))) return;
      // Several probes have replies of one length, and any can be refused, so there is no telling which it answers.
      const asked = this.plan.slice(0, this.done + 1).filter((probe) => samePlace(probe, place));
      for (const probe of new Map(asked.map((each) => [each.request, each])).values())
        this.secondTries.add(probe);
    }
  }
}
