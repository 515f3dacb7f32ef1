import { MINUTE_MS } from '../model/time';

/** The time on this computer's clock, as `2026-03-31T14:30:05`. */
export function localText(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * MINUTE_MS).toISOString().slice(0, 19);
}

/** The local day, as `2026-03-31`. */
export function localDay(time: number): string {
  return localText(time).slice(0, 10);
}

/** Of a field that began at `initial`. Untouched, it gives that back exactly, also in the hour that autumn repeats. */
export function typedTime(text: string, initial: number | undefined): number {
  const time = new Date(text).getTime();
  return initial !== undefined && time === new Date(localText(initial)).getTime() ? initial : time;
}
