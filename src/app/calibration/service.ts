import type { OpenCalibrations } from '../../calibration/open-calibrations';
import type { ShelfStores } from '../../calibration/shelf';
import type { ExportOptions } from '../../model/archive';
import type { CalibrationRecord, Interruption, Medium, Standard } from '../../model/calibration';
import type {
  AmendmentRequest,
  Answer,
  CalibrationSetup,
  FlowView,
  Situation,
  StandardEntry,
} from '../../model/calibration-flow';
import type { AgeingRecord, HistoryFilter, Standing } from '../../model/calibration-lists';
import type { Dossier } from '../../model/certificate';
import type { Instrument } from '../../model/instrument';
import { distinctLots } from '../../rules/lots';
import { siteNameAt } from '../../rules/site-ranges';
import { currentVersions, isOpen, isUnsettled, originalId, type Due } from '../../rules/calibration-status';
import { attempt, ProblemError, type Result } from '../../model/problem';
import type { DemoProbe } from '../../simulator/demo-probe';
import type { BusContext } from '../context';
import { approvalsOf, readDossier } from '../seals/dossier';
import { approve, checkedAmendment } from '../seals/vouch';
import { checkedStandings, duesOf, readAgeing, readHistory, readStandings } from './lists';
import { storageFailed, usableStores } from './stores';

/** Most sittings calibrate nothing, so this is loaded on first use. */
const load = (): Promise<typeof import('./host')> => import('./host');

/** What the calibrations screen shows above its lists. The entries are of every site. */
interface CalibrationOverview {
  readonly entries: readonly Instrument[];
  readonly standings: ReadonlyMap<string, Standing>;
  readonly dues: Record<string, Due>;
}

/** What the page may ask about calibration. No method throws. */
export class CalibrationService {
  private open: Promise<OpenCalibrations> | undefined;

  constructor(private readonly context: BusContext) {}

  /** This tab has just got the bus. */
  async recover(): Promise<void> {
    const records = await this.unsettled();
    const { context } = this;
    const { demo, bench } = context;
    const changes = demo ? await context.records('changes').between() : [];
    await demo?.restore(bench, changes, changes.length > 0 ? await this.stores.records.between() : []);
    if (this.open ?? records.length > 0) await (await this.loadOpenCalibrations()).recover(records);
  }

  async notStored(): Promise<CalibrationRecord[]> {
    return (await this.open)?.notStored ?? [];
  }

  /** What the set-up form needs. It reads the instrument. */
  situation(id: string): Promise<Result<Situation>> {
    return this.withOpen((open) => open.situation(id));
  }

  start(id: string, setup: CalibrationSetup): Promise<Result> {
    return this.withOpen((open) => open.start(id, setup));
  }

  /** Undefined if the instrument has no calibration that is running or unsettled. */
  view(id: string): Promise<Result<FlowView | undefined>> {
    return attempt(async () => {
      const view = (await this.open)?.view(id);
      return view && this.inDemo(view);
    });
  }

  /** After a check, and before its probe is back: an adjustment that takes the check's readings as found. */
  adjustNow(id: string): Promise<Result> {
    return this.withOpen((open) => open.again(id, 'adjusting'));
  }

  answer(id: string, answer: Answer): Promise<Result> {
    return this.withOpen((open) => open.answer(id, answer));
  }

  /** The probe is back in the process. A calibration that is still running is cancelled. */
  finish(id: string): Promise<Result> {
    return this.withOpen((open) => open.finish(id, () => this.returnDemoProbe(id)));
  }

  /** Ends a running calibration, before the user's pause, removal or disconnection is carried out. */
  stop(id: string, why: Interruption | 'replaced'): Promise<Result> {
    return this.withOpen((open) => open.stop(id, why));
  }

  /** The user says that an instrument with no serial number has not been swapped. */
  sameUnit(id: string): Promise<Result> {
    return this.withOpen(() => {
      this.context.bench.station(id).vouchFor();
      this.context.bench.changed();
    });
  }

  /** Oldest first, amendments included. */
  records(instrument?: string): Promise<Result<CalibrationRecord[]>> {
    const { records } = this.stores;
    return this.list(() => (instrument === undefined ? records.between() : records.ofInstrument(instrument)));
  }

  /** What the certificate of the record with this id shows. It has no versions if that cannot be shown. */
  dossier(id: string): Promise<Result<Dossier>> {
    return this.list(async () => {
      const dossier = await readDossier(this.context, id);
      return { ...dossier, site: dossier.versions[0] && this.siteOf(dossier.versions[0]) };
    });
  }

  approve(id: string, name: string): Promise<Result> {
    return attempt(() => approve(this.context, id, name).catch(storageFailed));
  }

  /** Newest first, each as last amended. */
  history(filter: HistoryFilter, limit: number): Promise<Result<CalibrationRecord[]>> {
    return this.list(() => readHistory(this.context, filter, limit));
  }

  ageing(instruments?: readonly string[]): Promise<Result<AgeingRecord[]>> {
    return this.list(async () =>
      (await readAgeing(this.context)).filter(({ instrument }) => instruments?.includes(instrument) ?? true),
    );
  }

  overview(): Promise<Result<CalibrationOverview>> {
    return this.list(async () => {
      const standings = await readStandings(this.context);
      return { entries: this.context.bench.roster.all, standings, dues: duesOf(standings) };
    });
  }

  /** By instrument. */
  dues(): Promise<Result<Record<string, Due>>> {
    return attempt(async () => {
      return duesOf(await checkedStandings(this.context).catch(storageFailed));
    });
  }

  /** Gives the amendment's id. */
  amend(id: string, request: AmendmentRequest): Promise<Result<string>> {
    return attempt(async () => {
      const { readable, newer } = await this.stores.records.all();
      // An amendment copies the last version, and would undo one that cannot be read.
      if (newer.some((record) => originalId(record) === id)) throw new ProblemError({ code: 'record-newer' });
      const versions = readable.filter((record) => originalId(record) === id);
      const { amended, reshelve } = await load();
      const record = await checkedAmendment(this.context, versions, (sound) =>
        amended(sound, request, this.context.clock.wallTime()),
      );
      await this.context.records('calibrations').put(record).catch(storageFailed);
      // The record has the lots in any case.
      for (const before of currentVersions(versions))
        await attempt(() => reshelve(this.stores, before, record));
      return record.id;
    });
  }

  /** The records with these ids, and their earlier versions. */
  exportCsv(ids: readonly string[], dialect: ExportOptions['dialect'] = 'plain'): Promise<Result<string>> {
    return attempt(async () => {
      const { readable, newer } = await this.stores.records.all();
      const wanted = new Set(ids);
      const records = await this.stores.records.checked(
        readable.filter((record) => wanted.has(originalId(record))),
      );
      const { calibrationsCsv } = await import('./export');
      const approvals = await approvalsOf(this.context, records);
      return calibrationsCsv(
        { readable: records, newer },
        dialect,
        (record) => this.siteOf(record),
        approvals,
      );
    });
  }

  standards(): Promise<Result<Standard[]>> {
    return attempt(async () =>
      distinctLots(await this.stores.standards.between()).filter(({ retired }) => !retired),
    );
  }

  saveStandard(entry: StandardEntry): Promise<Result> {
    return attempt(async () => {
      await (await load()).saveStandard(this.stores, entry).catch(storageFailed);
    });
  }

  /** In the demo, puts a simulated probe in something else. */
  moveDemoProbe(id: string, medium: Medium): Promise<Result> {
    return this.withOpen((open) => {
      this.demoProbe(id)?.move(medium);
      open.disturb(id);
    });
  }

  returnDemoProbe(id: string): void {
    this.demoProbe(id)?.move({ kind: 'process', unit: '' });
  }

  /** In the demo, with where the simulated probe is. */
  inDemo(view: FlowView): FlowView {
    const medium = this.demoProbe(view.record.instrument)?.medium;
    const speed = this.context.demo?.speed;
    return speed ? { ...view, demo: { medium, speed } } : view;
  }

  /** A round drives the same calibrations. */
  loadOpenCalibrations(): Promise<OpenCalibrations> {
    return (this.open ??= load().then(({ loadOpenCalibrations }) => loadOpenCalibrations(this.context)));
  }

  private get stores(): ShelfStores {
    return usableStores(this.context);
  }

  private siteOf({ instrument, time, offSite }: CalibrationRecord): string {
    if (offSite) return '';
    const { roster, sites } = this.context.bench;
    return siteNameAt(
      roster.all.find(({ id }) => id === instrument),
      time,
      sites.all,
    );
  }

  private demoProbe(id: string): DemoProbe | undefined {
    const { demo, bench } = this.context;
    return demo?.probeOf(bench.roster.all.find((each) => each.id === id));
  }

  private unsettled(): Promise<CalibrationRecord[]> {
    return this.stores.records.few('unsettled', isUnsettled);
  }

  /** First closes the open records of instruments that have been removed. */
  private list<T>(work: () => Promise<T>): Promise<Result<T>> {
    return attempt(async () => {
      const removed = this.context.bench.roster.all.filter(({ state }) => state === 'removed');
      const unsettled = removed.length > 0 ? await this.unsettled() : [];
      const left = unsettled.filter(
        (each) => isOpen(each) && removed.some(({ id }) => id === each.instrument),
      );
      // If another tab has the bus, that tab closes them.
      if (left.length > 0) await this.withOpen((open) => open.closeRemoved(left));
      return work().catch(storageFailed);
    });
  }

  private withOpen<T>(work: (open: OpenCalibrations) => T | Promise<T>): Promise<Result<T>> {
    return attempt(async () => {
      this.context.mayEdit();
      return work(await this.loadOpenCalibrations());
    });
  }
}
