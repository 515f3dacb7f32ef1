import { DONE, fail, ok, type Result } from '../model/problem';
import { announce } from './announce';
import { openDatabase, type Database } from './database';

/** Chromium never answers a request that is made while it clears the site's data. It does answer the next. */
const REOPEN_PATIENCE_MS = 2000;

/**
 * A connection that can be opened again. Chromium closes one for good when the disk is really full, or when
 * the site's data is cleared.
 */
export class LastingDatabase {
  /** Stands for whichever connection is the current one, so it can be kept. */
  readonly db: Database;
  /** Rises with each new connection. */
  reopenings = 0;
  private closed = false;
  private reopening: Promise<Result> | undefined;

  private constructor(private current: Database) {
    this.db = new Proxy(current, {
      get: (_first, key): unknown => {
        const member: unknown = Reflect.get(this.current, key);
        return typeof member === 'function' ? member.bind(this.current) : member;
      },
    });
  }

  static async open(name: string): Promise<Result<LastingDatabase>> {
    const opened = await openDatabase(name);
    return opened.ok ? ok(new LastingDatabase(opened.value)) : opened;
  }

  /** Opens a new connection if the browser has closed this one. */
  async ensureOpen(): Promise<Result> {
    if (this.closed || this.isOpen()) return DONE;
    this.reopening ??= inTime(this.reopen()).finally(() => (this.reopening = undefined));
    return this.reopening;
  }

  close(): void {
    this.closed = true;
    this.current.close();
  }

  /** The `close` event comes later than the first refusals, and not at all after a `versionchange`. */
  private isOpen(): boolean {
    try {
      this.current.transaction('marks').done.catch(() => undefined);
      return true;
    } catch {
      return false;
    }
  }

  private async reopen(): Promise<Result> {
    const opened = await openDatabase(this.current.name);
    if (!opened.ok) return opened;
    // An attempt that was given up on may succeed after a later one.
    if (this.closed || this.isOpen()) opened.value.close();
    else {
      this.current = opened.value;
      this.reopenings++;
      // It may have been erased meanwhile.
      announce([...opened.value.objectStoreNames]);
    }
    return DONE;
  }
}

function inTime(reopening: Promise<Result>): Promise<Result> {
  const unanswered = fail({ code: 'storage-failed', detail: 'TimeoutError: The database did not open.' });
  return new Promise((answer) => {
    const timer = setTimeout(() => answer(unanswered), REOPEN_PATIENCE_MS);
    void reopening.then(answer).finally(() => clearTimeout(timer));
  });
}
