/** Identical adapters differ only by what is behind them. */
import type { Bench } from '../../bench/bench';
import { entriesOn } from '../../rules/places';
import { bestPairings, fitOf, type PortPairing } from '../../rules/recognition';
import type { Inquiry } from './inquiry';
import type { Placement } from './placing';

/** Two racks may differ only in their last addresses. */
const WITNESSES = 12;

interface Twins {
  /** One for each such adapter that is free and has opened. */
  readonly inquiries: readonly Inquiry[];
  /** The lines that have lost an adapter of this kind. */
  readonly buses: readonly string[];
  /** Whether several of this kind are the site's. If only one is, its twin is on some line that is not ours. */
  readonly several: boolean;
  /** Whether all that were allowed with it are plugged in, and each free one has opened. */
  readonly complete: boolean;
}

/** The line of each port that can be placed. */
export async function tellTwinsApart(bench: Bench, twins: Twins): Promise<Map<Inquiry, Placement>> {
  const { inquiries, buses, several, complete } = twins;
  const line = bench.bus(buses[0] ?? '').firstLine;
  await Promise.all(inquiries.map((inquiry) => inquiry.listen(line, buses)));
  const fits = (): number[][] =>
    inquiries.map((inquiry) =>
      buses.map((bus) => inquiry.overheardFit(bus) || fitOf(inquiry.heard.get(bus) ?? [])),
    );
  // A line that must stay silent could be behind any port until it has been heard.
  const heard = bestPairings(fits())[0] ?? [];
  if (buses.every((bus, index) => !bench.listensOn(bus) || heard.includes(index))) {
    const askable = buses.filter((bus) => !bench.listensOn(bus));
    for (const patience of ['quick', 'patient'] as const) {
      await Promise.all(
        inquiries.map((it) =>
          it.ask(askable, WITNESSES, patience, (bus) => it.proofsOf(bus) < (several ? 2 : 1)),
        ),
      );
      if (isSettled(bestPairings(fits()), buses.length)) break;
    }
  }

  const pairings = bestPairings(fits());
  const placed = new Map<Inquiry, Placement>();
  for (const [port, inquiry] of inquiries.entries()) {
    const bus = buses[pairings[0]?.[port] ?? -1];
    if (bus === undefined) continue;
    const rivals = buses.filter((other, index) => other !== bus && pairings.some((it) => it[port] === index));
    const guessed = pairings.some((it) => buses[it[port] ?? -1] !== bus);
    const proven = inquiry.proofsOf(bus) > 0 && !guessed;
    if (proven || several || (complete && !guessed))
      placed.set(inquiry, { bus, rivals, guessed, witnesses: inquiry.heard.get(bus) ?? [] });
  }
  return several && complete ? withTheRest(bench, twins, placed) : placed;
}

function isSettled([pairing, rival]: readonly PortPairing[], lines: number): boolean {
  return !rival && pairing?.filter((line) => line >= 0).length === lines;
}

/** The last port is the last line's, and so is any port if the lines that are left have nothing to mix up. */
function withTheRest(
  bench: Bench,
  { inquiries, buses }: Twins,
  placed: Map<Inquiry, Placement>,
): Map<Inquiry, Placement> {
  const ports = inquiries.filter((inquiry) => !placed.has(inquiry));
  const lines = buses.filter((bus) => ![...placed.values()].some((placement) => placement.bus === bus));
  const blank = lines.every((bus) => entriesOn(bus, bench.roster.all).length === 0 && !bench.listensOn(bus));
  if (ports.length !== lines.length || (lines.length > 1 && !blank)) return placed;
  for (const [index, inquiry] of ports.entries()) {
    const bus = lines[index] ?? '';
    placed.set(inquiry, { bus, rivals: [], witnesses: inquiry.heard.get(bus) ?? [] });
  }
  return placed;
}
