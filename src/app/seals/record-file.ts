/** One calibration as a file, with its amendments, approvals and seals. Verifying one stores nothing. */
import * as v from 'valibot';
import type { VerifiedFile } from '../../model/certificate';
import { ProblemError } from '../../model/problem';
import type { Records, SealedKind } from '../../model/record-kinds';
import type { Seal } from '../../model/seal';
import type { Checked } from '../../model/seal-check';
import { originalId } from '../../rules/calibration-status';
import { countValues, fromJson, toJson } from '../../storage/backup/json';
import type { Database } from '../../storage/database';
import type { Fields } from '../../storage/formats/kinds';
import { upgrade } from '../../storage/formats/upgrade';
import { recordStore } from '../../storage/records/store';
import { hasWebCrypto } from '../../storage/seals/crypto';
import { checkOf, judge, marked } from '../../storage/seals/judge';
import { byRecord, linksOf, soundLinks } from '../../storage/seals/links';
import { read } from '../../storage/transactions';
import { inOrder, readDossier } from './dossier';

const FORMAT = 'probebook-record';
const VERSION = 1;
const MAX_BYTES = 5e6;
const MOST_OF_A_KIND = 1000;

const Head = v.object({ format: v.literal(FORMAT), version: v.number() });
const List = v.pipe(
  v.array(v.custom<Fields>((value) => typeof value === 'object' && value !== null)),
  v.maxLength(MOST_OF_A_KIND),
);
const Body = v.object({
  record: v.string(),
  calibrations: List,
  approvals: List,
  seals: v.optional(List, []),
});

export async function recordFile(db: Database, id: string): Promise<string> {
  const { versions, approvals, newer } = await readDossier({ records: (kind) => recordStore(db, kind) }, id);
  if (versions.length === 0) throw new ProblemError({ code: 'calibration-missing' });
  // It may be a withdrawal, which the file would hide.
  if (newer !== undefined) throw new ProblemError({ code: 'record-newer' });
  const seals = await read(db, ['seals'], (tx) =>
    Promise.all([
      ...versions.map((each) => linksOf(tx, 'calibrations', each.id)),
      ...approvals.map((each) => linksOf(tx, 'approvals', each.id)),
    ]),
  );
  const asStored = (record: object): object => ({ ...record, check: undefined });
  const file = {
    ...{ format: FORMAT, version: VERSION, record: id },
    ...{ calibrations: versions.map(asStored), approvals: approvals.map(asStored), seals: seals.flat() },
  };
  return `${new TextDecoder().decode(toJson(file))}\n`;
}

const damaged = (detail: string): ProblemError =>
  new ProblemError({ code: 'seal-file-damaged', detail: detail.slice(0, 60) });

async function parse(file: Blob): Promise<v.InferOutput<typeof Body>> {
  let json: unknown;
  try {
    const bytes = file.size <= MAX_BYTES ? new Uint8Array(await file.arrayBuffer()) : undefined;
    if (bytes && countValues(bytes) < Infinity) json = fromJson(bytes);
  } catch {
    // What is not JSON has no head either.
  }
  if (!v.is(Head, json)) throw new ProblemError({ code: 'seal-file-wrong-kind' });
  if (json.version > VERSION) throw new ProblemError({ code: 'seal-file-newer' });
  const body = v.safeParse(Body, json, { abortEarly: true });
  if (!body.success) throw damaged(v.getDotPath(body.issues[0]) ?? 'record');
  return body.output;
}

function current<Kind extends SealedKind | 'seals'>(kind: Kind, value: Fields): Records[Kind] {
  const upgraded = upgrade(kind, value, { from: 'backup', version: 0 });
  if (upgraded.state === 'newer') throw new ProblemError({ code: 'seal-file-newer' });
  if (upgraded.state === 'damaged') throw damaged(`${kind}: ${upgraded.detail}`);
  return upgraded.value as Records[Kind];
}

export async function verifyFile(db: Database, file: Blob): Promise<VerifiedFile> {
  const { record: id, calibrations, approvals, seals } = await parse(file);
  const linksFor = byRecord(seals.map((link): Seal => current('seals', link)));
  const own = await db.get('keys', 'own');
  const check = async <Kind extends SealedKind>(
    kind: Kind,
    value: Fields,
  ): Promise<Checked<Records[Kind]>> => {
    const record = current(kind, value);
    const brought = linksFor(kind, record.id);
    const keys = new Set((hasWebCrypto() ? await soundLinks(brought) : []).map(({ key }) => key));
    // Where this laptop knows the record, its links tell of a seal that was taken off or made with another key.
    const known = await read(db, ['seals'], (tx) => linksOf(tx, kind, record.id));
    const judgement = await judge(kind, record, [...brought, ...known.filter(({ key }) => !keys.has(key))]);
    return { ...marked(record, judgement), check: await checkOf(judgement, own?.publicKey) };
  };
  const versions = await Promise.all(calibrations.map((each) => check('calibrations', each)));
  const saved = versions.find((each) => each.id === id);
  if (!saved || versions.some((each) => originalId(each) !== originalId(saved))) throw damaged('record');
  return {
    id,
    ...inOrder({ versions, approvals: await Promise.all(approvals.map((each) => check('approvals', each))) }),
  };
}
