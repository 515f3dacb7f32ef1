import { omit } from 'es-toolkit';
import { required } from '../../calibration/make-record';
import { MAX_REMARK_LENGTH } from '../../model/calibration-flow';
import { ProblemError, unwrap, type Result } from '../../model/problem';
import type { Signature } from '../../model/review';
import type { Checked } from '../../model/seal-check';
import type { SiteVisit } from '../../model/site-visit';
import type { KnownProbe, PaperVisit, PlacedVisit, VisitReport } from '../../model/visit-flow';
import { isMergedAway } from '../../rules/handovers';
import { oneAtATime } from '../../rules/one-at-a-time';
import { hasBeenAt, withFirstSite } from '../../rules/sites';
import { isOfTheWater } from '../../rules/visit-channels';
import { siteOfVisit } from '../../rules/visit-steps';
import { databaseName, type Database, type UseDatabase } from '../../storage/database';
import { recordStore } from '../../storage/records/store';
import { isWholeRecord } from '../../storage/records/whole';
import { byAge } from '../../storage/registry';
import { readChecked } from '../../storage/seals/check';
import { ReviewService } from '../review/service';
import { visitFromPaper } from './from-paper';
import { probeOf } from './new-visit';
import { countUnmarked, flagsOf, missingFlags, storedSeries } from './out-of-water';

/** So that a visit which is sent twice meets itself, and is refused. */
const inTurn = oneAtATime();

async function finished(db: Database, id: string): Promise<Checked<SiteVisit>> {
  const [visit] = await readChecked(db, 'visits', [id]);
  if (!visit || !isWholeRecord('visits', visit) || visit.endedAt === undefined)
    throw new ProblemError({ code: 'visit-missing' });
  return visit;
}

/** Visits that are over. It needs no adapter, and runs in the archive worker. */
export class VisitRecordService {
  private readonly reviews: ReviewService;

  constructor(private readonly use: UseDatabase) {
    this.reviews = new ReviewService(use);
  }

  /** Newest first, with those under way. */
  list(): Promise<Result<PlacedVisit[]>> {
    return this.use(async (db) => {
      const entries = await db.getAll('instruments');
      const visits = unwrap(await this.reviews.visits());
      return visits.reverse().map((visit) => ({ visit, site: siteOfVisit(visit, entries) }));
    });
  }

  report(id: string): Promise<Result<VisitReport>> {
    return this.use(async (db) => {
      const visit = await finished(db, id);
      const reviews = unwrap(await this.reviews.list());
      return {
        visit,
        isFlagged: flagsOf(visit, reviews).length > 0,
        unmarked: visit.withdrawn ? 0 : await countUnmarked(db, visit, reviews),
      };
    });
  }

  /** Those that have readings, also from files. */
  probes(site: string): Promise<Result<KnownProbe[]>> {
    return this.use(async (db) => {
      const { entries, series } = await storedSeries(db);
      return entries
        .filter((entry) => !isMergedAway(entry) && hasBeenAt(entry, site))
        .sort(byAge)
        .map((entry) => ({
          ...probeOf(entry),
          series: series.filter(
            ({ instrument, channel }) => instrument === entry.id && isOfTheWater(channel),
          ),
        }))
        .filter((probe) => probe.series.length > 0);
    });
  }

  /** Gives its id. If the flags cannot be stored, its report says so and offers them again. */
  typeIn(paper: PaperVisit): Promise<Result<string>> {
    return this.change(async (db) => {
      const visit = visitFromPaper(paper, {
        now: Date.now(),
        demo: db.name === databaseName(true),
        entries: await db.getAll('instruments'),
        sites: withFirstSite(await recordStore(db, 'sites').between()),
        visits: unwrap(await this.reviews.visits()),
        rules: unwrap(await this.reviews.rules()),
      });
      await recordStore(db, 'visits').put(visit);
      if (paper.flagReason) await this.flag(db, visit, { by: visit.operator, reason: paper.flagReason });
      return visit.id;
    });
  }

  flagOutOfWater(id: string, signature: Signature): Promise<Result> {
    return this.change(async (db) => void unwrap(await this.flag(db, await finished(db, id), signature)));
  }

  /** The record stays, and proposes nothing any more. Its flags go with it, and corrections do not. */
  withdraw(id: string, signature: Signature): Promise<Result> {
    return this.change(async (db) => {
      const visit = await finished(db, id);
      const [by, reason] = [required(signature.by), required(signature.reason, MAX_REMARK_LENGTH)];
      const flags = flagsOf(visit, unwrap(await this.reviews.list())).map((flag) => flag.id);
      unwrap(await this.reviews.withdraw(flags, { by, reason }));
      if (visit.withdrawn) return;
      const at = Date.now();
      await recordStore(db, 'visits').put({
        ...omit(visit, ['check']),
        withdrawn: { by, at, reason },
        updatedAt: Math.max(at, visit.updatedAt + 1),
      });
    });
  }

  private change<T>(work: (db: Database) => Promise<T>): Promise<Result<T>> {
    return inTurn(() => this.use(work));
  }

  private async flag(db: Database, visit: SiteVisit, signature: Signature): Promise<Result<unknown>> {
    return this.reviews.add(await missingFlags(db, visit, unwrap(await this.reviews.list())), signature);
  }
}
