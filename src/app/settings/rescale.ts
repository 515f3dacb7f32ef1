/** What becomes of a correction and of alarm limits when an instrument's options change. */
import type { Conversion } from '../../instruments/configuration';
import type { AlarmLimit } from '../../model/alarm';
import type { Correction, Instrument } from '../../model/instrument';

/** Removes only the noise of binary arithmetic. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** The one that gives the same corrected pressure, or whatever the quantity is, in the new unit. */
function convertedCorrection(
  old: Correction,
  { from, to, factor, same }: Conversion,
): Correction | undefined {
  if (!same || old.unit !== from) return undefined;
  const gain = (old.gain * factor) / same.gain;
  return { ...old, unit: to, gain: tidy(gain), offset: tidy(old.offset * factor - gain * same.offset) };
}

/** A limit applies only in its own unit, so one that was left behind would never raise its alarm. */
function convertedLimit(old: AlarmLimit, { channel, from, to, factor }: Conversion): AlarmLimit {
  if (old.channel !== channel || old.unit !== from) return old;
  return {
    ...old,
    unit: to,
    hysteresis: tidy(old.hysteresis * factor),
    ...(old.low !== undefined && { low: tidy(old.low * factor) }),
    ...(old.high !== undefined && { high: tidy(old.high * factor) }),
  };
}

export function rescaled(
  { correction, logging }: Instrument,
  conversion: Conversion | undefined,
): Pick<Instrument, 'correction' | 'logging'> {
  if (!conversion) return { correction: undefined, logging };
  return {
    correction: correction && convertedCorrection(correction, conversion),
    logging: logging?.limits
      ? { ...logging, limits: logging.limits.map((limit) => convertedLimit(limit, conversion)) }
      : logging,
  };
}
