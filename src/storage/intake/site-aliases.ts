/**
 * Every laptop calls its first site `main`, so between laptops that site goes by a random id. A site also keeps
 * the ids under which it has come in backups.
 */
import { newId } from '../../model/id';
import { FIRST_SITE } from '../../model/site';
import type { Database } from '../database';
import { read, write, type AnyTransaction, type WriteTransaction } from '../transactions';

export type SiteAliases = readonly [alias: string, site: string][];

export async function readSiteAliases(tx: AnyTransaction): Promise<SiteAliases> {
  const aliases = await tx.objectStore('marks').get('sites');
  return typeof aliases === 'object' && 'length' in aliases ? aliases : [];
}

/** An alias keeps the site that it had first. */
export async function addSiteAliases(tx: WriteTransaction, more: SiteAliases): Promise<SiteAliases> {
  const aliases = await readSiteAliases(tx);
  const known = new Map(aliases);
  const fresh = more.filter(([alias]) => !known.has(alias));
  if (fresh.length > 0) await tx.objectStore('marks').put([...aliases, ...fresh], 'sites');
  return [...aliases, ...fresh];
}

/** For a backup. The first site gets its id now, if it has none yet. */
export async function siteAliasesToSend(db: Database): Promise<SiteAliases> {
  const aliases = await read(db, ['marks'], readSiteAliases);
  if (aliases.some(([, site]) => site === FIRST_SITE)) return aliases;
  const first: SiteAliases = [[newId(), FIRST_SITE]];
  // A full disk must not withhold the backup. The entries on its bench then show whose first site it has.
  return write(db, ['marks'], (tx) => addSiteAliases(tx, first)).catch(() => [...aliases, ...first]);
}
