/** Turns what a file says of where an instrument was into the `site` and `stays` of its entry. */
import { omit } from 'es-toolkit';
import type { Instrument } from '../model/instrument';
import { FIRST_SITE } from '../model/site';
import type { Sojourn, Whereabouts } from './sites';

/** Where two sojourns overlap, the one that began later holds. Time between two belongs to the earlier. */
export function whereaboutsOf(sojourns: readonly Sojourn[]): Whereabouts {
  const starts: { site: string; from: number }[] = [];
  const open: Sojourn[] = [];
  let at = -Infinity;
  const advance = (until: number): void => {
    for (let top = open.at(-1); top && at < until; top = open.at(-1)) {
      if (top.to <= at) open.pop();
      else {
        if (starts.at(-1)?.site !== top.site) starts.push({ site: top.site, from: at });
        at = Math.min(top.to, until);
      }
    }
    at = until;
  };
  for (const sojourn of sojourns.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    advance(sojourn.from);
    open.push(sojourn);
  }
  advance(Infinity);
  return {
    site: starts.at(-1)?.site,
    stays: starts
      .slice(1)
      .map(({ from }, index) => ({ site: starts[index]?.site ?? FIRST_SITE, until: from })),
  };
}

/** Leaves out the fields that say nothing, as entries of the first site do. */
export function withWhereabouts(
  entry: Instrument,
  { site = FIRST_SITE, stays = [] }: Whereabouts,
): Instrument {
  return {
    ...omit(entry, ['site', 'stays']),
    ...(site !== FIRST_SITE && { site }),
    ...(stays.length > 0 && { stays }),
  };
}
