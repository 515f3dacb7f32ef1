/** Time zones as files and users name them. Offsets are minutes ahead of UTC. */
import { DAY_MS } from '../../model/time';
import type { OffsetAt } from '../local-time';

/** In hours. Not CST, IST or BST, each of which is in use for two zones. */
const ABBREVIATIONS: Readonly<Record<string, number>> = {
  ...{ Z: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3, MSK: 3 },
  ...{ SAST: 2, EAT: 3, HKT: 8, SGT: 8, AWST: 8, JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11 },
  ...{ NZST: 12, NZDT: 13, NST: -3.5, NDT: -2.5, BRT: -3, AST: -4, ADT: -3, EST: -5, EDT: -4, CDT: -5 },
  ...{ MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
};

export const AMERICAN_CST = -360;

/** Any of those, and the three that are left out. */
export const ZONE_NAME = `(?:${[...Object.keys(ABBREVIATIONS), 'CST', 'IST', 'BST'].join('|')})`;

/** Of `EDT`, `UTC+2` and `-05:00`. */
export function offsetOfZone(text: string): number | undefined {
  if (Object.hasOwn(ABBREVIATIONS, text)) return 60 * (ABBREVIATIONS[text] ?? NaN);
  const [, sign, hours, minutes = 0] =
    /^(?:UTC|GMT)? ?([+−-])(0?\d|1[0-4])(?::?([0-5]\d)(?::00)?)?$/i.exec(
      text.replace(/^\d\d?:\d\d$/, '+$&'),
    ) ?? [];
  return sign ? (Number(hours) * 60 + Number(minutes)) * (sign === '+' ? 1 : -1) : undefined;
}

/** For a name such as `America/Denver`. Undefined if the browser does not know it. */
export function zoneNamed(timeZone: string): OffsetAt | undefined {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  const exactly: OffsetAt = (time) =>
    offsetOfZone(/GMT([+−-]\d\d:\d\d)?/.exec(format.format(time))?.[0] ?? '') ?? 0;
  // `Intl` is slow, and on most days the offset does not change.
  const days = new Map<number, number>();
  const atStartOf = (day: number): number => {
    if (!days.has(day)) days.set(day, exactly(day * DAY_MS));
    return days.get(day) ?? NaN;
  };
  return (time) => {
    const day = Math.floor(time / DAY_MS);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : exactly(time);
  };
}
