import { labelledBuffer } from '../../../chemistry/buffers';
import { kelvin } from '../../../chemistry/temperature';
import { flags, within } from '../../frames';
import { A, float, readable, S, U, uint, writable, type Block } from '../blocks';
import { ProductCalibration } from '../product';
import { CELSIUS, PH } from '../units';
import { BufferSets } from './buffer-sets';

export const NERNST_MV = -59.16;
export const CALIBRATION_RANGE = [5, 50] as const;

const REFERENCE_KELVIN = 298.15;
const SLOPE_LIMITS = [-70, -40] as const;
const MAX_PRODUCT_SHIFT = 2;

/** What the sensor saw at a moment. */
interface Observation {
  readonly millivolts: number;
  readonly celsius: number;
  readonly hours: number;
  readonly time: number;
}

export interface Surroundings extends Observation {
  readonly inPh: boolean;
  readonly inMeasuringRange: boolean;
  /** Over the last three minutes. */
  readonly phSteady: boolean;
  readonly temperatureSteady: boolean;
}

interface Point extends Observation {
  /** As it was given, and at the point's temperature. */
  readonly value: number;
  readonly ph: number;
  readonly count: number;
}

interface Line {
  readonly offset: number;
  readonly slope: number;
}

type PointName = 'cp1' | 'cp2' | 'cp6';

const factoryPoint = (ph: number, count: number): Point => ({
  millivolts: NERNST_MV * (ph - 7),
  celsius: 25,
  hours: 0,
  time: 0,
  value: ph,
  ph,
  count,
});

const FACTORY_POINTS = { cp1: factoryPoint(4.01, 1), cp2: factoryPoint(7, 1), cp6: factoryPoint(7, 0) };
const FACTORY = { drift: [0.1, 0.5], offsetLimits: [-20, 20], visical: [4, 7] };

/** From pH 7, in steps of the slope at 25 °C. */
export const fromNeutral = (ph: number, celsius: number): number =>
  ((ph - 7) * kelvin(celsius)) / REFERENCE_KELVIN;

function lineThrough(a: Point, b: Point): Line {
  const slope = (a.millivolts - b.millivolts) / (fromNeutral(a.ph, a.celsius) - fromNeutral(b.ph, b.celsius));
  return { slope, offset: a.millivolts - slope * fromNeutral(a.ph, a.celsius) };
}

/** Standard calibration at CP1 and CP2, and product calibration at CP6 (manual 2.7). */
export class PhCalibration {
  private points = { ...FACTORY_POINTS };
  private presets = { ...FACTORY };
  private failures = { cp1: 0, cp2: 0 };
  private productInForce = false;
  private readonly sets = new BufferSets();
  private readonly product = new ProductCalibration<Observation>({
    observe: () => {
      const seen = this.surroundings();
      return seen.inMeasuringRange && within(this.ph(seen), 0, 14) ? seen : undefined;
    },
    assign: (sample, value) => {
      const taken = within(value, 0, 14) && Math.abs(value - this.ph(sample)) <= MAX_PRODUCT_SHIFT;
      if (taken) this.points.cp6 = { ...sample, value, ph: value, count: this.points.cp6.count + 1 };
      return taken;
    },
    use: (active) => (this.productInForce = active),
  });

  constructor(private readonly surroundings: () => Surroundings) {}

  get status(): number {
    return (this.failures.cp1 | this.failures.cp2 | this.product.status) >>> 0;
  }

  get lastFailed(): boolean {
    return this.failures.cp1 !== 0 || this.failures.cp2 !== 0;
  }

  get line(): Line {
    return lineThrough(this.points.cp1, this.points.cp2);
  }

  /** A product calibration moves the offset, and leaves the slope. */
  ph({ millivolts, celsius }: Pick<Observation, 'millivolts' | 'celsius'>): number {
    const { slope, offset } = this.line;
    const { cp6 } = this.points;
    const inForce = this.productInForce ? cp6.millivolts - slope * fromNeutral(cp6.ph, cp6.celsius) : offset;
    return 7 + (millivolts - inForce) / slope / fromNeutral(8, celsius);
  }

  reset(): void {
    this.points = { ...FACTORY_POINTS };
    this.presets = { ...FACTORY };
    this.failures = { cp1: 0, cp2: 0 };
    this.sets.reset();
    this.product.cancel();
  }

  blocks(text: (value: string) => number[]): Block[] {
    return [
      readable(5120, 2, U, () => [uint(0x23)]),
      readable(5128, 4, U, () => this.presets.drift.map(float)),
      writable(
        5128,
        4,
        S,
        (data) => data.floats().every((each) => each > 0),
        (data) => (this.presets.drift = data.floats()),
      ),
      ...this.pointBlocks('cp1', 5152, 5520),
      ...this.pointBlocks('cp2', 5184, 5528),
      ...this.pointBlocks('cp6', 5312, 5560),
      ...this.standardBlocks('cp1', 5162, 5180),
      ...this.standardBlocks('cp2', 5194, 5212),
      ...this.product.blocks(),
      readable(5448, 6, U, () => [this.line.offset, this.line.slope, REFERENCE_KELVIN].map(float)),
      readable(5480, 8, U, () => [...this.presets.offsetLimits, ...SLOPE_LIMITS].map(float)),
      writable(
        5480,
        8,
        S,
        (data) => within(data.float(0), -40, -20) && within(data.float(1), 20, 40),
        (data) => (this.presets.offsetLimits = data.floats().slice(0, 2)),
      ),
      ...this.sets.blocks(text),
    ];
  }

  private pointBlocks(name: PointName, first: number, raw: number): Block[] {
    const stored = (register: number, length: number, fields: (point: Point) => number[][]): Block =>
      readable(register, length, register === raw ? A : U, () => fields(this.points[name]));
    return [
      readable(first, 6, U, () => [uint(PH), float(0), float(name === 'cp6' ? 14 : 0)]),
      stored(first + 6, 6, ({ value }) => [uint(this.status), uint(PH), float(value)]),
      stored(first + 12, 8, (p) => [uint(CELSIUS), float(p.celsius), uint(p.count), float(p.hours)]),
      stored(first + 30, 2, ({ time }) => [uint(time)]),
      stored(raw, 8, (p) => [p.ph, p.millivolts, kelvin(p.celsius), 0].map(float)),
    ];
  }

  private standardBlocks(name: 'cp1' | 'cp2', start: number, visical: number): Block[] {
    const index = name === 'cp1' ? 0 : 1;
    return [
      writable(
        start,
        2,
        A,
        (data) => Number.isFinite(data.float(0)),
        (data) => this.calibrate(name, data.float(0)),
      ),
      readable(visical, 2, U, () => [float(this.presets.visical[index] ?? 0)]),
      writable(
        visical,
        2,
        S,
        (data) => within(data.float(0), 0, 14),
        (data) => (this.presets.visical = this.presets.visical.with(index, data.float(0))),
      ),
    ];
  }

  /** A failure is no exception: the write is answered, and the status tells. 0 has the buffer recognised. */
  private calibrate(name: 'cp1' | 'cp2', given: number): void {
    const seen = this.surroundings();
    const other = this.points[name === 'cp1' ? 'cp2' : 'cp1'];
    const value = given === 0 ? this.sets.recognised(this.ph(seen)) : this.sets.named(given);
    const count = this.points[name].count + 1;
    const point =
      value === undefined ? undefined : { ...seen, value, ph: labelledBuffer(value, seen.celsius).ph, count };
    const tooClose = point !== undefined && Math.abs(point.value - other.value) <= 1;
    const line = point && !tooClose ? lineThrough(point, other) : undefined;
    const [lowest = 0, highest = 0] = this.presets.offsetLimits;
    const bits = flags(
      tooClose,
      !point,
      seen.celsius < CALIBRATION_RANGE[0],
      seen.celsius > CALIBRATION_RANGE[1],
      !seen.temperatureSteady,
      line !== undefined && (line.offset < lowest || line.slope < SLOPE_LIMITS[0]),
      line !== undefined && (line.offset > highest || line.slope > SLOPE_LIMITS[1]),
      !seen.phSteady,
    );
    const wrongUnit = seen.inPh ? 0 : 1 << (name === 'cp1' ? 31 : 30);
    this.failures[name] = (bits << (name === 'cp1' ? 0 : 8)) | wrongUnit;
    if (!point || this.failures[name] !== 0) return;
    this.points[name] = point;
    this.product.cancel();
  }
}
