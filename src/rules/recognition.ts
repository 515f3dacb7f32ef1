/** Which of the known lines an adapter is on, by what answers there. Pure: the callers ask. */
import type { DoubtReason, Instrument } from '../model/instrument';
import { samePlace } from '../model/line';

/** What an entry's place says of the entry. `alike` is its model, with nothing that tells one unit from another. */
export type Testimony = 'serial' | 'coefficients' | 'alike' | 'differs' | 'silent';

export interface Witness {
  readonly entry: Instrument;
  readonly says: Testimony;
}

export function isProof({ says }: Witness): boolean {
  return says === 'serial' || says === 'coefficients';
}

/** 2 for a serial number, 1 for coefficients of its own, and 0 if it cannot be told from another of its model. */
export function distinction({ serial, coefficients }: Instrument): number {
  return serial === undefined ? Number(coefficients?.individual === true) : 2;
}

const WEIGHTS: Readonly<Record<Testimony, number>> = {
  serial: 10_000,
  coefficients: 500,
  alike: 1,
  differs: -20,
  silent: 0,
};

/** How well a line fits: 0 if it does not. One probe can have been replaced, and any can have lost power. */
export function fitOf(witnesses: readonly Witness[]): number {
  const differing = witnesses.filter(({ says }) => says === 'differs');
  const agreeing = witnesses.filter(agrees);
  const refuted =
    differing.some(({ entry }) => entry.serial !== undefined) || differing.length >= agreeing.length;
  if (refuted && !agreeing.some(({ says }) => says === 'serial')) return 0;
  return witnesses.reduce((sum, { says }) => sum + WEIGHTS[says], 1000);
}

const agrees = ({ says }: Witness): boolean => says !== 'differs' && says !== 'silent';

/**
 * How many lookalikes answer decides nothing between sites: some may be switched off. A probe can be carried about, so
 * its serial number counts for no more than coefficients, and for nothing if all its neighbours have stayed behind.
 */
function rankOf(witnesses: readonly Witness[]): number {
  const [first, second] = witnesses.filter(agrees);
  const isCarried = first?.says === 'serial' && !second && witnesses.length > 1;
  const proofs = isCarried ? 0 : witnesses.filter(isProof).length;
  return 100 * proofs - witnesses.filter(({ says }) => says === 'differs').length;
}

/** Whether every witness of one line has answered, and no fewer than of the other. */
export function fitsAsWell(witnesses: readonly Witness[], other: readonly Witness[]): boolean {
  return witnesses.every(agrees) && witnesses.length >= other.filter(agrees).length;
}

/** The lines that fit best. */
export function bestLines(lines: ReadonlyMap<string, readonly Witness[]>): string[] {
  const ranked = [...lines]
    .filter(([, witnesses]) => fitOf(witnesses) > 0)
    .map(([bus, witnesses]) => ({ bus, rank: rankOf(witnesses) }));
  const best = Math.max(...ranked.map(({ rank }) => rank));
  return ranked.filter(({ rank }) => rank === best).map(({ bus }) => bus);
}

/** For an entry with no serial number, on the line that has just been connected. `vouched` ends an earlier doubt. */
export function judgeOnArrival(
  entry: Instrument,
  witnesses: readonly Witness[],
  afterDisconnect: boolean,
  all: readonly Instrument[],
): DoubtReason | 'vouched' | undefined {
  const own = witnesses.find((witness) => witness.entry.id === entry.id);
  const neighbours = witnesses.filter((witness) => witness !== own);
  const atStake = afterDisconnect && hasCorrectionAtStake(entry, all);
  if (neighbours.some(isProof)) return atStake && isContested(neighbours) ? 'disconnected' : 'vouched';
  const telling = neighbours.filter((witness) => distinction(witness.entry) > 0);
  const judges = telling.length > 0 ? telling : neighbours;
  if (judges.some(({ says }) => says === 'differs') && !judges.some(({ says }) => says === 'alike'))
    return 'neighbours';
  if (!afterDisconnect) return undefined;
  // With nobody there, silence is far likelier to be a power cut than a journey.
  const alone = neighbours.length > 0 && neighbours.every(({ says }) => says === 'silent');
  if (alone && own?.says === 'alike') return 'neighbours';
  return atStake ? 'disconnected' : undefined;
}

/** No more have proved to be themselves than have turned out to be others. */
export function isContested(witnesses: readonly Witness[]): boolean {
  const proofs = witnesses.filter(isProof).length;
  return proofs > 0 && witnesses.filter(({ says }) => says === 'differs').length >= proofs;
}

/**
 * It has a correction, or its unit may be one that has: an open question is answered for all of an entry's readings,
 * and a unit that was set aside at its place may be back.
 */
export function hasCorrectionAtStake(entry: Instrument, all: readonly Instrument[]): boolean {
  const mayBeBack = (other: Instrument): boolean =>
    other.setAside === true &&
    other.state === 'removed' &&
    other.model === entry.model &&
    samePlace(other, entry);
  const mayBe = all.filter((other) => entry.doubt?.of.includes(other.id) === true || mayBeBack(other));
  return entry.serial === undefined && [entry, ...mayBe].some(({ correction }) => correction);
}

/** For each port, the place of its line in the list, or -1. */
export type PortPairing = readonly number[];

/** Every best way to give identical adapters their lines. `fits[port][line]` is from `fitOf`. */
export function bestPairings(fits: readonly (readonly number[])[]): PortPairing[] {
  let best: { total: number; pairings: PortPairing[] } = { total: -1, pairings: [] };
  const extend = (pairing: PortPairing, total: number): void => {
    const row = fits[pairing.length];
    if (row) {
      for (const [line, fit] of row.entries())
        if (fit > 0 && !pairing.includes(line)) extend([...pairing, line], total + fit);
      extend([...pairing, -1], total);
    } else if (total > best.total) best = { total, pairings: [pairing] };
    else if (total === best.total) best.pairings.push(pairing);
  };
  extend([], 0);
  return best.pairings;
}
