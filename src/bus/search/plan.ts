/** Which reads a search sends, in which order, and how long it waits for each. */
import type { Family } from '../../instruments/family';
import type { Request } from '../../modbus/request';
import type { SearchDepth } from '../../model/bus-state';
import { lineLabel, sameLine, type LineSettings, type Place } from '../../model/line';

export interface SearchRead extends Place {
  readonly request: Request;
  /** The families that this read is meant for. */
  readonly families: readonly Family[];
  /**
   * `patient` is short once something has been found, and long while the line still seems empty. `lone` is an
   * early second look at address 1 of an empty line, because most users have one new instrument.
   */
  readonly wait: 'quick' | 'long' | 'patient' | 'lone';
  /** A late reply is overheard during the next probe, but not if the line settings have changed for that one. */
  readonly endsSweep: boolean;
}

/** Low addresses first. A change of line settings reopens the port, so each block is swept once per setting. */
const BLOCKS = [
  [1, 1],
  [2, 5],
  [6, 16],
  [17, 32],
  [33, 64],
  [65, 128],
  [129, 255],
] as const;

/** Where nearly every instrument is. Here no probe is spared. */
const COMMON_ADDRESSES = 16;
export const FIRST_ADDRESSES = 5;

interface Sweep {
  readonly line: LineSettings;
  readonly request: Request;
  readonly families: Family[];
}

function sweepsOf(families: readonly Family[], lines: (family: Family) => readonly LineSettings[]): Sweep[] {
  const sweeps = new Map<string, Sweep>();
  for (const family of families) {
    for (const request of [family.probe ?? [], family.shortProbe ?? []].flat()) {
      for (const line of lines(family)) {
        const key = `${lineLabel(line)} ${request.pdu.join()}`;
        const sweep = sweeps.get(key) ?? { line, request, families: [] };
        sweeps.set(key, sweep);
        sweep.families.push(family);
      }
    }
  }
  const all = [...sweeps.values()];
  const firstWithLine = ({ line }: Sweep): number => all.findIndex((sweep) => sameLine(sweep.line, line));
  return all.toSorted((a, b) => firstWithLine(a) - firstWithLine(b));
}

function covers({ families, request }: Sweep, address: number): boolean {
  return families.some(({ addresses: { min, max }, shortProbe }) => {
    const last = shortProbe?.pdu.join() === request.pdu.join() ? Math.min(max, COMMON_ADDRESSES) : max;
    return address >= min && address <= last;
  });
}

/** A family that refuses unknown registers gives itself away to any other sweep on its line settings. */
function isSpared(sweep: Sweep, address: number, sweeps: readonly Sweep[]): boolean {
  const givesItselfAway = ({ families }: Sweep): boolean =>
    families.every((family) => family.refusesUnknownRegisters);
  return (
    address > COMMON_ADDRESSES &&
    givesItselfAway(sweep) &&
    sweeps.some(
      (other) => !givesItselfAway(other) && sameLine(other.line, sweep.line) && covers(other, address),
    )
  );
}

function block(
  sweeps: readonly Sweep[],
  [first, last]: readonly [number, number],
  wait: SearchRead['wait'],
): SearchRead[] {
  const addresses = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return sweeps.flatMap((sweep) =>
    addresses
      .filter((address) => covers(sweep, address) && !(wait === 'quick' && isSpared(sweep, address, sweeps)))
      .map((address, index, swept) => ({ ...sweep, address, wait, endsSweep: index === swept.length - 1 })),
  );
}

/** Whether this probe can be left out, given the addresses found so far. */
export function isNeedless({ address, wait }: SearchRead, found: readonly number[]): boolean {
  if (wait === 'lone') return found.length > 0;
  // The patient sweep is soon enough to find a second make at an address that is taken. Not so at address 1,
  // where every new instrument starts.
  return wait === 'quick' && address > 1 && address <= FIRST_ADDRESSES && found.includes(address);
}

export function searchPlan(families: readonly Family[], depth: SearchDepth): SearchRead[] {
  const factory = sweepsOf(families, (family) => family.lines.slice(0, 1));
  const others = sweepsOf(families, (family) => family.lines.slice(1));
  return BLOCKS.flatMap((addresses) => [
    ...(depth === 'quick'
      ? block(factory, addresses, 'quick')
      : block([...factory, ...others], addresses, 'long')),
    ...(addresses[1] === FIRST_ADDRESSES ? block(factory, [1, 1], 'lone') : []),
    ...(addresses[1] === COMMON_ADDRESSES ? block(factory, [1, FIRST_ADDRESSES], 'patient') : []),
  ]);
}
