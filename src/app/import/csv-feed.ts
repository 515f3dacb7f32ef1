import type { CellPoint, CellOwner } from '../../csv/read/row-reader';
import type { ImportAnswers } from '../../model/archive';
import { ProblemError } from '../../model/problem';
import type { Named } from '../../rules/claims';
import { demoName } from '../../rules/names';
import { isNumberedSiteName } from '../../rules/sites';
import type { Database } from '../../storage/database';
import type { Inlet, Intake } from '../../storage/intake/intake';
import { finest, type FilePoint } from '../../storage/intake/matcher';
import { keyOfNamed } from '../../storage/intake/newcomers';
import { hasGap } from '../../storage/readings/gaps';
import { byTime } from '../../storage/readings/points';
import type { CsvSites, Itinerary } from './csv-sites';
import { OneColumnEach } from './one-column-each';

/** Where the readings of one origin go. Rows that name no site have no itinerary. */
interface Route {
  readonly inlet: Inlet;
  readonly site: string;
  readonly itinerary: Itinerary | undefined;
}

/** Leads the readings of one table to the series that they belong to. */
export class CsvFeed {
  private readonly routes = new Map<CellOwner, Route>();
  /** Those first met in this block. Their readings may show which instrument they are of. */
  private readonly waiting = new Map<CellOwner, CellPoint[]>();
  /** The rows from the first waiting one on, since an itinerary needs them in the file's order. */
  private readonly unnoted: [CellOwner, time: number][] = [];
  private readonly columns = new OneColumnEach();

  constructor(
    private readonly db: Database,
    private readonly intake: Intake,
    private readonly sites: CsvSites,
    private readonly foreign: boolean,
    private readonly answers: ImportAnswers,
  ) {}

  add(origin: CellOwner, point: CellPoint): void {
    const route = this.routes.get(origin);
    if (route) route.inlet.points.push(this.forMatching(point));
    else if (!this.waiting.get(origin)?.push(point)) this.waiting.set(origin, [point]);
    if (this.waiting.size === 0) route?.itinerary?.note(route.site, point.time);
    else if (origin.site !== '') this.unnoted.push([origin, point.time]);
  }

  async endBlock(): Promise<void> {
    const { intake, sites, foreign, waiting } = this;
    const arrivals = [...waiting].map(([origin, points]) => ({
      origin,
      points,
      timeStep: finest(points, 'timeStep') ?? 1,
    }));
    waiting.clear();
    for (const { origin, points, timeStep } of arrivals) await this.compare(origin, points, timeStep);
    for (const { origin, points, timeStep } of arrivals) {
      const named = this.named(origin);
      await this.checkSite(named);
      const site = sites.siteNamed(named.at?.name);
      const instrument = origin.probe ?? intake.instruments.idForCsv(named, timeStep > 1, site);
      this.columns.check(instrument, origin);
      if (origin.computed) intake.instruments.noteComputed(instrument, origin.channel);
      const inlet = intake.inlet({ ...origin, instrument }, foreign ? 'foreign' : 1);
      inlet.former = origin.column?.former;
      const itinerary = named.at && sites.itineraryOf(instrument, named.name);
      this.routes.set(origin, { inlet, site: site.id, itinerary });
      for (const point of points) inlet.points.push(this.forMatching(point));
    }
    for (const [origin, time] of this.unnoted.splice(0)) {
      const route = this.routes.get(origin);
      route?.itinerary?.note(route.site, time);
    }
    await intake.drain();
  }

  /** The demo's sites are left behind. */
  private named({ name, model, serial, site }: CellOwner): Named {
    if (this.answers.markDemo) return { name: demoName(name), model, serial: '' };
    if (site !== '') return { name, model, serial, at: this.sites.describe(site, name) };
    return { name: this.foreign ? this.sites.nameInFilesOf(name) : name, model, serial };
  }

  private async compare(origin: CellOwner, points: readonly CellPoint[], timeStep: number): Promise<void> {
    const { instruments, likeness } = this.intake;
    const named = this.named(origin);
    if (instruments.hasMet(named)) return;
    const { name, at } = named;
    const isNamed = instruments.idByName(named) !== undefined;
    // The user has just named the instrument of another logger's table.
    if (this.foreign || (isNamed && !at)) return;
    const stretch = { ...origin, points: points.toSorted(byTime), timeStep };
    await likeness.compare(keyOfNamed(named), [name, at?.tag ?? name], stretch, !isNamed || !at?.id);
    const holder = at && at.id === undefined && instruments.holderOf(named);
    if (holder) this.sites.learn(at.name, holder, stretch.points[0]?.time ?? 0);
  }

  /** A colleague's `IT21 #1` at `Site 1` has the very names of this laptop's. Only its readings can show whose it is. */
  private async checkSite(named: Named): Promise<void> {
    const { instruments, likeness } = this.intake;
    const { at, name, serial } = named;
    if (!at || !isNumberedSiteName(at.name) || serial !== '' || this.answers.sameSites !== undefined) return;
    const id = instruments.hasMet(named) ? undefined : instruments.idByName(named);
    if (id === undefined || !instruments.stored(id) || likeness.of(keyOfNamed(named)).get(id)?.agrees) return;
    // Readings that were deleted here are likely to come back from an export.
    if (!(await hasGap(this.db, id, 'deleted')))
      throw new ProblemError({ code: 'import-which-site', site: at.name, name });
  }

  private forMatching(point: CellPoint): FilePoint {
    const { time, value, quality } = point;
    return this.answers.exactOnly ? { time, value, quality } : point;
  }
}
