/** Reads a whole backup, upgrades and checks it, without writing anything. */
import type { Preferences } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import type { Gap } from '../../model/reading';
import type { StoredRecord } from '../../model/record';
import type { RecordKind } from '../../model/record-kinds';
import { isRecordKind, type Fields, type Stored, type StoredKind } from '../formats/kinds';
import { upgrade, type Origin } from '../formats/upgrade';
import type { SiteAliases } from '../intake/site-aliases';
import type { Point } from '../readings/points';
import { damaged, readFirstLine, unpackFrames } from './frames';
import { chunkPoints, parseItem, type Item, type ItemOf } from './items';

export interface BackupEntry extends Pick<ItemOf<'instrument'>, 'loggedUntil' | 'aliases'> {
  readonly value: Instrument;
}

export interface BackupRecord {
  readonly store: RecordKind;
  /** In the current format, unless it is damaged or of a newer one. Then it is as the file has it. */
  readonly value: Fields & StoredRecord;
  /** What is wrong with it. One bad record need not cost the whole backup. */
  readonly damage?: string;
  /** Its seal has shown it to be the right one, so it replaces the stored copy, whichever is later. */
  readonly mends?: boolean;
}

/** All but the readings, which may not fit in memory. */
export interface Contents {
  readonly instruments: BackupEntry[];
  readonly records: BackupRecord[];
  readonly settings: { readonly key: string; readonly value: Stored<'settings'> }[];
  readonly gaps: Gap[];
  readonly preferences: Preferences;
  readonly readings: number;
  /** Whether it was made in the demo. The first release did not say. */
  readonly demo: boolean | undefined;
  /** Set in the backup of one site. */
  readonly site: string | undefined;
  /** The first release had no sites, and wrote none. */
  readonly siteAliases: SiteAliases | undefined;
}

type ChunkVisitor = (
  chunk: ItemOf<'chunk'>,
  points: readonly Point[],
  instrument: Instrument,
) => Promise<void>;

/** The readings mean nothing without these, so one that is damaged refuses the backup. */
function whole<Kind extends Exclude<StoredKind, RecordKind>>(
  kind: Kind,
  value: Fields,
  origin: Origin,
): Stored<Kind> {
  const upgraded = upgrade(kind, value, origin);
  if (upgraded.state === 'newer') throw new ProblemError({ code: 'backup-newer' });
  if (upgraded.state === 'damaged') throw damaged(`${kind}: ${upgraded.detail.slice(0, 60)}`);
  return upgraded.value;
}

function backupRecord({ store, value }: ItemOf<'record'>, origin: Origin): BackupRecord {
  // There is no store to keep it in.
  if (!isRecordKind(store)) throw new ProblemError({ code: 'backup-newer' });
  const upgraded = upgrade(store, value, origin);
  if (upgraded.state === 'current') return { store, value: { ...upgraded.value } };
  return upgraded.state === 'newer' ? { store, value } : { store, value, damage: upgraded.detail };
}

export async function readContents(file: Blob, signal: AbortSignal, visit: ChunkVisitor): Promise<Contents> {
  const origin: Origin = { from: 'backup', version: (await readFirstLine(file)).version };
  const found: Pick<Contents, 'instruments' | 'records' | 'settings' | 'gaps'> = {
    instruments: [],
    records: [],
    settings: [],
    gaps: [],
  };
  const entries = new Map<string, Instrument>();
  let preferences: Preferences | undefined;
  let readings = 0;
  let last: Item | undefined;
  for await (const frame of unpackFrames(file, signal)) {
    const item = (last = parseItem(frame));
    if (item.kind === 'instrument') {
      const value = whole('instruments', item.value, origin);
      entries.set(value.id, value);
      found.instruments.push({ ...item, value });
    } else if (item.kind === 'chunk') {
      const points = chunkPoints(item, frame.body);
      const entry = entries.get(item.series.instrument);
      readings += points.length;
      if (entry) await visit(item, points, entry);
    } else if (item.kind === 'record') found.records.push(backupRecord(item, origin));
    else if (item.kind === 'gaps') for (const gap of item.values) found.gaps.push(whole('gaps', gap, origin));
    else if (item.kind === 'preferences') preferences ??= item.value;
    else if (item.kind === 'setting')
      found.settings.push({ key: item.key, value: whole('settings', item.value, origin) });
  }
  if (last?.kind !== 'end' || last.readings !== readings) throw damaged('end');
  const { demo, site, siteAliases } = last;
  return { ...found, preferences: preferences ?? {}, readings, demo, site, siteAliases };
}
