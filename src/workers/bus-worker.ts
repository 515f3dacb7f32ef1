import { BUILT_IN } from '../instruments/built-in';
import { Catalogue } from '../instruments/catalogue';
import { proxy } from 'comlink';
import { systemClock } from '../modbus/system-clock';
import { attempt, fail, ProblemError, unwrap, type Result } from '../model/problem';
import { databaseName, storageProblem } from '../storage/database';
import { LastingDatabase } from '../storage/lasting-database';
import { SerialAdapters } from '../app/connect/adapters';
import type { BusApi, Services } from './bus-api';
import { BusLock } from '../app/connect/bus-lock';
import { OtherTabs } from '../app/connect/other-tabs';
import { Session, type SessionParts } from '../app/session';
import { exposeWithLifeline } from './lifeline';

let started: Promise<Result<Session>> = Promise.resolve(fail({ code: 'not-connected' }));
let otherTabs: OtherTabs | undefined;

const LOADERS: { [Name in keyof Services]: (session: Session) => Promise<Services[Name]> } = {
  settings: async (session) => new (await import('../app/settings/service')).SettingsService(session),
  calibration: async (session) =>
    new (await import('../app/calibration/service')).CalibrationService(session),
  tools: async (session) => new (await import('../app/tools/service')).ToolsService(session),
  maps: async (session) => new (await import('../app/maps/service')).MapService(session),
};

const services: { [Name in keyof Services]?: Promise<Services[Name]> } = {};

function service<Name extends keyof Services>(session: Session, name: Name): Promise<Services[Name]> {
  const loaded = services[name] ?? LOADERS[name](session);
  Object.assign(services, { [name]: loaded });
  return loaded;
}

async function startSession(
  isDemo: boolean,
  page: Pick<SessionParts, 'onState' | 'lastStop'>,
): Promise<Session> {
  const clock = systemClock();
  const name = databaseName(isDemo);
  const demo = isDemo ? (await import('../app/demo')).demoSetup(clock) : undefined;
  const store = unwrap(await LastingDatabase.open(name));
  const catalogue = new Catalogue(BUILT_IN);
  const adapters = demo?.adapters ?? new SerialAdapters(clock, catalogue);
  const session = new Session({
    catalogue,
    clock,
    store,
    lock: new BusLock(`${name}-bus`),
    adapters,
    demo,
    ...page,
  });
  session.onTakeOver = async () => (await service(session, 'calibration')).recover();
  await session.start().catch((error: unknown) => {
    store.close();
    throw error instanceof ProblemError ? error : new ProblemError(storageProblem(error));
  });
  otherTabs = new OtherTabs(
    name,
    () => session.connector.hasBus,
    (selection) => session.endPeriods(selection),
  );
  if ('serial' in navigator)
    navigator.serial.addEventListener('connect', () => void session.connector.check());
  return session;
}

function ask<T>(work: (session: Session) => T | Promise<T>): Promise<Result<T>> {
  return attempt(async () => work(unwrap(await started)));
}

function edit(work: (session: Session) => unknown): Promise<Result> {
  return ask(async (session) => {
    // Just after a reload, the other tab was this one.
    if (session.connector.inOtherTab) await session.connector.check();
    session.mayEdit();
    await work(session);
    // While disconnected, nothing else would close the alarm of an instrument that was just removed.
    session.bus.alarms.review(session.bus.bench.view);
    session.bus.changed();
  });
}

const api: BusApi = {
  start(demo, onState, lastStop) {
    started = attempt(() => startSession(demo, { onState, lastStop }));
    return ask(() => undefined);
  },
  connect: (choice) => ask(async ({ connector }) => unwrap(await connector.connect(choice))),
  disconnect: () => ask(({ connector }) => connector.disconnect()),
  search: (depth) => ask(({ bus }) => unwrap(bus.startSearch(depth))),
  stopSearch: () => ask(({ bus }) => bus.stopSearch()),
  forgetSearch: () => ask(({ bus }) => bus.forgetSearch()),
  setInterval: (intervalMs) => edit((session) => session.setInterval(intervalMs)),
  addInstrument: (instrument) => edit(({ bus }) => bus.roster.add(instrument)),
  editInstrument: (id, change) => edit(({ bus }) => bus.edit(id, change)),
  acknowledge: (ids) => edit(({ bus }) => bus.alarms.acknowledge(ids)),
  alarmHistory: () =>
    ask(async (session) => ({
      events: (await session.records('alarms').between()).reverse(),
      instruments: session.bus.roster.all,
    })),
  startRun: (name, comment) => edit(({ runs }) => runs.start(name, comment)),
  endRun: () => edit(({ runs }) => runs.end()),
  flush: () =>
    ask(async (session) => {
      await session.flush();
      await session.refresh();
    }),
  held: () => ask((session) => session.held),
  endPeriods: (selection) =>
    ask((session) => (session.connector.inOtherTab ? otherTabs : session)?.endPeriods(selection)),
  maps: () => ask((session) => session.records('maps').between()),
  service: async (name) => proxy(await service(unwrap(await started), name)),
};

exposeWithLifeline(api);
