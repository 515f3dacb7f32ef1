import type { Progress, RestoreAnswers, RestoreOutcome } from '../../model/archive';
import { asImport, roundedStep } from '../../rules/imported-entries';
import { demoName } from '../../rules/names';
import type { Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import type { Gap } from '../../model/reading';
import { databaseName, type Database } from '../../storage/database';
import { Intake } from '../../storage/intake';
import type { Newcomers } from '../../storage/newcomers';
import type { Point } from '../../storage/points';
import { withIds, type InstrumentIds } from '../../storage/instrument-ids';
import { outlineOf } from '../../storage/records';
import { readContents, type Contents } from '../../storage/backup/contents';
import { takeRepairs } from '../repairs/from-backup';
import { mergeCorrections, outsideCorrections } from './corrections';
import { findDemo } from './demo-entries';
import { unpackFrames } from '../../storage/backup/frames';
import { chunkPoints, parseItem, type ItemOf } from '../../storage/backup/items';
import { mergeGaps, mergeRecords, mergeSettings, type MergedRecords } from './merge-records';

/** The demo's other records, such as its standards and alarms, would pass for real ones. */
const FROM_THE_DEMO = ['calibrations', 'changes', 'maps'];

/** Merges a backup into the database, all or nothing. It checks the whole file before it writes. */
export async function restoreBackup(
  db: Database,
  file: Blob,
  onProgress: Progress,
  signal: AbortSignal,
  answers: RestoreAnswers = {},
): Promise<RestoreOutcome> {
  const outcome = { damaged: 0, preferences: {} };
  let merged: MergedRecords = { records: 0, newer: 0, heldBack: 0 };
  const arrival = await Intake.run(db, signal, async (intake) => {
    const { instruments: newcomers } = intake;
    const contents = await readContents(file, signal, async (chunk, points, entry) => {
      if (newcomers.has(entry)) return;
      const timeStep = timeStepOf(chunk, points, entry);
      await intake.likeness.compare(entry.name, { ...chunk.series, points, timeStep });
    });
    const inDemo = db.name === databaseName(true);
    const { strangers, wholeDemo } = findStrangers(inDemo, contents, newcomers, answers);
    const wanted = contents.records.filter(({ store }) => !wholeDemo || FROM_THE_DEMO.includes(store));
    const records = wholeRecords(wanted, answers);
    outcome.damaged = wanted.length - records.length;
    outcome.preferences = contents.preferences;

    const entries = new Map(contents.instruments.map(({ value }) => [value.id, value]));
    const entryIds = newcomers.idsForBackup(
      [...entries.values()].map((entry) =>
        strangers.has(entry.id) ? asImport(entry, inDemo ? entry.name : demoName(entry.name)) : entry,
      ),
      inDemo ? strangers : new Set(),
    );
    const ids = withAliases(entryIds, contents);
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
    return async (tx) => {
      await mergeGaps(tx, [...contents.gaps.map((gap) => withIds('gaps', gap, ids)), ...endings], signal);
      await mergeSettings(tx, wholeDemo ? [] : contents.settings, ids);
      merged = await mergeRecords(tx, records, ids, signal);
      await mergeCorrections(tx, corrections);
      await takeRepairs(tx, [...entries.values()], ids, latest);
    };
  });
  return { ...arrival, ...outcome, ...merged };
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
): { strangers: ReadonlySet<string>; wholeDemo: boolean } {
  const { simulated, onlyDemo } = findDemo(contents);
  const entries = contents.instruments.map(({ value }) => value);
  const found = entries.filter(({ id }) => (onlyDemo || simulated.has(id)) !== inDemo);
  const strangers = new Set(found.map(({ id }) => id));
  if (inDemo || markDemo) return { strangers, wholeDemo: onlyDemo && !inDemo };
  if (onlyDemo) throw new ProblemError({ code: 'backup-demo' });
  const unseen = found.filter(({ id }) => !newcomers.hasId(id));
  if (unseen.length > 0)
    throw new ProblemError({ code: 'backup-part-demo', names: unseen.map(({ name }) => name).join(', ') });
  return { strangers, wholeDemo: false };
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
