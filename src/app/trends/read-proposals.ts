import type { SeriesName } from '../../model/series-name';
import { seriesKey } from '../../model/series-name';
import type { SiteVisit } from '../../model/site-visit';
import { mayHaveAdjusted } from '../../rules/calibration-status';
import {
  proposalsOf,
  unconvertedLogs,
  type Adjustment,
  type ProbeHistory,
  type VisitProposals,
} from '../../rules/proposals';
import { periodsOf } from '../../rules/sites';
import { counts } from '../../rules/visit-errors';
import { openSeries } from '../../series/reader';
import type { Database } from '../../storage/database';
import { wholeRecords } from '../../storage/records/whole';
import { read } from '../../storage/transactions';

/** Of every visit that counts, oldest first. Rejects if storage fails. */
export async function readProposals(db: Database): Promise<VisitProposals[]> {
  const visits = (await read(db, ['visits'], (tx) => wholeRecords(tx, 'visits'))).filter(counts);
  const instruments = [
    ...new Set(visits.flatMap(({ channels }) => channels.map(({ instrument }) => instrument))),
  ];
  if (instruments.length === 0) return [];
  const [reviews, calibrations, changes] = await read(db, ['reviews', 'calibrations', 'changes'], (tx) =>
    Promise.all([
      wholeRecords(tx, 'reviews', instruments),
      wholeRecords(tx, 'calibrations', instruments),
      wholeRecords(tx, 'changes', instruments),
    ]),
  );
  const adjustments: Adjustment[] = [
    ...calibrations.flatMap((record) => {
      const { instrument, channel, inForceFrom: time } = record;
      return time !== undefined && mayHaveAdjusted(record) ? { instrument, channel, time } : [];
    }),
    // Coefficients that were edited as settings.
    ...changes
      .filter(
        ({ endsCalibration, calibration, outcome }) =>
          endsCalibration && !calibration && outcome !== 'not-applied',
      )
      .map(({ instrument, time }) => ({ instrument, time })),
  ];
  const { entries, logs } = await openSeries(db, { instruments }, (open) => ({
    entries: new Map(open.instruments.map((entry) => [entry.id, entry])),
    logs: open.readers.map(({ name, extent: { first, last } }) => ({ ...name, first, last })),
  }));
  const firsts = new Map(logs.map((log) => [seriesKey(log), log.first]));
  const loggedSince = (visit: SiteVisit, series: SeriesName): number | undefined => {
    const [first, entry] = [firsts.get(seriesKey(series)), entries.get(series.instrument)];
    const arrival = entry && periodsOf(entry).findLast(({ from }) => from <= visit.time)?.from;
    return first === undefined ? undefined : Math.max(first, arrival ?? first);
  };
  return visits.map((visit) => {
    const history: ProbeHistory = {
      ...{ visits, adjustments, reviews, logs },
      loggedSince: (series) => loggedSince(visit, series),
    };
    const proposals = proposalsOf(visit, history);
    return { visit, proposals, unconverted: unconvertedLogs(visit, proposals, history) };
  });
}
