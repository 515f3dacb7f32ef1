import { MINUTE_MS } from '../model/time';

/** Minutes ahead of UTC at a given time. */
export type OffsetAt = (time: number) => number;

/** Some zones had offsets with seconds in them long ago, which ISO 8601 cannot write. */
export const systemOffset: OffsetAt = (time) => Math.round(-new Date(time).getTimezoneOffset());

/**
 * Makes a function that writes times as `2026-07-01T14:30:05.250+02:00`.
 * It asks for the date and offset once per minute of data, because `Date` is slow.
 */
export function isoLocalTime(offsetAt: OffsetAt = systemOffset): (time: number) => string {
  let minuteStart = NaN;
  let upToSeconds = '';
  let zone = '';
  return (time) => {
    const start = Math.floor(time / MINUTE_MS) * MINUTE_MS;
    if (start !== minuteStart) {
      const offset = offsetAt(start);
      const size = Math.abs(offset);
      minuteStart = start;
      upToSeconds = new Date(start + offset * MINUTE_MS).toISOString().slice(0, -'00.000Z'.length);
      zone = `${offset < 0 ? '-' : '+'}${pad(Math.floor(size / 60), 2)}:${pad(size % 60, 2)}`;
    }
    const ms = time - start;
    return `${upToSeconds}${pad(Math.floor(ms / 1000), 2)}.${pad(ms % 1000, 3)}${zone}`;
  };
}

function pad(value: number, length: number): string {
  return String(value).padStart(length, '0');
}
