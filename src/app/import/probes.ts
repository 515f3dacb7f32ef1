/** The known instruments that columns of another logger's table are assigned to. */
import { groupBy } from 'es-toolkit';
import type { CellOwner, CellPoint } from '../../csv/read/row-reader';
import type { ImportAnswers, AssignableProbe } from '../../model/archive';
import type { Correction, Instrument } from '../../model/instrument';
import { ProblemError } from '../../model/problem';
import { calibrationSpans } from '../../rules/calibration-status';
import { withCorrection } from '../../rules/correction';
import { Handovers, isMergedAway } from '../../rules/handovers';
import { nameInFiles } from '../../rules/names';
import type { Database } from '../../storage/database';
import { recordStore } from '../../storage/records/store';

interface Probe {
  readonly entry: Instrument;
  /** Oldest first. Each lasts until the next. */
  readonly corrections: readonly { readonly from: number; readonly correction: Correction | undefined }[];
}

async function entriesOf(db: Database): Promise<Instrument[]> {
  return (await db.getAll('instruments')).filter((entry) => !isMergedAway(entry) && !entry.doubt);
}

/** Those on a bench first. */
export async function knownProbes(db: Database): Promise<AssignableProbe[]> {
  const series = groupBy(await db.getAll('series'), ({ instrument }) => instrument);
  const all = await db.getAll('instruments');
  const handovers = new Handovers(all);
  const merged = groupBy(all.filter(isMergedAway), ({ id }) => handovers.owner(id, Number.MAX_SAFE_INTEGER));
  return (await entriesOf(db))
    .sort((a, b) => Number(a.state === 'removed') - Number(b.state === 'removed') || a.addedAt - b.addedAt)
    .map((entry) => ({
      id: entry.id,
      name: nameInFiles(entry),
      channels: [...new Set(series[entry.id]?.map(({ channel }) => channel))],
      formerIds: merged[entry.id]?.map(({ id }) => id) ?? [],
    }));
}

export class AssignedProbes {
  /** The readings that have been given a correction. */
  corrected = 0;

  private constructor(private readonly probes: ReadonlyMap<string, Probe>) {}

  static async read(db: Database, { meanings = {} }: ImportAnswers): Promise<AssignedProbes> {
    const ids = new Set(Object.values(meanings).map(({ probe }) => probe));
    const entries = (await entriesOf(db)).filter(({ id }) => ids.has(id));
    if (entries.length === 0) return new AssignedProbes(new Map());
    const records = await recordStore(db, 'calibrations').all();
    const spans = calibrationSpans(records, await recordStore(db, 'changes').all());
    const made = new Map(records.readable.map((it) => [it.id, it.correction]));
    const probeOf = (entry: Instrument): Probe => ({
      entry,
      corrections: spans
        .filter(({ instrument }) => instrument === entry.id)
        .map(({ from, record = '' }) => ({ from, correction: made.get(record) })),
    });
    return new AssignedProbes(new Map(entries.map((entry) => [entry.id, probeOf(entry)])));
  }

  nameOf(origin: CellOwner): string {
    return origin.probe === undefined ? origin.name : nameInFiles(this.probe(origin.probe).entry);
  }

  /**
   * The reading as Probebook would have logged it. A zero and span correction lives in the app, so the logger has not
   * seen it, and an export would name a calibration that the value lacks.
   */
  asLogged({ probe: id, channel, unit }: CellOwner, point: CellPoint): CellPoint {
    if (id === undefined) return point;
    const { entry, corrections } = this.probe(id);
    const correction = corrections.findLast(({ from }) => from <= point.time)?.correction;
    if (correction?.channel !== channel) return point;
    if (correction.unit !== unit)
      throw new ProblemError({ code: 'import-other-unit', name: nameInFiles(entry), unit: correction.unit });
    this.corrected++;
    return { ...point, value: withCorrection(correction, point.value) };
  }

  private probe(id: string): Probe {
    const probe = this.probes.get(id);
    if (!probe) throw new ProblemError({ code: 'import-probe-gone' });
    return probe;
  }
}
