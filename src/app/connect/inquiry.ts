import type { Bench } from '../../bench/bench';
import type { OpenPort } from '../../bus/listen/open-port';
import { Survey, type Patience } from '../../bus/survey';
import type { Instrument } from '../../model/instrument';
import { compatibleLines, type LineSettings } from '../../model/line';
import { entriesOn } from '../../rules/places';
import { distinction, hasCorrectionAtStake, isProof, type Witness } from '../../rules/recognition';

/** Every connection waits this long for a master that it may meet, and no longer. */
const LONGEST_PAUSE_MS = 10_500;

/** What one open port has shown of the known lines. */
export class Inquiry {
  /** By bus. */
  readonly heard = new Map<string, Witness[]>();
  private readonly survey: Survey;

  constructor(
    private readonly bench: Bench,
    readonly port: OpenPort,
  ) {
    this.survey = new Survey(bench.catalogue, port.master);
  }

  /** The most telling first, and of those the ones that answered last. */
  witnessesOf(bus: string): Instrument[] {
    const { bench } = this;
    const seenAt = ({ id }: Instrument): number => bench.findStation(id)?.view.latest?.time ?? 0;
    return entriesOn(bus, bench.roster.all)
      .filter(({ model, identified }) => identified && bench.catalogue.driverFor(model))
      .sort((a, b) => distinction(b) - distinction(a) || seenAt(b) - seenAt(a) || a.address - b.address);
  }

  hasCorrectionAtStake(bus: string): boolean {
    return this.witnessesOf(bus).some((entry) => hasCorrectionAtStake(entry, this.bench.roster.all));
  }

  proofsOf(bus: string): number {
    return this.heard.get(bus)?.filter(isProof).length ?? 0;
  }

  /** Sends nothing. It is patient if some of these lines are known to have another master. */
  listen(line: LineSettings, buses: readonly string[]): Promise<void> {
    const { bench } = this;
    const silent = buses.filter((bus) => bench.listensOn(bus));
    const expected = silent.map((bus) => bench.lineUseOf(bus)?.line ?? bench.bus(bus).firstLine);
    const pauses = silent.map((bus) => bench.lineUseOf(bus)?.pauseMs ?? 0);
    return this.port.listen(line, expected, Math.max(0, ...pauses.filter((ms) => ms <= LONGEST_PAUSE_MS)));
  }

  /** Asks the first witness of each line, then the second of each, and so on, for as long as `goOn` says. */
  async ask(
    buses: readonly string[],
    most: number,
    patience: Patience,
    goOn: (bus: string) => boolean,
  ): Promise<void> {
    const lines = buses.map((bus) => ({ bus, witnesses: this.witnessesOf(bus) }));
    for (let round = 0; round < most; round++) {
      for (const { bus, witnesses } of lines) {
        const entry = witnesses[round];
        if (this.port.otherMaster || this.port.lost) return;
        if (!entry || !goOn(bus)) continue;
        const others = this.heard.get(bus)?.filter((witness) => witness.entry.id !== entry.id) ?? [];
        this.heard.set(bus, [...others, { entry, says: await this.survey.ask(entry, patience) }]);
      }
    }
  }

  /** How well the other master's addresses fit a line. One that is known to have a master fits better than any other. */
  overheardFit(bus: string): number {
    const { bench, port } = this;
    if (!port.otherMaster) return 0;
    const { addresses, line } = port.otherMaster;
    const entries = entriesOn(bus, bench.roster.all);
    const asked = entries.filter(
      (it) => addresses.includes(it.address) && compatibleLines(it.line, line),
    ).length;
    const use = bench.lineUseOf(bus);
    const expected = use && compatibleLines(use.line ?? line, line) && (asked > 0 || entries.length === 0);
    return asked + (expected ? 1000 : 0);
  }
}
