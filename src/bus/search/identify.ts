import type { Family } from '../../instruments/family';
import { GENEROUS_GAP_MS, PATIENT_MS, SLOW_REPLY_MS } from '../../modbus/timing';
import type { Request } from '../../modbus/request';
import { UNKNOWN_MODEL } from '../../model/instrument';
import { compatibleLines, onBus, type Place } from '../../model/line';
import { fail, isAnswer, isSilence } from '../../model/problem';
import { isLastingRefusal, type Transact } from '../device';
import { recognise, unknownDevice, type Found } from '../recognise';
import type { Asker } from './asker';
import { answersAtEveryAddress, looksAlike } from './every-address';
import type { Findings } from './findings';
import type { SearchHost } from './host';
import { readOf, type Probe } from './probe';

/** After this many looks at far addresses, a row of like instruments is a rack. */
const ACQUITTALS = 3;

export type ProbeOutcome = Awaited<ReturnType<Transact>>;

/** Something is at the address that was asked. */
export function isAnswered(answer: ProbeOutcome): boolean {
  return answer.ok || isAnswer(answer.problem);
}

/** Works out what has answered a probe, and puts it on the bench. */
export class Identifier {
  /** By `readOf`: how often far addresses have ignored it. */
  private readonly acquittals = new Map<string, number>();

  constructor(
    private readonly host: SearchHost,
    private readonly asker: Asker,
    private readonly findings: Findings,
  ) {}

  async identify(probe: Probe, answer: ProbeOutcome): Promise<void> {
    const { findings } = this;
    const here = findings.at(probe);
    // A refusal where something has been found already is just that instrument, refusing.
    if (!answer.ok && here.length > 0) return;
    const everywhere = findings.everywhereBeside(probe);
    if (everywhere && (await this.isEverywhere(unknownDevice(everywhere), probe))) return;

    const families = this.candidates(probe, here);
    let found = await this.recogniseQuickly(probe, answer, families);
    if (here.length === 0) found ??= await this.recogniseAgain(probe, families);
    found ??= unknownDevice(here.length === 0 ? await this.plainest(probe) : probe);
    if (!this.isNew(found, here) || (found.model === UNKNOWN_MODEL && findings.mayBeAlias(probe))) return;
    const double = here.length === 0 ? this.doubleOf(found, probe) : undefined;
    if (double && (await this.isEverywhere(double, probe))) return;

    const isOpen = this.host.catalogue.rivalsFor(found.identity.serial).length > 0;
    const known = found.model === UNKNOWN_MODEL && !isOpen && this.host.isLive(probe);
    if (!known) await this.host.adopt(found);
    findings.add({ ...found, by: probe });
    // If that is not the make that this probe was meant for, the one that answered it may be there as well.
    const another = probe.families.length > 0 && !findings.isMeantFor(probe, found);
    if (answer.ok && found.model !== UNKNOWN_MODEL && another) await this.identify(probe, answer);
  }

  /**
   * Two makes can share an address, each ignoring the other's reads. One register of a map proves too little to
   * outrank a built-in model, or to count as a second instrument.
   */
  private candidates(probe: Probe, here: readonly Found[]): Family[] {
    const { catalogue } = this.host;
    const isBuiltIn = (family: Family): boolean => catalogue.builtIn.some((each) => each.family === family);
    if (here.some((found) => found.model !== UNKNOWN_MODEL)) return probe.families.filter(isBuiltIn);
    const odds = (family: Family): number =>
      4 * Number(isBuiltIn(family)) +
      2 * Number(probe.families.includes(family)) +
      Number(compatibleLines(family.lines[0], probe.line));
    return catalogue.families.toSorted((a, b) => odds(b) - odds(a));
  }

  /**
   * Takes the sweep's word for what this address answers and ignores, in place of asking again. And what ignores one
   * family's probe is of no family that refuses unknown registers.
   */
  private recogniseQuickly(
    probe: Probe,
    answer: ProbeOutcome,
    families: Family[],
  ): Promise<Found | undefined> {
    const { latencyMs } = this.host.master.peer(probe);
    let ignoresUnknown = false;
    const transact: Transact = async (place, request, options) => {
      const isThis = (other: Request | undefined): boolean => other?.pdu.join() === request.pdu.join();
      if (isThis(probe.request) && (answer.ok || isLastingRefusal(answer.problem))) return answer;
      const family = answer.ok ? families.find((each) => isThis(each.probe)) : undefined;
      if (!family) return this.asker.inTurn(place, request, options);
      const ignored =
        (ignoresUnknown && family.refusesUnknownRegisters) ||
        this.findings.silenceMs({ ...probe, request }) >= latencyMs;
      const result: ProbeOutcome = ignored
        ? fail({ code: 'no-reply' })
        : await this.asker.inTurn(place, request, options);
      ignoresUnknown ||= !result.ok && isSilence(result.problem);
      return result;
    };
    const isLast = (family: Family): number =>
      Number(
        answer.ok &&
          family.refusesUnknownRegisters &&
          !probe.families.includes(family) &&
          probe.families.some((own) => own.corroborate),
      );
    return this.recognise(
      probe,
      families.toSorted((a, b) => isLast(a) - isLast(b)),
      this.allowanceMs(probe),
      transact,
    );
  }

  /** A slow instrument's replies can each pass for the answer to the next read. So let them end, and time one. */
  private async recogniseAgain(probe: Probe, families: readonly Family[]): Promise<Found | undefined> {
    await this.asker.giveWay(true);
    await this.asker.listen(probe.line, SLOW_REPLY_MS);
    const options = { allowanceMs: PATIENT_MS, gapMs: GENEROUS_GAP_MS, probing: true };
    const answer = await this.asker.inTurn(probe, probe.request, options);
    const latencyMs = isAnswered(answer) ? this.asker.latencyMs : SLOW_REPLY_MS;
    return this.recognise(probe, families, Math.min(2 * latencyMs + 100, PATIENT_MS));
  }

  /** Answering under two stop bits does not show that it is set to them, and one is far more usual. */
  private async plainest(probe: Probe): Promise<Place> {
    if (probe.line.stopBits === 1) return probe;
    const place: Place = { address: probe.address, line: { ...probe.line, stopBits: 1 } };
    const options = { allowanceMs: this.allowanceMs(probe), gapMs: GENEROUS_GAP_MS, probing: true };
    return isAnswered(await this.asker.inTurn(place, probe.request, options)) ? place : probe;
  }

  private recognise(
    place: Place,
    families: readonly Family[],
    allowanceMs: number,
    transact = this.asker.inTurn,
  ): Promise<Found | undefined> {
    return recognise(this.host.catalogue, transact, onBus(this.host.bus, place), { allowanceMs }, families);
  }

  private allowanceMs(place: Place): number {
    const latencyMs = Math.max(this.asker.latencyMs, this.host.master.peer(place).latencyMs);
    return Math.min(1.5 * latencyMs + 25, PATIENT_MS);
  }

  private isNew(found: Found, here: readonly Found[]): boolean {
    if (here.some(({ model }) => model === found.model || found.model === UNKNOWN_MODEL)) return false;
    // Unless the other ignores registers it lacks, its answers could be what makes this model look probable.
    return (
      !found.unconfirmed || !here.some((other) => this.findings.familyOf(other)?.refusesUnknownRegisters)
    );
  }

  /** An earlier find that this may be, at another address. A model that names its address is unknown at the others. */
  private doubleOf(found: Found, probe: Probe): Found | undefined {
    const others = this.findings.beside(probe);
    const isVague = (other: Found): boolean => [found.model, other.model].includes(UNKNOWN_MODEL);
    return (
      others.find((other) => looksAlike(other, found)) ??
      others.find((other) => isVague(other) && readOf(other.by) === readOf(probe))
    );
  }

  private async isEverywhere(device: Found, probe: Probe): Promise<boolean> {
    const { line, request } = probe;
    const acquittals = this.acquittals.get(readOf(probe)) ?? 0;
    if (acquittals >= ACQUITTALS) return false;
    const allowanceMs = this.allowanceMs(probe);
    const options = { allowanceMs, gapMs: GENEROUS_GAP_MS, probing: true };
    const everywhere = await answersAtEveryAddress(device, {
      answersAt: async (address) => isAnswered(await this.asker.inTurn({ address, line }, request, options)),
      recogniseAt: (address) => this.recognise({ address, line }, this.candidates(probe, []), allowanceMs),
    });
    if (everywhere) this.findings.answersEverywhere(device, probe);
    else this.acquittals.set(readOf(probe), acquittals + 1);
    return everywhere;
  }
}
