import { BUILT_IN } from '../instruments/built-in';
import { Catalogue } from '../instruments/catalogue';
import { systemClock } from '../modbus/system-clock';
import { ProblemError, unwrap } from '../model/problem';
import { announceTo, hearOthers } from '../storage/announce';
import { databaseName, storageProblem } from '../storage/database';
import { LastingDatabase } from '../storage/lasting-database';
import { serialAdapters } from './connect/adapters';
import { BusLock } from './connect/bus-lock';
import { OtherTabs } from './connect/other-tabs';
import { Session, type SessionParts } from './session';

export interface StartedSession {
  readonly session: Session;
  readonly otherTabs: OtherTabs;
}

/** Puts a session together from this browser's clock, storage and ports, or the demo's. Throws a `ProblemError`. */
export async function startSession(
  isDemo: boolean,
  page: Pick<SessionParts, 'onState' | 'lastStop'>,
): Promise<StartedSession> {
  announceTo(isDemo);
  const clock = systemClock();
  const name = databaseName(isDemo);
  const demo = isDemo ? (await import('./demo')).demoSetup(clock) : undefined;
  const store = unwrap(await LastingDatabase.open(name));
  const catalogue = new Catalogue(BUILT_IN);
  const adapters = demo?.adapters ?? serialAdapters();
  const session = new Session({
    catalogue,
    clock,
    store,
    lock: new BusLock(`${name}-bus`),
    adapters,
    demo,
    ...page,
  });
  const { service } = session;
  const resumeRepairs = async (): Promise<void> => {
    if (session.bench.roster.all.some(({ handovers }) => handovers))
      await (await service('repairs')).resume();
  };
  session.onTakeOver = async () => {
    // A repair that cannot be loaded must not stop logging. The next job finishes it.
    await resumeRepairs().catch(() => undefined);
    await (await service('calibration')).recover();
  };
  await session.start().catch((error: unknown) => {
    store.close();
    throw new ProblemError(storageProblem(error));
  });
  if (!session.connector.hasBus && !session.connector.inOtherTab) resumeRepairs().catch(() => undefined);
  hearOthers((topics) => void session.takeIn(topics));
  const otherTabs = new OtherTabs(
    name,
    () => session.connector.hasBus,
    (selection) => session.endPeriods(selection),
  );
  if ('serial' in navigator)
    navigator.serial.addEventListener('connect', () => void session.connector.check());
  return { session, otherTabs };
}
