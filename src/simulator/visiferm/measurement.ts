import { flags, within } from '../frames';
import { float, isOneOf, readable, S, U, uint, volatile, writable, type Block } from '../arc/blocks';
import type { Parameters } from './parameters';
import { CELSIUS, PERCENT_SAT } from '../arc/units';
import { perMbar, type Conditions } from './units';

export const OPERATING_RANGE = [-40, 130] as const;
export const MEASURING_RANGE = [-20, 85] as const;
export const CALIBRATION_RANGE = [0, 60] as const;
export const MAX_PERCENT_SAT = 300;

const OFFERED_UNITS = 0x8000f0;
const FAULT_VALUE = -999;

interface OpticalSignal {
  /** The partial pressure in mbar, as a sensor with its first calibration would give it. */
  readonly signal: number;
  readonly celsius: number;
}

/** A calibration: the partial pressure is the signal less `zero`, times `gain`. */
export interface Curve {
  readonly zero: number;
  readonly gain: number;
}

export interface ChannelState {
  /** The status bits for calibration, warnings and errors. */
  readonly summary: number;
  readonly oxygenInvalid: boolean;
  readonly temperatureInvalid: boolean;
}

/** The two channels, oxygen and temperature (manual 2.5). */
export class MeasuringChannels {
  curve: Curve = { zero: 0, gain: 1 };
  externalCelsius: number | undefined;
  /** By its own sensor, which alone decides warnings and errors. */
  internalCelsius = 25;

  /** Newest last. It stands still while oxygen cannot be measured, which freezes the value. */
  private recent: OpticalSignal[] = [];
  private recentCelsius: number[] = [];

  constructor(
    public unit: number,
    private readonly parameters: Parameters,
  ) {}

  get inMeasuringRange(): boolean {
    return within(this.internalCelsius, ...MEASURING_RANGE);
  }

  get celsius(): number {
    return this.externalCelsius ?? mean(this.recentCelsius);
  }

  get signal(): number {
    return mean(this.recent.map(({ signal }) => signal));
  }

  get mbar(): number {
    return (this.signal - this.curve.zero) * this.curve.gain;
  }

  get conditions(): Conditions {
    return {
      celsius: this.externalCelsius ?? mean(this.recent.map(({ celsius }) => celsius)),
      mbar: this.parameters.pressure,
      conductivity: this.parameters.salinity,
    };
  }

  /** The oxygen value, or any other partial pressure, in a unit. */
  oxygen(unit = this.unit, mbar = this.mbar): number {
    return mbar * perMbar(unit, this.conditions);
  }

  toMbar(value: number, unit = this.unit): number {
    return value / perMbar(unit, this.conditions);
  }

  get maxOxygen(): number {
    return this.oxygen(this.unit, this.toMbar(MAX_PERCENT_SAT, PERCENT_SAT));
  }

  /** `fresh` drops what the moving average remembers. */
  record(sample: OpticalSignal, running: boolean, fresh: boolean): void {
    const length = fresh ? 1 : Math.max(this.parameters.movingAverage, 1);
    this.internalCelsius = sample.celsius;
    this.recentCelsius = [...this.recentCelsius, sample.celsius].slice(-length);
    if ((running && this.inMeasuringRange) || this.recent.length === 0) {
      this.recent = [...this.recent, sample].slice(-length);
    }
  }

  oxygenBlocks(state: () => ChannelState, text: (value: string) => number[]): Block[] {
    return [
      readable(2080, 8, U, () => [text('DO')]),
      readable(2088, 2, U, () => [uint(OFFERED_UNITS)]),
      readable(2090, 10, U, () => {
        const { summary, oxygenInvalid } = state();
        const value = oxygenInvalid ? FAULT_VALUE : this.oxygen();
        return [uint(this.unit), float(value), this.status(summary), float(0), float(this.maxOxygen)];
      }),
      writable(
        2090,
        2,
        S,
        (data) => isOneOf(data.uint(0), OFFERED_UNITS),
        (data) => (this.unit = data.uint(0)),
      ),
    ];
  }

  temperatureBlocks(state: () => ChannelState, text: (value: string) => number[]): Block[] {
    return [
      readable(2048, 2, U, () => [uint(0x21)]),
      readable(2400, 8, U, () => [text('T')]),
      readable(2408, 2, U, () => [uint(CELSIUS)]),
      readable(2410, 10, U, () => {
        const { summary, temperatureInvalid } = state();
        const value = temperatureInvalid ? FAULT_VALUE : this.celsius;
        return [uint(CELSIUS), float(value), this.status(summary), ...OPERATING_RANGE.map(float)];
      }),
      writable(
        2410,
        2,
        U,
        (data) => data.uint(0) === CELSIUS,
        () => undefined,
      ),
      // A value outside the measuring range is the way back to the internal sensor.
      volatile(
        writable(
          2410,
          4,
          S,
          (data) => data.uint(0) === CELSIUS,
          (data) =>
            (this.externalCelsius = within(data.float(1), ...MEASURING_RANGE) ? data.float(1) : undefined),
        ),
      ),
      readable(4608, 4, U, () => OPERATING_RANGE.map(float)),
      readable(4612, 4, U, () => MEASURING_RANGE.map(float)),
      readable(4616, 4, U, () => CALIBRATION_RANGE.map(float)),
    ];
  }

  private status(summary: number): number[] {
    return uint(summary | flags(!this.inMeasuringRange, !within(this.internalCelsius, ...OPERATING_RANGE)));
  }
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
