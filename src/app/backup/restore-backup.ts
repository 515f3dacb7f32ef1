import type { Progress, RestoreAnswers, RestoreOutcome } from '../../model/archive';
import type { ChangeRecord } from '../../model/change';
import type { Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import type { Gap } from '../../model/reading';
import type { Site } from '../../model/site';
import { asImport, roundedStep } from '../../rules/imported-entries';
import { demoName, nameInFiles } from '../../rules/names';
import { withWhereabouts } from '../../rules/sojourns';
import { readContents, type Contents } from '../../storage/backup/contents';
import { unpackFrames } from '../../storage/backup/frames';
import { chunkPoints, parseItem, type ItemOf } from '../../storage/backup/items';
import { databaseName, type Database } from '../../storage/database';
import { withIds, type InstrumentIds } from '../../storage/formats/instrument-ids';
import { findAddedSojourns, storeAddedSojourns } from '../../storage/intake/added-sojourns';
import { Intake } from '../../storage/intake/intake';
import type { Newcomers } from '../../storage/intake/newcomers';
import { addSiteAliases } from '../../storage/intake/site-aliases';
import { checkSitesUnchanged, firstBusOf, readSitesHere } from '../../storage/intake/sites-here';
import type { Point } from '../../storage/readings/points';
import { isReadable, outlineOf } from '../../storage/records/store';
import { auditChains } from '../../storage/seals/audit';
import { sealMade } from '../../storage/seals/put';
import { takeRepairs } from '../repairs/from-backup';
import { ArrivingSites } from './arriving-sites';
import { mergeCorrections, outsideCorrections } from './corrections';
import { findDemo } from './demo-entries';
import { mergeGaps, mergeRecords, mergeSettings, type MergedRecords } from './merge-records';
import { siftSealed } from './sift-sealed';

/** The demo's other records, such as its standards and alarms, would pass for real ones. */
const FROM_THE_DEMO = [
  'approvals',
  'calibrations',
  'chains',
  'changes',
  'maps',
  'reviews',
  'seals',
  'visits',
];

/** Merges a backup into the database, all or nothing. It checks the whole file before it writes. */
export async function restoreBackup(
  db: Database,
  file: Blob,
  onProgress: Progress,
  signal: AbortSignal,
  answers: RestoreAnswers = {},
): Promise<RestoreOutcome> {
  const outcome = { damaged: 0, altered: 0, refused: 0, preferences: {}, newSites: [] as string[] };
  let merged: MergedRecords = { records: 0, newer: 0, heldBack: 0 };
  let made: ChangeRecord[] = [];
  const arrival = await Intake.run(db, signal, async (intake) => {
    const { instruments: newcomers } = intake;
    const contents = await readContents(file, signal, async (chunk, points, entry) => {
      if (newcomers.has(entry)) return;
      const timeStep = timeStepOf(chunk, points, entry);
      await intake.likeness.compare(entry.id, [entry.name, nameInFiles(entry)], {
        ...chunk.series,
        points,
        timeStep,
      });
    });
    const inDemo = db.name === databaseName(true);
    const { strangers, wholeDemo, ownSites } = findStrangers(inDemo, contents, newcomers, answers);
    const wanted = contents.records.filter(({ store }) => !wholeDemo || FROM_THE_DEMO.includes(store));
    const whole = wholeRecords(wanted, answers);
    const { records, altered, refused } = await siftSealed(db, whole, signal);
    Object.assign(outcome, { damaged: wanted.length - whole.length, altered, refused });
    outcome.preferences = contents.preferences;

    const entries = new Map(contents.instruments.map(({ value }) => [value.id, value]));
    const here = await readSitesHere(db);
    const sites = new ArrivingSites(
      here,
      ownSites ? records : [],
      [...entries.values()].filter(({ id }) => !strangers.has(id)),
      // The demo has the same first site everywhere.
      ownSites && !inDemo ? contents : { site: undefined, siteAliases: undefined },
    );
    outcome.newSites = sites.newNames;
    const placed = [...entries.values()].map((entry) =>
      strangers.has(entry.id) ? asStranger(entry, inDemo, here.present) : sites.placed(entry),
    );
    const entryIds = newcomers.idsForBackup(placed, inDemo ? strangers : new Set(), sites.sites);
    const ids = withAliases(entryIds, contents);
    intake.expectRepairsOf([...entries.values()], ids);
    let done = 0;
    for await (const frame of unpackFrames(file, signal, true)) {
      const item = parseItem(frame);
      if (item.kind !== 'chunk') continue;
      const points = chunkPoints(item, frame.body);
      const timeStep = timeStepOf(item, points, entries.get(item.series.instrument));
      const instrument = ids.get(item.series.instrument) ?? item.series.instrument;
      const inlet = intake.inlet({ ...item.series, instrument }, timeStep);
      for (const point of points)
        inlet.points.push(timeStep === 1 ? point : { ...point, timeStep, valueStep: 0 });
      await intake.drain();
      onProgress((done += item.count) / contents.readings);
    }
    await intake.flush();

    const sojourns = await findAddedSojourns(
      db,
      placed.flatMap((entry) => {
        const stored = newcomers.stored(ids.get(entry.id) ?? entry.id);
        return stored && !strangers.has(entry.id) ? [[stored, entry] as const] : [];
      }),
      signal,
    );
    const arrivals = new Set([...newcomers.added, ...newcomers.completed].map(({ id }) => id));
    const corrections = await outsideCorrections(
      db,
      records.flatMap(({ store, value }) =>
        store === 'calibrations' ? outlineOf(withIds(store, value, ids)) : [],
      ),
      [...entries.values()]
        .filter(({ id }) => !strangers.has(id))
        .map((entry) => ({ ...entry, id: ids.get(entry.id) ?? entry.id }))
        .filter(({ id }) => !arrivals.has(id)),
    );
    // Without this, a chart would join the last reading there to the first one here.
    const endings = contents.instruments.flatMap(({ value, loggedUntil: time }): Gap[] => {
      const instrument = ids.get(value.id) ?? value.id;
      return arrivals.has(instrument) && time !== undefined
        ? [{ instrument, time, reason: 'app-closed' }]
        : [];
    });
    const latest = await db.getAll('latest');
    const toMerge = [
      ...records.filter(({ store, value }) => store !== 'sites' || (ownSites && !isReadable(store, value))),
      ...sites.changed.map((site) => ({ store: 'sites' as const, value: { ...site } })),
    ];
    return async (tx) => {
      await checkSitesUnchanged(tx, here);
      await addSiteAliases(tx, sites.aliases);
      await storeAddedSojourns(tx, sojourns);
      await mergeGaps(tx, [...contents.gaps.map((gap) => withIds('gaps', gap, ids)), ...endings], signal);
      await mergeSettings(tx, wholeDemo ? [] : contents.settings, ids, sites);
      merged = await mergeRecords(tx, toMerge, ids, signal);
      made = await mergeCorrections(tx, corrections);
      await takeRepairs(tx, [...entries.values()], ids, latest);
    };
  });
  await sealMade(db, 'changes', made);
  // The restore has been committed, so nothing may fail it now.
  const chains = await auditChains(db).catch(() => []);
  return { ...arrival, ...outcome, ...merged, breaks: chains.flatMap(({ breaks }) => breaks).length };
}

/** Its site stays behind, or a simulated plant would pass for a real one. */
function asStranger(entry: Instrument, inDemo: boolean, present: Site): Instrument {
  const name = inDemo ? nameInFiles(entry) : demoName(nameInFiles(entry));
  return { ...withWhereabouts(asImport(entry, name), { site: present.id }), bus: firstBusOf(present) };
}

function withAliases(ids: InstrumentIds, { instruments }: Contents): InstrumentIds {
  const aliased = instruments.flatMap(({ value: { id }, aliases = [] }) =>
    aliases.map((alias) => [alias, ids.get(id) ?? id] as const),
  );
  return new Map([...aliased, ...ids]);
}

function timeStepOf(
  { timeStep }: ItemOf<'chunk'>,
  points: readonly Point[],
  entry: Instrument | undefined,
): number {
  const step = timeStep ?? (entry ? roundedStep(entry) : 1);
  return points.every(({ time }) => time % step === 0) ? step : 1;
}

/** The ids of real instruments that come into the demo, or of simulated ones that the user lets onto the real bench. */
function findStrangers(
  inDemo: boolean,
  contents: Contents,
  newcomers: Newcomers,
  { markDemo }: RestoreAnswers,
): { strangers: ReadonlySet<string>; wholeDemo: boolean; ownSites: boolean } {
  const { simulated, onlyDemo } = findDemo(contents);
  const entries = contents.instruments.map(({ value }) => value);
  const found = entries.filter(({ id }) => (onlyDemo || simulated.has(id)) !== inDemo);
  const strangers = new Set(found.map(({ id }) => id));
  const ownSites = onlyDemo === inDemo;
  if (inDemo || markDemo) return { strangers, wholeDemo: onlyDemo && !inDemo, ownSites };
  if (onlyDemo) throw new ProblemError({ code: 'backup-demo' });
  const unseen = found.filter(({ id }) => !newcomers.stored(id));
  if (unseen.length > 0)
    throw new ProblemError({ code: 'backup-part-demo', names: unseen.map(({ name }) => name).join(', ') });
  return { strangers, wholeDemo: false, ownSites };
}

function wholeRecords(records: Contents['records'], { skipDamaged }: RestoreAnswers): Contents['records'] {
  return records.filter(({ store, value, damage }) => {
    if (damage === undefined || skipDamaged) return damage === undefined;
    throw new ProblemError({
      code: 'backup-bad-record',
      record: value.id.slice(0, 60),
      detail: `${store}: ${damage.slice(0, 60)}`,
    });
  });
}
