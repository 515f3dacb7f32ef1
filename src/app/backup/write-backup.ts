import type { ExportOutcome, Preferences, Progress } from '../../model/archive';
import { ProblemError } from '../../model/problem';
import type { Gap } from '../../model/reading';
import { hasBeenAt, resolveSite } from '../../rules/sites';
import { packFrames, type BackupFrame } from '../../storage/backup/frames';
import { chunkFrame, type Item } from '../../storage/backup/items';
import { databaseName, type Database } from '../../storage/database';
import { readAliases } from '../../storage/formats/instrument-ids';
import { isSealedKind, RECORD_KINDS, STORED_KINDS } from '../../storage/formats/kinds';
import { siteAliasesToSend } from '../../storage/intake/site-aliases';
import { readSitesHere, siteFor } from '../../storage/intake/sites-here';
import { ArchiveView } from '../../storage/readings/archive-view';
import { pieces } from '../../storage/readings/fold';
import { readSites } from '../../storage/readings/inventory';
import { wholeRecords } from '../../storage/records/whole';
import { BUS_SETTINGS } from '../../storage/registry';
import { linksOf } from '../../storage/seals/links';
import { read, type ReadTransaction } from '../../storage/transactions';
import type { Job } from '../archive/jobs';
import { writeFile } from '../export/sink';
import { markBackup } from './last-backup';
import { SiteShare } from './site-share';

const GAPS_PER_FRAME = 1000;
const NO_BODY = new Uint8Array(0);

export async function backUp(
  { db, signal, onProgress }: Job,
  preferences: Preferences,
  file: FileSystemFileHandle | undefined,
): Promise<ExportOutcome> {
  const began = Date.now();
  const outcome = await writeFile(file, 'application/octet-stream', signal, (output) =>
    writeBackup(db, { preferences }, output, onProgress),
  );
  // A full disk must not withhold the backup, which is most needed then.
  await markBackup(db, began).catch(() => undefined);
  return outcome;
}

/** For a colleague. It does not count as the last backup. */
export function backUpSite(
  { db, signal, onProgress }: Job,
  site: string,
  file: FileSystemFileHandle | undefined,
): Promise<ExportOutcome> {
  return writeFile(file, 'application/octet-stream', signal, (output) =>
    writeBackup(db, { preferences: {}, site }, output, onProgress),
  );
}

/** Streams everything in the database, or one site's share of it, to `output`, while logging goes on. */
async function writeBackup(
  db: Database,
  { preferences, site }: { readonly preferences: Preferences; readonly site?: string },
  output: (bytes: Uint8Array<ArrayBuffer>) => Promise<void>,
  onProgress: Progress,
): Promise<ExportOutcome> {
  const aliases = await siteAliasesToSend(db);
  const snapshot = await ArchiveView.take(db, { instruments: await instrumentsOf(db, site) });
  // Read second, so that every reading's instrument and calibration record is among them.
  const { items, share } = await read(db, ['latest', 'marks', ...STORED_KINDS], async (tx) => {
    const share = site === undefined ? undefined : await shareOf(tx, site);
    return { items: await smallItems(tx, share), share };
  });
  let [readings, seen] = [0, 0];

  async function* frames(): AsyncGenerator<BackupFrame> {
    for (const head of [...items, { kind: 'preferences', value: preferences }]) yield { head, body: NO_BODY };
    for await (const run of snapshot.runs()) {
      const points = share ? run.points.filter(({ time }) => share.covers(run.instrument, time)) : run.points;
      for (const piece of pieces(points)) {
        readings += piece.length;
        yield chunkFrame(run, piece);
      }
      onProgress((seen += run.points.length) / snapshot.total);
    }
    const head: Item = {
      ...{ kind: 'end', readings, demo: db.name === databaseName(true), site: share?.site.id },
      siteAliases: aliases.filter(([, id]) => !share || [share.site.id, ...share.site.buses].includes(id)),
    };
    yield { head, body: NO_BODY };
  }

  for await (const bytes of packFrames(frames())) await output(bytes);
  return { readings, unreadable: snapshot.unreadable };
}

async function instrumentsOf(db: Database, site: string | undefined): Promise<string[] | undefined> {
  if (site === undefined) return undefined;
  const { sites, entries } = await readSitesHere(db);
  const { id } = siteFor(site, sites);
  return entries.filter((entry) => hasBeenAt(entry, id)).map((entry) => entry.id);
}

async function shareOf(tx: ReadTransaction, id: string): Promise<SiteShare> {
  const site = resolveSite(id, await readSites(tx));
  // It has not been stored, and another site must not go out in its place.
  if (!site) throw new ProblemError({ code: 'sites-changed' });
  return new SiteShare(
    site,
    await tx.objectStore('instruments').getAll(),
    await readAliases(tx.objectStore('marks')),
    await tx.objectStore('calibrations').getAll(),
    await wholeRecords(tx, 'reviews'),
  );
}

async function smallItems(tx: ReadTransaction, share: SiteShare | undefined): Promise<unknown[]> {
  const items: unknown[] = [];
  const covers = ({ instrument, time }: Pick<Gap, 'instrument' | 'time'>): boolean =>
    share?.covers(instrument, time) ?? true;
  const allAliases = [...(await readAliases(tx.objectStore('marks')))];
  for (const entry of await tx.objectStore('instruments').getAll()) {
    const value = share ? share.entry(entry.id) : entry;
    if (!value) continue;
    const latest = await tx.objectStore('latest').get(value.id);
    const aliases = allAliases.flatMap(([alias, id]) => (id === value.id ? alias : []));
    items.push({
      kind: 'instrument',
      value,
      loggedUntil: latest?.kind === 'reading' && covers(latest) ? latest.time : undefined,
      ...(aliases.length > 0 && { aliases }),
    });
  }
  for (const key of await tx.objectStore('settings').getAllKeys()) {
    const value = (await tx.objectStore('settings').get(key)) ?? {};
    if (!share || key === BUS_SETTINGS)
      items.push({ kind: 'setting', key, value: share?.settings(value) ?? value });
  }
  const gaps = (await tx.objectStore('gaps').getAll()).filter(covers);
  for (let start = 0; start < gaps.length; start += GAPS_PER_FRAME) {
    items.push({ kind: 'gaps', values: gaps.slice(start, start + GAPS_PER_FRAME) });
  }
  for (const store of RECORD_KINDS) {
    for (const value of await tx.objectStore(store).getAll()) {
      if (share?.has(store, value) === false) continue;
      items.push({ kind: 'record', store, value: share?.record(store, value) ?? value });
      if (share && isSealedKind(store))
        for (const link of await linksOf(tx, store, value.id))
          items.push({ kind: 'record', store: 'seals', value: { ...link, excerpt: true } });
    }
  }
  return items;
}
