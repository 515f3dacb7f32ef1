/** What every screen is given: the workers' services, the state that they send, and the notice. */
import { describeWith, problemText } from '../i18n/describe';
import { BUILT_IN } from '../instruments/built-in';
import { Catalogue } from '../instruments/catalogue';
import type { AppState } from '../model/bus-state';
import type { Result } from '../model/problem';
import { topicChannel, type Topic } from '../model/topic';
import { client } from '../workers/client';
import { archiveOnDemand } from './app/archive-keeper';
import { BusKeeper } from './app/bus-keeper';
import { Revisions } from './app/revisions';

export type Tone = 'info' | 'success' | 'warning' | 'danger';

export interface Notice {
  readonly tone: Tone;
  readonly text: string;
}

/** A value ages on screen by the page's own clock, so that it goes stale even if the worker hangs. */
const TICK_MS = 1000;

class App extends EventTarget {
  readonly demo = new URLSearchParams(location.search).has('demo');
  readonly catalogue = new Catalogue(BUILT_IN);
  /** The outcome of the user's last action. */
  notice: Notice | undefined;
  readonly revisions = new Revisions();
  private readonly topics = new BroadcastChannel(topicChannel(this.demo));
  private readonly archiveWorker = archiveOnDemand(this.demo, (detail) => this.crashed(detail));
  readonly relief = client(this.archiveWorker, 'relief');
  readonly busKeeper: BusKeeper = new BusKeeper(this);

  readonly bus = client(() => this.busKeeper.worker, 'bus');
  readonly settings = client(() => this.busKeeper.worker, 'settings');
  readonly calibration = client(() => this.busKeeper.worker, 'calibration');
  readonly rounds = client(() => this.busKeeper.worker, 'rounds');
  readonly methods = client(() => this.busKeeper.worker, 'methods');
  readonly maps = client(() => this.busKeeper.worker, 'maps');
  readonly sites = client(() => this.busKeeper.worker, 'sites');
  readonly tools = client(() => this.busKeeper.worker, 'tools');
  readonly repairs = client(() => this.busKeeper.worker, 'repairs');
  readonly visits = client(() => this.busKeeper.worker, 'visits');
  readonly visitRecords = client(this.archiveWorker, 'visitRecords');
  readonly archive = client(this.archiveWorker, 'archive');
  readonly mapFiles = client(this.archiveWorker, 'mapFiles');
  readonly seals = client(this.archiveWorker, 'seals');
  readonly folder = client(this.archiveWorker, 'folder');
  readonly trends = client(this.archiveWorker, 'trends');
  readonly reviews = client(this.archiveWorker, 'reviews');

  constructor() {
    super();
    describeWith(this.catalogue);
    this.topics.onmessage = ({ data }: MessageEvent<Topic[]>) => this.revisions.raise(data);
    setInterval(() => {
      this.revisions.raise(['clock']);
      this.changed();
    }, TICK_MS);
    // The last event that a page can count on before it is closed or reloaded.
    document.addEventListener('visibilitychange', () => void this.bus.flush());
    window.addEventListener('beforeunload', (event) => {
      // On a reload the worker ends as the page is hidden. This event comes early enough for a commit.
      void this.bus.flush();
      if (this.state?.log.unstored && !this.busKeeper.down) event.preventDefault();
    });
  }

  /** Undefined until the bus worker has first spoken. */
  get state(): AppState | undefined {
    return this.busKeeper.state;
  }

  notify(notice: Notice | undefined): void {
    this.notice = notice;
    this.changed();
  }

  /** Shows why an action failed, and says whether it succeeded. */
  async report(action: Result<unknown> | Promise<Result<unknown>>): Promise<boolean> {
    const result = await action;
    if (!result.ok) this.notify({ tone: 'warning', text: problemText(result.problem) });
    return result.ok;
  }

  changed(): void {
    this.dispatchEvent(new Event('change'));
  }

  crashed(detail: string): void {
    this.notify({ tone: 'danger', text: problemText({ code: 'internal', detail }) });
  }
}

export const app = new App();
