/** The page's side of the service worker. A new version waits until the user accepts it or every tab closes. */
import { Workbox } from 'workbox-window';
import { HOUR_MS } from '../../model/time';
import { app } from '../app';
import { findObstacle, type Obstacle } from './obstacles';

const CHECK_MS = HOUR_MS;
const OBSTACLE_CHECK_MS = 500;

/** Whether the version was fetched whole. */
function installed(worker: ServiceWorker): Promise<boolean> {
  return new Promise((answer) => {
    worker.addEventListener('statechange', () => answer(worker.state !== 'redundant'), { once: true });
  });
}

class Updater {
  /** The app's files are in this browser, and this page is served from them. */
  stored = false;
  /** A new version took over without this tab's consent. */
  replaced = false;
  /** Why the update that the user accepted has not happened. */
  obstacle: Obstacle | undefined;
  private workbox: Workbox | undefined;
  private registration: ServiceWorkerRegistration | undefined;
  private postponed: ServiceWorker | undefined;
  private accepted = false;

  /** On a first visit, the only version also waits for a moment. */
  get waiting(): ServiceWorker | undefined {
    return (this.registration?.active && this.registration.waiting) ?? undefined;
  }

  get offered(): boolean {
    return this.waiting !== undefined && this.waiting !== this.postponed;
  }

  async start(): Promise<void> {
    if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
    const { serviceWorker } = navigator;
    this.stored = serviceWorker.controller !== null;
    serviceWorker.addEventListener('controllerchange', () => void this.controllerChanged());
    await this.register();
    setInterval(() => void this.check(), CHECK_MS);
    window.addEventListener('online', () => void this.check());
  }

  /** Fetches a new version if there is one. False if the server did not deliver. */
  async check(): Promise<boolean> {
    const registration = await this.registration?.update().catch(() => undefined);
    if (!registration) return false;
    const fetched = !registration.installing || (await installed(registration.installing));
    app.changed();
    return fetched;
  }

  async accept(): Promise<void> {
    // A worker that has not started has nothing to store, and may never answer.
    if (app.state) await app.bus.flush();
    if (this.obstacle ?? (await this.reviewObstacle())) return;
    this.accepted = true;
    this.workbox?.messageSkipWaiting();
  }

  postpone(): void {
    this.postponed = this.waiting;
    app.changed();
  }

  offerAgain(): void {
    this.postponed = undefined;
    app.changed();
  }

  private async register(): Promise<void> {
    this.workbox = new Workbox('./sw.js');
    // Where it is refused, the app still works online, and the settings screen says that it is not stored.
    this.registration = await this.workbox.register().catch(() => undefined);
    // A forced reload bypasses the service worker, and a new version would not wait for such a page.
    if (!this.stored) this.registration?.active?.postMessage('claim');
    app.changed();
  }

  /** Once the way is clear the offer returns, because a reload must not come as a surprise. */
  private async reviewObstacle(): Promise<Obstacle | undefined> {
    this.obstacle = await findObstacle();
    if (this.obstacle) setTimeout(() => void this.reviewObstacle(), OBSTACLE_CHECK_MS);
    app.changed();
    return this.obstacle;
  }

  private async controllerChanged(): Promise<void> {
    // The site's data was cleared, and the app's files with it.
    if (!navigator.serviceWorker.controller) {
      this.stored = false;
      return this.register();
    }
    // Taking over can be slow, and the user may have started something since accepting.
    if (this.accepted && !(await findObstacle())) {
      location.reload();
      return;
    }
    this.accepted = false;
    this.replaced = this.stored;
    this.stored = true;
    app.changed();
  }
}

export const updater = new Updater();
