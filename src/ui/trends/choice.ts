/** What the user has chosen to see. It is kept in this browser, apart for the demo. */
import * as v from 'valibot';
import { channelIds } from '../../instruments/driver';
import { EXCLUSIONS } from '../../model/review';
import { DAY_MS } from '../../model/time';
import { type StoredTrace, type Trend } from '../../model/trend';
import { hasBeenAt, siteOf } from '../../rules/sites';
import { app } from '../app';
import { Preference } from '../settings/preference';
import type { View } from './view';
import { seriesKey } from '../../model/series-name';

export const SCALES = ['auto', 'fixed', 'normalised'] as const;

const MOST_ON_PAGE = 4;

const finite = v.pipe(v.number(), v.finite());
const time = v.pipe(v.number(), v.minValue(-1e7 * DAY_MS), v.maxValue(1e7 * DAY_MS));

const ViewSchema: v.GenericSchema<View> = v.union([
  v.object({ kind: v.literal('live'), spanMs: v.pipe(time, v.minValue(1)) }),
  v.object({ kind: v.literal('all') }),
  v.object({ kind: v.literal('run'), id: v.string() }),
  v.pipe(
    v.object({ kind: v.literal('fixed'), from: time, to: time }),
    v.check(({ from, to }) => from < to),
  ),
]);

const LimitsSchema = v.object({
  unit: v.string(),
  channel: v.optional(v.string()),
  low: v.optional(finite),
  high: v.optional(finite),
});

export type Limits = v.InferOutput<typeof LimitsSchema>;

const ChoiceSchema = v.object({
  /** Until the user picks them, the traces and the view follow the bench. */
  traces: v.optional(v.array(v.string())),
  view: v.optional(ViewSchema),
  scale: v.picklist(SCALES),
  limits: v.array(LimitsSchema),
  /** All lines share one plot. */
  overlay: v.optional(v.boolean()),
  /** What the statistics do not count. */
  leaveOut: v.optional(v.array(v.picklist(EXCLUSIONS)), ['bad']),
});

export type TrendChoice = v.InferOutput<typeof ChoiceSchema>;

export const PLAIN_CHOICE: TrendChoice = { scale: 'auto', limits: [], leaveOut: ['bad'] };

const remembered = new Preference(app.demo ? 'demo-trends-1' : 'trends-1');

export function loadChoice(): TrendChoice {
  try {
    return v.parse(ChoiceSchema, JSON.parse(remembered.get() ?? ''));
  } catch {
    return PLAIN_CHOICE;
  }
}

export function saveChoice(choice: TrendChoice): void {
  remembered.set(JSON.stringify(choice));
}

type Stock = Pick<Trend, 'stored' | 'instruments'>;

/** If all that was chosen has since been deleted, the chart goes back to the bench. */
export function chosenTraces(
  keys: readonly string[] | undefined,
  stock: Stock,
  site?: string,
): StoredTrace[] {
  const stored = new Map(stock.stored.map((trace) => [seriesKey(trace), trace]));
  const chosen = keys?.flatMap((key) => stored.get(key) ?? []) ?? [];
  return chosen.length > 0 || keys?.length === 0 ? chosen : mainTraces(stock, site);
}

/** What an instrument logs now, or logged last, for its own page. */
export function latestTraces(own: readonly StoredTrace[]): StoredTrace[] {
  const superseded = (trace: StoredTrace): boolean =>
    own.some(({ channel, last }) => channel === trace.channel && last > trace.last);
  return own.filter((trace) => !superseded(trace)).slice(0, MOST_ON_PAGE);
}

/** The main channel of each instrument of the site, or of the bench, in its latest unit. Or else those of the latest log. */
function mainTraces({ stored, instruments }: Stock, site: string | undefined): StoredTrace[] {
  const latestFirst = stored.toSorted((a, b) => b.last - a.last);
  const bench = instruments
    .filter(({ state }) => state !== 'removed')
    .filter((entry) => (site ? hasBeenAt(entry, site) : siteOf(entry) === (app.state?.site ?? siteOf(entry))))
    .flatMap(({ id, model }) => {
      const own = latestFirst.filter(({ instrument }) => instrument === id);
      const driver = app.catalogue.driverFor(model);
      const [main] = driver
        ? channelIds(
            driver,
            own.map(({ channel }) => channel),
          )
        : [];
      return own.find(({ channel }) => channel === main) ?? own[0] ?? [];
    });
  return bench.length > 0
    ? bench
    : latestTraces(stored.filter(({ instrument }) => instrument === latestFirst[0]?.instrument));
}
