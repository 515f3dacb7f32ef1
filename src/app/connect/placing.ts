/** Works out which line an adapter has been connected to, before anything on it is logged. */
import type { Bench } from '../../bench/bench';
import type { Clock } from '../../modbus/clock';
import { bestLines, fitsAsWell, type Witness } from '../../rules/recognition';
import type { Inquiry } from './inquiry';

/** Enough to tell one line from another without making a reload slow. */
const WITNESSES = 4;
/** One probe may have come along from another site. */
const ENOUGH_PROOFS = 2;
/** For how long other sites are looked for, while nothing is logged. */
const LOOK_AROUND_MS = { attended: 6000, unattended: 2000 };

/** An adapter that has been away this long may have been pulled out and taken to another plant. */
const JOURNEY_MS = 600_000;

export interface Question {
  /** The present site's lines that it may be on, the likeliest first. */
  readonly own: readonly [string, ...string[]];
  /** Other sites' lines. */
  readonly others: readonly string[];
  /** The user has connected it. */
  readonly attended: boolean;
  /** It is one more adapter, and so may well be on none of them. */
  readonly added?: boolean;
}

export interface Placement {
  readonly bus: string;
  /** Other lines that fit as well. */
  readonly rivals: readonly string[];
  readonly witnesses: readonly Witness[];
  /** It may be a lookalike's line, though no other fits this port. */
  readonly guessed?: boolean;
}

/** The lines that fit best, the present site's first. Undefined if it could be found out only by sending, and may not. */
export async function linesThatFit(
  bench: Bench,
  clock: Clock,
  inquiry: Inquiry,
  { own, others, attended, added }: Question,
): Promise<string[] | undefined> {
  const silent = own.some((bus) => bench.listensOn(bus));
  const all = [...own, ...others];
  if (silent && !added && (all.length === 1 || !attended)) return [];
  await inquiry.listen(bench.bus(own[0]).firstLine, attended ? all : own);
  if (!silent && (added === true || needsAsking(inquiry, all)))
    await ask(clock, inquiry, { own, others, attended });
  if (inquiry.port.otherMaster) return overheard(inquiry, attended ? all : own);
  if (silent && own.length > 1) return undefined;
  // With nothing heard and nothing asked, it may be any line whose master is slow.
  if (silent && !added) return all.filter((bus) => bench.listensOn(bus));

  const best = bestLines(inquiry.heard).sort((a, b) => all.indexOf(a) - all.indexOf(b));
  if (attended) return best;
  const heard = (bus: string): readonly Witness[] => inquiry.heard.get(bus) ?? [];
  const lastReadAt = Math.max(...bench.view.map(({ latest }) => latest?.time ?? -Infinity));
  const mayHaveTravelled = best[0] === own[0] && clock.wallTime() - lastReadAt > JOURNEY_MS;
  // With nobody there to ask, only proof takes the log away from its site, and only a long absence puts it in doubt.
  return best.filter(
    (bus) =>
      own.includes(bus) ||
      (mayHaveTravelled
        ? fitsAsWell(heard(bus), heard(own[0]))
        : best[0] !== own[0] && inquiry.proofsOf(bus) > 0),
  );
}

/** On the only line that it can be, each poll checks its own instrument. Only neighbours are left to ask about. */
function needsAsking(inquiry: Inquiry, [bus = '', another]: readonly string[]): boolean {
  const witnesses = inquiry.witnessesOf(bus);
  return (
    another !== undefined || (witnesses.length > 1 && witnesses.some(({ serial }) => serial === undefined))
  );
}

async function ask(clock: Clock, inquiry: Inquiry, { own, others, attended }: Question): Promise<void> {
  const mayBeElsewhere = own.length + others.length > 1 || (attended && inquiry.hasCorrectionAtStake(own[0]));
  const enough = mayBeElsewhere ? ENOUGH_PROOFS : 1;
  const unproven = (): boolean => [...own, ...others].every((bus) => inquiry.proofsOf(bus) < enough);
  const nothingFits = (): boolean => bestLines(inquiry.heard).length === 0;
  if (others.length > 0) {
    const until = clock.now() + LOOK_AROUND_MS[attended ? 'attended' : 'unattended'];
    await inquiry.ask([...own, ...others], WITNESSES, 'quick', () => unproven() && clock.now() < until);
    if (attended)
      await inquiry.ask(
        [...own, ...others],
        WITNESSES,
        'patient',
        () => nothingFits() && clock.now() < until,
      );
  }
  // A slow instrument must not count as gone, where that would put its neighbours in doubt.
  const best = bestLines(inquiry.heard);
  await inquiry.ask(best.length > 0 ? best : own, WITNESSES, 'patient', unproven);
}

function overheard(inquiry: Inquiry, buses: readonly string[]): string[] {
  const best = Math.max(1, ...buses.map((bus) => inquiry.overheardFit(bus)));
  return buses.filter((bus) => inquiry.overheardFit(bus) === best);
}
