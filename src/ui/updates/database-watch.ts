/** Notices when two versions of the app, in two tabs, get in each other's way over the database. */
import { app } from '../app';

const PATIENCE_MS = 2500;

const name = app.demo ? 'probebook-demo' : 'probebook';
let blocked = false;
let overtaken = false;

export function upgradeTrouble(): 'blocked' | 'overtaken' | undefined {
  if (overtaken) return 'overtaken';
  return blocked && !app.state ? 'blocked' : undefined;
}

/** Opens the database at whatever version it has, and never creates it. It queues behind an upgrade. */
function look(): Promise<IDBDatabase | undefined> {
  return new Promise<IDBDatabase | undefined>((answer) => {
    const request = indexedDB.open(name);
    request.onupgradeneeded = () => request.transaction?.abort();
    request.onsuccess = () => answer(request.result);
    request.onerror = () => answer(undefined);
  }).catch(() => undefined);
}

function pause(): Promise<void> {
  return new Promise((resume) => setTimeout(resume, PATIENCE_MS));
}

async function upgradeIsHeldUp(): Promise<boolean> {
  // Only an upgrade ever queues for the bus.
  const locks = 'locks' in navigator ? await navigator.locks.query().catch(() => undefined) : undefined;
  if (locks?.pending?.some((lock) => lock.name === `${name}-bus`)) return true;
  const opens = look().then((db) => db?.close());
  return Promise.race([opens.then(() => false), pause().then(() => true)]);
}

function workerStarted(): Promise<void> {
  return new Promise((resume) => {
    const check = (): void => {
      if (!app.state) return;
      app.removeEventListener('change', check);
      resume();
    };
    app.addEventListener('change', check);
  });
}

async function watchStart(): Promise<void> {
  await pause();
  while (!app.state && !blocked) {
    blocked = await upgradeIsHeldUp();
    await pause();
  }
}

export async function watchDatabase(): Promise<void> {
  void watchStart();
  // Any sooner, and this tab's own upgrade would look like another's.
  await workerStarted();
  const db = await look();
  db?.addEventListener('versionchange', ({ newVersion }) => {
    db.close();
    // With no new version, the database is being deleted, which the bus worker reports.
    overtaken = newVersion !== null;
    app.changed();
  });
}
