/** Stores the six weeks that came before the demo's first reading. */
import type { CalibrationRecord } from '../../model/calibration';
import { MAIN_BUS, type Instrument } from '../../model/instrument';
import type { SiteVisit, VisitedChannel, WaterReading } from '../../model/site-visit';
import { MINUTE_MS } from '../../model/time';
import { localDay } from '../../rules/local-text';
import { siteNameAt } from '../../rules/site-ranges';
import { withFirstSite } from '../../rules/sites';
import { Random } from '../../simulator/random';
import {
  LOGGED_EVERY_MS,
  RIVER_PROBES,
  RiverHistory,
  withError,
  type RiverProbe,
} from '../../simulator/river-history';
import { Intake } from '../../storage/intake/intake';
import type { Point } from '../../storage/readings/points';
import { recordStore } from '../../storage/records/store';
import { byAge } from '../../storage/registry';
import type { Job } from '../archive/jobs';
import { withFindings } from '../visits/findings';
import { probeOf, withCriteria } from '../visits/new-visit';
import { CALIBRATION_MS, hundredths, OPERATOR, pastCalibration } from './calibrations';

/** After a visit's start. */
const LIFTED_MS = MINUTE_MS;
const CLEAN_MS = 10 * MINUTE_MS;
const RETURNED_MS = 50 * MINUTE_MS;
const SPIKE_NTU = 950;
const CELSIUS_NOISE = 0.02;
const REMARKS = ['', 'Silt and weed on all probes after the storm.', ''];

interface Deployed {
  readonly probe: RiverProbe;
  readonly entry: Instrument;
}

interface PastVisit {
  readonly visit: SiteVisit;
  readonly calibrations: readonly CalibrationRecord[];
}

/** The same at each try, so that one that was cut off leaves no doubles. */
function idOf(prefix: string, time: number, { id }: Instrument): string {
  return `${prefix}-${localDay(time).replaceAll('-', '')}-${id.slice(0, 8).toUpperCase()}`;
}

function channelOf(river: RiverHistory, { probe, entry }: Deployed, index: number): VisitedChannel {
  const { channel, unit, found } = probe;
  const { drift = 0, adjusted = false } = found[index] ?? {};
  const time = river.visits[index] ?? NaN;
  const read = (after: number, value: (truth: number) => number): WaterReading => {
    const truth = river.truth(time + after)[channel];
    return { time: time + after, value: hundredths(value(truth)), meter: hundredths(truth) };
  };
  return {
    ...{ instrument: entry.id, channel, unit, decimals: 2, asFound: [] },
    dirty: read(0, () => river.reading(probe, time)),
    clean: read(CLEAN_MS, (truth) => withError(probe, truth, drift)),
    last: read(RETURNED_MS, (truth) => withError(probe, truth, adjusted ? 0 : drift)),
  };
}

function pastVisits(
  river: RiverHistory,
  all: readonly Deployed[],
  first: Instrument,
  site: string,
): PastVisit[] {
  return river.visits.map((time, index) => {
    const calibrations = all.map(({ entry, probe }, place) => {
      const begun = time + CLEAN_MS + (place + 1) * MINUTE_MS + place * CALIBRATION_MS;
      return pastCalibration(idOf('DEMO', time, entry), entry, probe, index, begun);
    });
    const endedAt = time + RETURNED_MS;
    const visit: SiteVisit = {
      ...{ id: idOf('VISIT', time, first), time, updatedAt: endedAt, site, operator: OPERATOR, demo: true },
      ...{ liftedAt: time + LIFTED_MS, returnedAt: endedAt, endedAt, remark: REMARKS[index] },
      probes: all.map(({ entry }) => probeOf(entry)),
      channels: all.map((each) => withCriteria(channelOf(river, each, index), [])),
    };
    return { visit: withFindings(visit, calibrations), calibrations };
  });
}

function logOf(
  river: RiverHistory,
  { probe, entry }: Deployed,
  visits: readonly PastVisit[],
): [Point[], Point[]] {
  const random = new Random(entry.address);
  const [own, temperatures]: [Point[], Point[]] = [[], []];
  for (let time = river.start; time < river.end; time += LOGGED_EVERY_MS) {
    const visit = visits.find((each) => time > each.visit.time && time < each.visit.time + RETURNED_MS);
    const points = visit?.calibrations.find(({ instrument }) => instrument === entry.id)?.points ?? [];
    const inStandard = points[(time / LOGGED_EVERY_MS) % points.length]?.asFound;
    const quality = visit ? 'check' : 'good';
    const isSpike = time === river.spikeAt && probe.channel === 'turbidity';
    const value = isSpike ? SPIKE_NTU : (inStandard?.value ?? river.reading(probe, time));
    const celsius = inStandard?.celsius ?? river.truth(time).temperature;
    own.push({ time, quality, value: hundredths(value + probe.noise * random.scatter()) });
    temperatures.push({ time, quality, value: hundredths(celsius + CELSIUS_NOISE * random.scatter()) });
  }
  return [own, temperatures];
}

/** It does nothing until the demo has its instruments, or once it has been done. */
export async function addHistory({ db, signal }: Job): Promise<void> {
  const entries = (await db.getAll('instruments')).filter(({ bus }) => bus === MAIN_BUS).sort(byAge);
  const all = RIVER_PROBES.flatMap((probe) => {
    const entry = entries.find(({ model }) => model === probe.model);
    return entry ? { probe, entry } : [];
  });
  const [first] = entries;
  if (!first || all.length < RIVER_PROBES.length || (await db.get('marks', 'demo-history'))) return;
  const river = new RiverHistory(first.addedAt);
  const sites = withFirstSite(await recordStore(db, 'sites').between());
  const visits = pastVisits(river, all, first, siteNameAt(first, river.start, sites));
  await recordStore(db, 'calibrations').putAll(visits.flatMap(({ calibrations }) => calibrations));
  await recordStore(db, 'visits').putAll(visits.map(({ visit }) => visit));
  await Intake.run(db, signal, (intake) => {
    for (const deployed of all) {
      const [{ channel, unit }, instrument] = [deployed.probe, deployed.entry.id];
      const [own, temperatures] = logOf(river, deployed, visits);
      intake.inlet({ instrument, channel, unit }).points = own;
      intake.inlet({ instrument, channel: 'temperature', unit: '°C' }).points = temperatures;
    }
    return Promise.resolve(async (tx) => {
      await tx.objectStore('marks').put(river.end, 'demo-history');
    });
  });
}
