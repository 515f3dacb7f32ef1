/** What has been read since the laptop came to this line turns out to be another site's. */
import { omit } from 'es-toolkit';
import { isLookalike } from '../../bench/doubts';
import type { Instrument } from '../../model/instrument';
import { unwrap } from '../../model/problem';
import { entriesOn } from '../../rules/places';
import { isMergedAway } from '../../rules/handovers';
import { entriesOfSite, movedTo, siteOf } from '../../rules/sites';
import type { SessionContext } from '../context';
import { answeredSince, displacedSince } from './whereabouts';

/**
 * `buses` gives the other site's bus for each of the present site's that has been read. None may be attached. The
 * present site gets its own instruments back, and keeps what they logged before `since`.
 */
export async function relocate(
  context: SessionContext,
  site: string,
  buses: ReadonlyMap<string, string>,
  since: number,
): Promise<void> {
  const { bench } = context;
  const { roster } = bench;
  const repairs = await context.repairs();
  const read = bench.view.filter((live) => buses.has(live.instrument.bus) && answeredSince(live, since));
  const earlier = read.map(({ instrument }) => instrument).filter(({ addedAt }) => addedAt < since);
  for (const { id } of earlier.filter(({ serial }) => serial === undefined)) {
    unwrap(await repairs.split(id, since));
  }

  const here = entriesOfSite(bench.sites.presentId, roster.all).filter(({ bus }) => buses.has(bus));
  const newcomers = here.filter((entry) => entry.addedAt >= since && !isMergedAway(entry));
  const travellers = here.filter(
    (entry) =>
      entry.addedAt < since && entry.serial !== undefined && earlier.some(({ id }) => id === entry.id),
  );
  const there = (entry: Instrument): Instrument => ({
    ...omit(entry, ['doubt', 'unproven']),
    bus: buses.get(entry.bus) ?? entry.bus,
  });
  const own = [...buses.values()].flatMap((bus) => entriesOn(bus, roster.all));
  await roster.replace([
    ...newcomers.map((entry) => ({ ...there(entry), site, name: roster.plainName(entry) })),
    ...travellers.map((entry) => there(movedTo(beforeLanding(entry, since), site, since))),
    ...displacedSince(bench, since).map((entry): Instrument => ({
      ...omit(entry, ['setAside']),
      state: 'active',
      coefficients: entry.coefficients ?? earlier.find(({ id }) => id === entry.id)?.coefficients,
    })),
  ]);
  await mergeLookalikes(context, newcomers, own);
}

/** A probe that came from a third site at this landing was never at the present one. */
function beforeLanding(entry: Instrument, since: number): Instrument {
  const last = entry.stays?.at(-1);
  return last && last.until >= since
    ? { ...entry, site: last.site, stays: entry.stays?.slice(0, -1) }
    : entry;
}

/** The user has said which site it is, so each of these is that site's instrument at its place. */
export async function mergeLookalikes(
  context: SessionContext,
  newcomers: readonly Instrument[],
  own: readonly Instrument[],
): Promise<void> {
  const { roster } = context.bench;
  const repairs = await context.repairs();
  for (const entry of newcomers
    .map(({ id }) => roster.entry(id))
    .filter(({ state }) => state !== 'removed')) {
    const into = own.find(
      (other) =>
        other.bus === entry.bus &&
        siteOf(other) === siteOf(entry) &&
        isLookalike(entry, { ...other, serial: entry.serial }),
    );
    if (!into) continue;
    const differs =
      entry.coefficients && into.coefficients && entry.coefficients.text !== into.coefficients.text;
    if (!differs) unwrap(await repairs.merge(entry.id, into.id));
    else {
      const doubt = { reason: 'coefficients', of: [into.id] } as const;
      await roster.replace([
        { ...into, state: 'removed', setAside: true },
        { ...entry, doubt },
      ]);
    }
  }
}

/** These have been logged since that time on their model alone, and their neighbours turn out to have all changed. */
export async function doubtSince(
  context: SessionContext,
  entries: readonly Instrument[],
  since: number,
): Promise<void> {
  const { roster } = context.bench;
  for (const { id } of entries) {
    // A calibration or a write that is under way refuses it, and the next review tries again.
    const split = await (await context.repairs()).split(id, since);
    if (split.ok)
      await roster.replace([{ ...roster.entry(split.value), doubt: { reason: 'neighbours', of: [id] } }]);
  }
}
