import type { Progress, RestoreAnswers, RestoreOutcome } from '../../model/archive';
import { asImport, roundedStep } from '../../rules/imported-entries';
import { demoName } from '../../rules/names';
import type { CalibrationRecord } from '../../model/calibration';
import { ProblemError } from '../../model/problem';
import type { Gap } from '../../model/reading';
import type { BusSettings } from '../../model/settings';
import { damagedField } from '../../storage/shapes';
import { databaseName, type Database } from '../../storage/database';
import { Intake } from '../../storage/intake';
import type { Newcomers } from '../../storage/newcomers';
import type { Point } from '../../storage/points';
import { BUS_SETTINGS } from '../../storage/registry';
import type { Records } from '../../storage/schema';
import { allTimes } from '../../storage/stored-chunks';
import type { WriteTransaction } from '../../storage/transactions';
import { readContents, type Contents } from '../../storage/backup/contents';
import { mergeCorrections, outsideCorrections } from './corrections';
import { findDemo } from './demo-entries';
import { unpackFrames } from '../../storage/backup/frames';
import { chunkPoints, parseItem, type ItemOf } from '../../storage/backup/items';

/** From the instrument ids in the backup to those in this database. */
type Ids = ReadonlyMap<string, string>;

type Entry = ItemOf<'instrument'>['value'];

const RECORDS_AT_A_TIME = 500;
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
  const outcome = { records: 0, damaged: 0, preferences: {} };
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
    const ids = newcomers.idsForBackup(
      [...entries.values()].map((entry) =>
        strangers.has(entry.id) ? asImport(entry, inDemo ? entry.name : demoName(entry.name)) : entry,
      ),
      inDemo ? strangers : new Set(),
    );
    let done = 0;
    for await (const frame of unpackFrames(file, signal, true)) {
      const item = parseItem(frame);
      if (item.kind !== 'chunk') continue;
      const points = chunkPoints(item, frame.body);
      const timeStep = timeStepOf(item, points, entries.get(item.series.instrument));
      const inlet = intake.inlet(withIds(item.series, ids), timeStep);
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
        store === 'calibrations' ? (withIds(value, ids) as unknown as CalibrationRecord) : [],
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
    return async (tx) => {
      await mergeGaps(tx, [...(withIds(contents.gaps, ids) as Gap[]), ...endings], signal);
      await mergeSettings(tx, wholeDemo ? [] : contents.settings);
      outcome.records = await mergeRecords(tx, records, ids, signal);
      await mergeCorrections(tx, corrections);
    };
  });
  return { ...arrival, ...outcome };
}

function timeStepOf(
  { timeStep }: ItemOf<'chunk'>,
  points: readonly Point[],
  entry: Entry | undefined,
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
  return records.filter(({ store, value }) => {
    const field = damagedField(store as keyof Records, value);
    if (field === undefined || skipDamaged) return field === undefined;
    throw new ProblemError({
      code: 'backup-bad-record',
      record: value.id.slice(0, 60),
      detail: `${store}: ${field.slice(0, 60)}`,
    });
  });
}

/** A few hundred at once are much quicker than one by one, and a cancel is still heard. */
async function inBatches<T>(
  all: readonly T[],
  signal: AbortSignal,
  work: (each: T) => Promise<unknown>,
): Promise<void> {
  for (let start = 0; start < all.length; start += RECORDS_AT_A_TIME) {
    signal.throwIfAborted();
    await Promise.all(all.slice(start, start + RECORDS_AT_A_TIME).map(work));
  }
}

/** Replaces the ids in every field, at any depth, whose name begins with `instrument`. */
function withIds<T>(value: T, ids: Ids, field = ''): T {
  if (typeof value === 'string')
    return (field.startsWith('instrument') ? (ids.get(value) ?? value) : value) as T;
  if (Array.isArray(value)) return value.map((each: unknown) => withIds(each, ids, field)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withIds(each, ids, key)])) as T;
}

async function mergeGaps(tx: WriteTransaction, gaps: readonly Gap[], signal: AbortSignal): Promise<void> {
  const store = tx.objectStore('gaps');
  const key = ({ instrument, time, reason }: Gap): string => `${time} ${reason} ${instrument}`;
  const fresh = new Map(gaps.map((gap) => [key(gap), gap]));
  await inBatches([...new Set(gaps.map((gap) => gap.instrument))], signal, async (instrument) => {
    for (const gap of await store.index('byTime').getAll(allTimes(instrument))) fresh.delete(key(gap));
  });
  await inBatches([...fresh.values()], signal, async (gap) => store.add(gap));
}

/** Settings made here stay. The adapter is left out, because a browser's grant does not travel. */
async function mergeSettings(tx: WriteTransaction, settings: readonly ItemOf<'setting'>[]): Promise<void> {
  const store = tx.objectStore('settings');
  const taken = new Set(await store.getAllKeys());
  for (const { key, value } of settings) {
    if (taken.has(key)) continue;
    taken.add(key);
    const stored = value as BusSettings;
    await store.put(key === BUS_SETTINGS ? { ...stored, adapter: undefined } : stored, key);
  }
}

async function mergeRecords(
  tx: WriteTransaction,
  records: readonly ItemOf<'record'>[],
  ids: Ids,
  signal: AbortSignal,
): Promise<number> {
  const oldestFirst = records.toSorted((a, b) => a.value.updatedAt - b.value.updatedAt);
  const latest = new Map(oldestFirst.map((record) => [`${record.store} ${record.value.id}`, record]));
  let merged = 0;
  await inBatches([...latest.values()], signal, async ({ store: kind, value }) => {
    const store = tx.objectStore(kind as keyof Records);
    const here = await store.get(value.id);
    // A whole copy mends a damaged one, whichever is later.
    if (here && value.updatedAt <= here.updatedAt && !damagedField(kind as keyof Records, here)) return;
    await store.put(withIds(value, ids) as unknown as Records[keyof Records]);
    merged++;
  });
  return merged;
}
