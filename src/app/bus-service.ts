import type { Bus } from '../bus/bus';
import type { AlarmHistory } from '../model/alarm';
import type { Selection } from '../model/archive';
import type { SearchDepth } from '../model/bus-state';
import type { InstrumentEdit, NewInstrument } from '../model/instrument';
import type { HeldReadings, Losses } from '../model/log-status';
import { attempt, fail, unwrap, type Result } from '../model/problem';
import type { RegisterMap } from '../model/register-map';
import type { PortChoice, Purpose } from '../model/settings';
import { alarmHistory } from './alarm-history';
import type { Relief } from './relief';
import type { Session, SessionParts } from './session';
import type { SessionServices } from './session-services';
import { startSession, type StartedSession } from './start-session';

/** Of the present site: that one, or all. */
function busesOf({ bench, connector }: Session, bus: string | undefined): Bus[] {
  return connector.adapters.filter(({ id }) => id === (bus ?? id)).map(({ id }) => bench.bus(id));
}

/** What the page may ask about the connection, the bench and logging. */
export class BusService {
  private started: Promise<Result<StartedSession>> = Promise.resolve(fail({ code: 'not-connected' }));

  /** Later calls wait for it. After a failure it can be called again. */
  start(
    demo: boolean,
    onState: SessionParts['onState'],
    lastStop: SessionParts['lastStop'],
  ): Promise<Result> {
    this.started = attempt(() => startSession(demo, { onState, lastStop }));
    return this.ask(() => undefined);
  }

  /** Rejects if the session has not started, or the service cannot be loaded. */
  async service<Name extends keyof SessionServices>(name: Name): Promise<SessionServices[Name]> {
    return unwrap(await this.started).session.service(name);
  }

  connect(choice: PortChoice, purpose?: Purpose): Promise<Result> {
    return this.ask(async ({ connector }) => unwrap(await connector.connect(choice, purpose)));
  }

  /** Every adapter, or only that bus's. */
  disconnect(bus?: string): Promise<Result> {
    return this.ask(({ connector }) => connector.disconnect(bus));
  }

  switchSite(site: string): Promise<Result> {
    return this.edit(({ connector }) => connector.switchSite(site));
  }

  /** See `Connector.useCarried`. */
  useCarriedAdapter(): Promise<Result> {
    return this.edit(async ({ connector }) => unwrap(await connector.useCarried()));
  }

  dismissSiteNotice(): Promise<Result> {
    return this.edit(({ whereabouts }) => whereabouts.settle());
  }

  /** The unit that is in doubt is none of those that it might have been. */
  anotherUnit(id: string): Promise<Result> {
    return this.edit(({ bench }) => bench.doubts.dismiss(id));
  }

  /** On that bus, or else on every one that can be searched. It fails only if none can. */
  search(depth: SearchDepth, bus?: string): Promise<Result> {
    return this.ask((session) => {
      const results = busesOf(session, bus).map((each) => each.startSearch(depth));
      const telling =
        results.find(({ ok }) => ok) ?? results.find((it) => !it.ok && it.problem.code !== 'not-connected');
      unwrap(telling ?? fail({ code: 'not-connected' }));
    });
  }

  stopSearch(bus?: string): Promise<Result> {
    return this.ask((session) => busesOf(session, bus).forEach((each) => each.stopSearch()));
  }

  forgetSearch(bus?: string): Promise<Result> {
    return this.ask((session) => busesOf(session, bus).forEach((each) => each.forgetSearch()));
  }

  /** See `LineRole.choose`. */
  chooseSending(bus: string, sending: 'never' | 'always' | undefined): Promise<Result> {
    return this.edit(({ bench }) => bench.role(bus).choose(sending));
  }

  setInterval(intervalMs: number): Promise<Result> {
    return this.edit((session) => session.setInterval(intervalMs));
  }

  /** All, or none if one is refused. */
  addInstruments(wanted: readonly NewInstrument[]): Promise<Result> {
    return this.edit(async ({ bench, demo }) => {
      const entries = wanted.map((each) => bench.roster.draft(each));
      if (!demo) return bench.roster.replace(entries);
      for (const each of wanted) await demo.plugIn(bench, each, () => bench.roster.add(each));
    });
  }

  editInstrument(id: string, change: InstrumentEdit): Promise<Result> {
    return this.edit(({ bench }) => bench.edit(id, change));
  }

  acknowledge(alarms: readonly string[]): Promise<Result> {
    return this.edit(({ bench }) => bench.alarms.acknowledge(alarms));
  }

  alarmHistory(limit: number): Promise<Result<AlarmHistory>> {
    return this.ask((session) => alarmHistory(session, limit));
  }

  startRun(name: string, comment: string): Promise<Result> {
    return this.edit(({ runs }) => runs.start(name, comment));
  }

  endRun(): Promise<Result> {
    return this.edit(({ runs }) => runs.end());
  }

  /** Stores what has been read so far, and takes in what an import or a restore has stored. */
  flush(): Promise<Result> {
    return this.ask(async (session) => {
      await session.flush();
      await session.refresh();
    });
  }

  /** What could not be stored so far. */
  held(): Promise<Result<HeldReadings>> {
    return this.ask((session) => session.held);
  }

  /** See `StoreSync.relieve`. A function cannot be sent as a field. */
  relieve(
    hasEntry: Relief['hasEntry'],
    storeRecords: Relief['storeRecords'],
    storeBatch: Relief['storeBatch'],
  ): Promise<Result<Losses | undefined>> {
    return this.ask((session) => session.relieve({ hasEntry, storeRecords, storeBatch }));
  }

  /** See `Session.endPeriods`. It is done in whichever tab has the bus. */
  endPeriods(selection: Selection): Promise<Result<number | undefined>> {
    return attempt(async () => {
      const { session, otherTabs } = unwrap(await this.started);
      return (session.connector.inOtherTab ? otherTabs : session).endPeriods(selection);
    });
  }

  /** The register maps in use. */
  maps(): Promise<Result<readonly RegisterMap[]>> {
    return this.ask((session) => session.bench.catalogue.maps);
  }

  private ask<T>(work: (session: Session) => T | Promise<T>): Promise<Result<T>> {
    return attempt(async () => work(unwrap(await this.started).session));
  }

  private edit(work: (session: Session) => unknown): Promise<Result> {
    return this.ask(async (session) => {
      // Just after a reload, the other tab was this one.
      if (session.connector.inOtherTab) await session.connector.check();
      session.mayEdit();
      await work(session);
      // While disconnected, nothing else would close the alarm of an instrument that was just removed.
      session.bench.reviewAlarms();
      session.bench.changed();
    });
  }
}
