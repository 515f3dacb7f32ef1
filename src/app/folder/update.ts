/** One round of bringing the folder up to date. */
import type { Preferences } from '../../model/archive';
import type { DayFiles, DayPart, Folder } from '../../model/folder';
import { ProblemError } from '../../model/problem';
import { Handovers } from '../../rules/handovers';
import { databaseName } from '../../storage/database';
import { changeFolder, readAllDayFiles, readDayFiles } from '../../storage/folder-marks';
import { betweenJobs } from '../archive/jobs';
import { backUp } from '../backup/write-backup';
import { takeCensus, type Census, type SiteDay } from './census';
import { DayWriter, NOT_WHOLE, type FolderJob } from './day-writer';
import { writeProblem } from './write-problem';

const KEPT_BACKUPS = 5;
const MAX_SITE_IN_NAME = 60;

/** The import knows the demo's files by this. */
function prefixOf({ db }: FolderJob): string {
  return db.name === databaseName(true) ? 'probebook-demo' : 'probebook';
}

function newDay(job: FolderJob, { site, siteName, day }: SiteDay): DayFiles {
  const name = siteName
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .slice(0, MAX_SITE_IN_NAME)
    // Half a character, and the word that would make these the demo's files.
    .replace(/\p{Cs}/u, '')
    .replace(/^-?demo/, 'Demo');
  const stem = `${prefixOf(job)}-${name}-${job.days.name(day)}`.replace(/-+/g, '-');
  const parts = [{ from: job.days.range(day).from, readings: 0, hashes: [] }];
  return { site, day, stem, instruments: [], readings: NOT_WHOLE, context: '', parts };
}

/** The names of the files that have gone, or for which an older version may have come back. */
async function astrayAmong(
  { files }: FolderJob,
  parts: readonly DayPart[],
  names: ReadonlySet<string>,
): Promise<Set<string>> {
  const astray = new Set<string>();
  for (const { name, modified } of parts) {
    if (name === undefined) continue;
    const dateOf = async (): Promise<unknown> =>
      (await files.read(name).catch(() => undefined))?.lastModified;
    if (!names.has(name) || (modified !== undefined && modified !== (await dateOf()))) astray.add(name);
  }
  return astray;
}

/**
 * `settled` is what the last round gave, if it went well. While that holds, only today and yesterday are looked at.
 * A day that fails does not hold up the others.
 */
export async function updateDays(
  job: FolderJob,
  names: ReadonlySet<string>,
  settled?: string,
): Promise<string> {
  const { db, days } = job;
  const recent = await betweenJobs(db, () => takeCensus(db, days, days.range(days.of(Date.now()) - 1).from));
  const written = (await readAllDayFiles(db)).flatMap(({ parts }) => parts);
  await job.files.sweep(
    names,
    written.map(({ name }) => name),
  );
  const astray = await astrayAmong(job, written, names);
  const state = (): string => [recent.earlier, ...astray].join('/');
  const isWhole = state() !== settled;
  const census = isWhole ? await betweenJobs(db, () => takeCensus(db, days, -Infinity)) : recent;
  let failure: ProblemError | undefined;
  const update = async (stored: DayFiles, now: Omit<SiteDay, 'siteName'>): Promise<void> => {
    const isIntact = stored.parts.filter(({ name }) => astray.delete(name ?? '')).length === 0;
    if (isIntact && stored.readings === now.readings && stored.context === now.context) return;
    await new DayWriter(job, stored).update(now, isIntact).catch((error: unknown) => {
      if (!(error instanceof ProblemError)) throw error;
      failure ??= error;
    });
  };
  for (const found of census.found)
    await update((await readDayFiles(db, found.site, found.day)) ?? newDay(job, found), found);
  // Only once the readings are in their new files.
  for (const left of isWhole && !failure ? movedAway(job, await readAllDayFiles(db), census) : [])
    await update(left, { ...left, readings: 0 });
  if (failure) throw failure;
  return state();
}

/** The days whose readings now count at another site. Files of readings that were only deleted here stay. */
function movedAway({ days }: FolderJob, all: readonly DayFiles[], { found, entries }: Census): DayFiles[] {
  const handovers = new Handovers(entries);
  const present = new Set(
    found.flatMap(({ site, day, instruments }) => [site, ...instruments].map((id) => `${id} ${day}`)),
  );
  return all.filter(
    ({ site, day, instruments }) =>
      !present.has(`${site} ${day}`) &&
      instruments.some((id) => present.has(`${handovers.owner(id, days.range(day).to - 1)} ${day}`)),
  );
}

/** If it was removed, another laptop may have taken its name. */
async function removeBackup({ files }: FolderJob, { name, size }: Folder['backups'][number]): Promise<void> {
  if (size === undefined || (await files.read(name))?.size === size) await files.remove(name);
}

/** The first round of each day makes it. An empty archive does not push out the backups of a full one. */
export async function updateBackup(job: FolderJob, preferences: Preferences): Promise<void> {
  const { db, days, files, folder, wrote } = job;
  const day = days.name(days.of(Date.now()));
  if (folder.backups.some((backup) => backup.day === day) || (await db.count('instruments')) === 0) return;
  let name = `${prefixOf(job)}-backup-${day}`;
  try {
    name = await files.freeName(name, 'probebook');
    await files.write(name, (file) => betweenJobs(db, () => backUp(job, preferences, file)));
  } catch (error) {
    throw writeProblem(name, error);
  }
  const { size } = (await files.read(name).catch(() => undefined)) ?? {};
  const all = [...folder.backups, { name, day, size }];
  // One that cannot be removed now is tried again tomorrow.
  const old = all.slice(0, -KEPT_BACKUPS);
  const removals = await Promise.allSettled(old.map((backup) => removeBackup(job, backup)));
  await changeFolder(db, { backups: all.filter((_, at) => removals[at]?.status !== 'fulfilled') });
  await wrote(name);
}
