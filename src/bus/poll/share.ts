import type { Poller } from './poller';

/** After a round of polls, other work keeps the line for twice as long, up to this. */
const LONGEST_TURN_MS = 1500;
/** It keeps it for less, where an interval would otherwise stretch by more than this. */
const STRETCH = 1.17;

/** A poll that takes no longer holds nothing up. */
const QUICK_MS = 300;
/** The most of the line's time that quick polls take out of turn. */
const LIGHT_LOAD = 0.4;

export const isQuick = ({ usualMs }: Poller): boolean => usualMs <= QUICK_MS;

/** For how long a search or a command keeps the line after a round of polls. */
export function turnMs(roundMs: number, pollers: readonly Poller[]): number {
  const shortestMs = Math.min(...pollers.map(({ periodMs }) => periodMs || Infinity));
  // Where quick polls do not wait for a round, only the slow ones pay for a longer turn.
  const leastMs = outOfTurn(pollers).length > 0 || !pollers.some(isQuick) ? roundMs : roundMs / 2;
  const spareMs = Math.max(STRETCH * shortestMs - roundMs, leastMs);
  return Math.min(2 * roundMs, spareMs, LONGEST_TURN_MS);
}

/** A slow instrument makes rounds long and rare. These cost so little that they do not wait for one. */
export function outOfTurn(pollers: readonly Poller[]): readonly Poller[] {
  if (pollers.every(isQuick)) return [];
  const quick = pollers.filter((poller) => isQuick(poller) && poller.isSound && poller.periodMs > 0);
  const load = quick.reduce((sum, { usualMs, periodMs }) => sum + usualMs / periodMs, 0);
  return load <= LIGHT_LOAD ? quick : [];
}
