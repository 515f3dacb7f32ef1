import type { AlarmHistory } from '../model/alarm';
import type { Selection } from '../model/archive';
import type { SearchDepth } from '../model/bus-state';
import { MAIN_BUS, type InstrumentEdit, type NewInstrument } from '../model/instrument';
import type { HeldReadings } from '../model/log-status';
import { attempt, fail, unwrap, type Result } from '../model/problem';
import type { RegisterMap } from '../model/register-map';
import type { PortChoice } from '../model/settings';
import { alarmHistory } from './alarm-history';
import type { Session, SessionParts } from './session';
import type { SessionServices } from './session-services';
import { startSession, type StartedSession } from './start-session';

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
    return unwrap(await this.started).service(name);
  }

  connect(choice: PortChoice): Promise<Result> {
    return this.ask(async ({ connector }) => unwrap(await connector.connect(choice)));
  }

  disconnect(): Promise<Result> {
    return this.ask(({ connector }) => connector.disconnect());
  }

  search(depth: SearchDepth): Promise<Result> {
    return this.ask(({ bench }) => unwrap(bench.bus(MAIN_BUS).startSearch(depth)));
  }

  stopSearch(): Promise<Result> {
    return this.ask(({ bench }) => bench.bus(MAIN_BUS).stopSearch());
  }

  forgetSearch(): Promise<Result> {
    return this.ask(({ bench }) => bench.bus(MAIN_BUS).forgetSearch());
  }

  /** See `LineRole.choose`. */
  chooseSending(bus: string, sending: 'never' | 'always' | undefined): Promise<Result> {
    return this.edit(({ bench }) => bench.role(bus).choose(sending));
  }

  setInterval(intervalMs: number): Promise<Result> {
    return this.edit((session) => session.setInterval(intervalMs));
  }

  addInstrument(instrument: NewInstrument): Promise<Result> {
    return this.edit(({ bench }) => bench.roster.add(instrument));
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
