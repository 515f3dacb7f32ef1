/** What the calibration screens list, without reading years of records for it. */
import { pick } from 'es-toolkit';
import type { CalibrationRecord } from '../../model/calibration';
import type { AgeingRecord, HistoryFilter, Standing } from '../../model/calibration-lists';
import type { ChangeRecord } from '../../model/change';
import type { Instrument } from '../../model/instrument';
import { matches } from '../../rules/calibration-search';
import { currentVersions, dueOf, type Due } from '../../rules/calibration-status';
import { dueEntries } from '../../rules/due-entries';
import { damagedField } from '../../storage/formats/upgrade';
import { passesBeforeLoss, type Pass } from '../../storage/seals/losses';
import type { BusContext } from '../context';
import { usableStores } from './stores';

const isWhole = (record: CalibrationRecord): boolean => damagedField('calibrations', record) === undefined;

/** The others are most of the changes, and `dueOf` passes over them. */
const bearsOnDue = (change: ChangeRecord): boolean =>
  change.endsCalibration || change.overrules !== undefined || change.altered !== undefined;

interface Known extends Standing {
  readonly due?: Due;
  /** The id of its latest record. */
  readonly latest?: string;
  /** The record that says that it has passed. */
  readonly pass?: Pass;
}

type Standings = Map<string, Known>;

/** Of every entry, and of whatever else has records. */
export async function readStandings(context: BusContext): Promise<Standings> {
  const [calibrations, changes] = [context.records('calibrations'), context.records('changes')];
  const [newer, newerChanges, bearing] = await Promise.all([
    calibrations.newer(),
    changes.newer(),
    changes.few('bearing-on-dues', bearsOnDue),
  ]);
  const entries = new Map(context.bench.roster.all.map((entry) => [entry.id, entry]));
  const due = (entry: Instrument, readable: readonly CalibrationRecord[]): Due =>
    dueOf(entry, { readable, newer }, { readable: bearing, newer: newerChanges });
  const standings = await calibrations.byInstrument<Known>(
    'standing',
    (records, id) => {
      const [entry, whole] = [entries.get(id), records.filter(isWhole)];
      const { name, id: latest } = currentVersions(whole).at(-1) ?? {};
      const found = entry && due(entry, whole);
      const passed = found?.state === 'passed' ? whole.find((each) => each.id === found.record) : undefined;
      const pass = passed && pick(passed, ['id', 'time']);
      return { name, latest, pass, damaged: records.length - whole.length, due: found };
    },
    (id) => [
      entries.get(id),
      newer,
      newerChanges,
      bearing
        .filter((change) => change.instrument === id || !change.endsCalibration)
        .map((change) => `${change.id} ${change.updatedAt} ${change.altered?.time ?? ''}`),
    ],
  );
  for (const [id, entry] of entries)
    if (!standings.has(id)) standings.set(id, { damaged: 0, due: due(entry, []) });
  await markLosses(context, standings);
  return standings;
}

async function markLosses({ db, bench }: BusContext, standings: Standings): Promise<void> {
  const passes = dueEntries(bench.roster.all).flatMap(({ entry }) => standings.get(entry.id)?.pass ?? []);
  const overtaken = await passesBeforeLoss(db, passes);
  for (const [id, standing] of standings) {
    const { due, pass } = standing;
    if (due && pass && overtaken.has(pass.id))
      standings.set(id, { ...standing, due: { ...due, beforeLoss: true } });
  }
}

/** For where no check of all the seals follows. It checks each one's latest record, and the one that its due rests on. */
export async function checkedStandings(context: BusContext): Promise<Standings> {
  const standings = await readStandings(context);
  const decisive = ({ due, latest }: Known): string[] =>
    due ? [due.record, latest].flatMap((id) => id ?? []) : [];
  const ids = new Set([...standings.values()].flatMap(decisive));
  const found = await context.records('calibrations').checked([...ids].map((id) => ({ id })));
  for (const [id, standing] of standings) {
    const altered = found.find((each) => each.altered && decisive(standing).includes(each.id));
    if (altered) standings.set(id, { ...standing, due: { state: 'altered', record: altered.id } });
  }
  return standings;
}

export function duesOf(standings: ReadonlyMap<string, { due?: Due }>): Record<string, Due> {
  return Object.fromEntries([...standings].flatMap(([id, { due }]) => (due ? [[id, due]] : [])));
}

/** The newest that pass the filter, each as last amended. */
export async function readHistory(
  context: BusContext,
  filter: HistoryFilter,
  limit: number,
): Promise<CalibrationRecord[]> {
  const found: CalibrationRecord[] = [];
  // An amendment has the time of its original, so all the versions of a record come together.
  let together: CalibrationRecord[] = [];
  const settle = (): void => {
    const current = currentVersions(together.reverse());
    found.push(...current.filter((record) => matches(record, filter)).reverse());
    together = [];
  };
  await usableStores(context).records.newestFirst(
    (record) => {
      if (record.time !== together[0]?.time) settle();
      together.push(record);
      return found.length < limit;
    },
    filter.instruments?.map((instrument) => ({ instrument, from: -Infinity, to: Infinity })),
  );
  settle();
  return found.slice(0, limit);
}

/** Each as last amended, unless it is altered. Those of one instrument are oldest first. */
export async function readAgeing(context: BusContext): Promise<AgeingRecord[]> {
  const all = await usableStores(context).records.byInstrument('ageing', (records) =>
    currentVersions(records)
      .filter(({ altered }) => !altered)
      .map(({ instrument, name, model, time, ending, amendment, before, after }): AgeingRecord => ({
        ...{ instrument, name, model, time, ending, amendment },
        before: before.filter(({ ages }) => ages),
        after: after.filter(({ ages }) => ages),
      })),
  );
  return [...all.values()].flat();
}
