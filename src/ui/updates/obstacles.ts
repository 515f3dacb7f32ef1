/** What an update would interrupt. */
import { app } from '../app';

export type Obstacle = 'calibrating' | 'logging' | 'unsaved' | 'archive-job' | 'other-logging' | 'other-tab';

/** Versions find each other by these names, so they never change. */
const TAB_LOCK = 'probebook-tab';
const REAL_BUS_LOCK = 'probebook-bus';
const JOB_LOCK = /^probebook(-demo)?-job$/;

/** Each tab holds a share of one lock for as long as it lives. That also stops the browser from freezing it. */
export function announceTab(): void {
  if (!('locks' in navigator)) return;
  // Locks are refused where site data is blocked, and so are updates.
  navigator.locks
    .request(TAB_LOCK, { mode: 'shared' }, () => new Promise(() => undefined))
    .catch(() => undefined);
}

function obstacleHere(): Obstacle | undefined {
  if (!app.state) return undefined;
  const { instruments, connection, log } = app.state;
  if (instruments.some(({ underTest }) => underTest)) return 'calibrating';
  if (app.demo) return undefined;
  if (connection.phase !== 'disconnected' && connection.phase !== 'other-tab') return 'logging';
  return log.unstored ? 'unsaved' : undefined;
}

/**
 * Any other tab is an obstacle: a new version drops the files that the old one has yet to load,
 * and even an idle tab may hold a form that a reload would lose.
 */
export async function findObstacle(): Promise<Obstacle | undefined> {
  const { held = [] } = await navigator.locks.query();
  const names = held.map(({ name = '' }) => name);
  const here = obstacleHere();
  if (here) return here;
  if (names.includes(REAL_BUS_LOCK)) return 'other-logging';
  if (names.some((name) => JOB_LOCK.test(name))) return 'archive-job';
  return names.filter((name) => name === TAB_LOCK).length > 1 ? 'other-tab' : undefined;
}
