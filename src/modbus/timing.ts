import type { LineSettings } from '../model/line';

/** The wait for an instrument that has never answered, and so may be a slow one. */
export const PATIENT_MS = 1000;
/** The wait where silence is the likely answer, and a slow instrument must still not be missed. */
export const SLOW_REPLY_MS = 700;
/** Enough for the instruments that need 10-40 ms between requests. */
export const GENEROUS_GAP_MS = 45;

/** The time that a number of bytes takes on the wire. */
export function wireMs(line: LineSettings, bytes: number): number {
  const bits = 1 + 8 + (line.parity === 'none' ? 0 : 1) + line.stopBits;
  return (bytes * bits * 1000) / line.baudRate;
}

/** The silence between frames: 3.5 of the standard's 11-bit characters, and 1.75 ms above 19200 baud. */
export function t35Ms(line: LineSettings): number {
  return line.baudRate > 19200 ? 1.75 : (3.5 * 11 * 1000) / line.baudRate;
}
