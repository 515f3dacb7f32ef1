import { PATIENT_MS } from '../../modbus/timing';
import type { Request } from '../../modbus/request';
import type { Place } from '../../model/line';

interface Owed {
  readonly count: number;
  readonly until: number;
}

function keyOf({ address, line }: Place, length: number): string {
  return `${address} ${line.baudRate} ${length}`;
}

/**
 * Counts the search's requests against the replies of their length. With waits this short, several can be outstanding
 * at one address, and each answer is then an earlier request's: the master throws only the first such answer away.
 */
export class Outstanding {
  private readonly owed = new Map<string, Owed>();

  /** Until when a reply may come that would pass for this request's. */
  until(place: Place, request: Request): number {
    return this.owed.get(keyOf(place, request.replies[0].length))?.until ?? -Infinity;
  }

  asked(place: Place, request: Request, sentAt: number, answered: boolean): void {
    const key = keyOf(place, request.replies[0].length);
    const before = this.owed.get(key);
    const count = (before && sentAt < before.until ? before.count : 0) + Number(!answered);
    this.set(key, { count, until: sentAt + PATIENT_MS });
  }

  overheard(from: Place, length: number): void {
    const key = keyOf(from, length);
    const before = this.owed.get(key);
    if (before) this.set(key, { ...before, count: before.count - 1 });
  }

  private set(key: string, owed: Owed): void {
    if (owed.count > 0) this.owed.set(key, owed);
    else this.owed.delete(key);
  }
}
