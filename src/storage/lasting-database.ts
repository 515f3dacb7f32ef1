import { DONE, ok, type Result } from '../model/problem';
import { openDatabase, type Database } from './database';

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
    this.reopening ??= this.reopen().finally(() => (this.reopening = undefined));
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
    this.current = opened.value;
    this.reopenings++;
    return DONE;
  }
}
