/**
 * A note of what the bus worker holds in memory only, for whichever worker has the bus next. The browser keeps
 * `localStorage` in memory when the disk is full, so it outlasts a reload then too.
 */
import type { Unstored } from '../../model/log-status';

function isUnstored(note: unknown): note is Unstored {
  const { readings, since } = (note ?? {}) as { readings?: unknown; since?: object | null };
  return typeof readings === 'number' && !!since && Object.values(since).every(Number.isFinite);
}

export class UnstoredNote {
  private readonly database: string;
  private readonly key: string;
  /** The note as this tab last wrote it, or took it over. Another tab's is left alone. */
  private own: Unstored | undefined;

  constructor(demo: boolean) {
    this.database = demo ? 'probebook-demo' : 'probebook';
    // Backups carry the keys that start with `probebook`, and this one must not travel.
    this.key = `unstored-${this.database}`;
  }

  /** The note, if no tab has the bus, and so its writer has ended. */
  async leftBehind(): Promise<Unstored | undefined> {
    const locks = 'locks' in navigator ? await navigator.locks.query().catch(() => undefined) : undefined;
    return locks?.held?.some(({ name }) => name === `${this.database}-bus`) ? undefined : this.read();
  }

  private read(): Unstored | undefined {
    try {
      const note: unknown = JSON.parse(localStorage.getItem(this.key) ?? 'null');
      return isUnstored(note) ? note : this.own;
    } catch {
      return this.own;
    }
  }

  /** This tab has got the bus, so the note's writer has ended. */
  takeOver(): Unstored | undefined {
    return (this.own = this.read());
  }

  write(unstored: Unstored | undefined): void {
    if (!unstored && !this.own) return;
    this.own = unstored;
    try {
      if (unstored) localStorage.setItem(this.key, JSON.stringify(unstored));
      else localStorage.removeItem(this.key);
    } catch {
      // It still serves a worker that this page starts.
    }
  }
}
