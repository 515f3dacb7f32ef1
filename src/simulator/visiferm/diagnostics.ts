import { flags, within } from '../frames';
import { float, readable, U, uint, volatile, writable, type Block } from '../arc/blocks';
import { either, flagFields, noFlags, WORDS, type Flags } from '../arc/flags';
import { MAX_PERCENT_SAT, MEASURING_RANGE, OPERATING_RANGE, type MeasuringChannels } from './measurement';
import { PERCENT_SAT } from '../arc/units';

export interface VisiFermFaults {
  /** Raw bits, on top of those that the sensor works out for itself. */
  warnings: Flags;
  errors: Flags;
  capMissing: boolean;
  /** The phase does not come to rest: a warning, and the end of any standard calibration. */
  unstable: boolean;
  /** The measurement has stopped: newer firmware's warning bit 31. */
  notRunning: boolean;
  /** A wrong password is acknowledged like a right one, so that only reading the level back tells. */
  quietLogin: boolean;
}

const WORN_CAP_PERCENT = 35;
const HISTORY_LENGTH = 12;

export const OXYGEN_FAILURE = 0x01;
export const TEMPERATURE_FAILURE = 1 << 25;

interface WarningSources {
  readonly capQuality: number;
  readonly calibrationFailed: boolean;
  readonly output: number;
  readonly reportsNotRunning: boolean;
}

/** Manual 2.8.3.3. */
export function activeWarnings(
  measurement: MeasuringChannels,
  faults: VisiFermFaults,
  sources: WarningSources,
): Flags {
  // Rounded, so that the last digits of a perfect zero raise nothing.
  const percent = Math.round(100 * measurement.oxygen(PERCENT_SAT)) / 100;
  const celsius = measurement.internalCelsius;
  const notRunning = sources.reportsNotRunning && (faults.notRunning || !measurement.inMeasuringRange);
  return either(faults.warnings, {
    measurement:
      flags(percent < 0, percent > MAX_PERCENT_SAT, faults.unstable) |
      (flags(celsius < MEASURING_RANGE[0], celsius > MEASURING_RANGE[1]) << 25) |
      (flags(notRunning) << 31),
    calibration: flags(percent < -0.5, sources.calibrationFailed, sources.capQuality < WORN_CAP_PERCENT),
    interface: sources.output,
    hardware: 0,
  });
}

/** Manual 2.8.4.3. */
export function activeErrors(measurement: MeasuringChannels, faults: VisiFermFaults): Flags {
  const celsius = measurement.internalCelsius;
  return either(faults.errors, {
    measurement: flags(faults.capMissing, measurement.mbar > measurement.conditions.mbar),
    calibration: flags(faults.capMissing),
    interface: 0,
    hardware: flags(celsius < OPERATING_RANGE[0], celsius > OPERATING_RANGE[1]) << 2,
  });
}

/** The last twelve changes of the warnings or the errors. Entry 0 holds every bit that was ever set. */
export class History {
  private events: { hours: number; flags: Flags }[] = [];
  private ever = noFlags();
  private index = 0;

  note(flags: Flags, hours: number): void {
    const last = this.events[0]?.flags ?? noFlags();
    if (WORDS.every((word) => flags[word] === last[word])) return;
    this.events = [{ hours, flags }, ...this.events].slice(0, HISTORY_LENGTH);
    this.ever = either(this.ever, flags);
  }

  blocks(register: number): Block[] {
    return [
      readable(register, 12, U, () => {
        const event = this.events[this.index - 1];
        const flags = this.index === 0 ? this.ever : (event?.flags ?? noFlags());
        return [uint(this.index), float(event?.hours ?? 0), ...flagFields(flags)];
      }),
      volatile(
        writable(
          register,
          2,
          U,
          (data) => within(data.uint(0), 0, HISTORY_LENGTH),
          (data) => (this.index = data.uint(0)),
        ),
      ),
    ];
  }
}
