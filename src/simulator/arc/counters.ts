import { HOUR_MS, MINUTE_MS } from '../../model/time';
import { within } from '../frames';
import { float, readable, S, U, uint, writable, type Block } from './blocks';

/** A kind of cleaning that the sensor knows by its temperature and length. */
class Cycle {
  count = 0;
  private minutesIn = 0;

  /** The lowest and highest temperature, the fewest minutes, and a field that is not used. */
  constructor(private definition: number[]) {}

  get minCelsius(): number {
    return this.definition[0] ?? 0;
  }

  /** A cycle is counted when it ends, unless the heat has gone on to something else. */
  elapse(ms: number, celsius: number, overtaken: boolean): void {
    const [min = 0, max = 0, minutes = 0] = this.definition;
    if (overtaken) {
      this.minutesIn = 0;
    } else if (within(celsius, min, max)) {
      this.minutesIn += ms / MINUTE_MS;
    } else if (celsius < min) {
      if (this.minutesIn > minutes) this.count++;
      this.minutesIn = 0;
    }
  }

  blocks(register: number): Block[] {
    return [
      readable(register, 8, U, () => this.definition.map(float)),
      writable(
        register,
        8,
        S,
        (data) => data.floats().every(Number.isFinite) && data.float(0) < data.float(1) && data.float(2) > 0,
        (data) => (this.definition = data.floats()),
      ),
    ];
  }
}

/** Operating hours and counts (manual 2.8.2 and 2.8.5), which start at the manual's examples. */
export class Counters {
  hours = 168.3667;
  powerUps = 34;
  watchdogResets = 1;
  flashWrites = 16;

  private hoursAboveMeasuring = 0;
  private hoursAboveOperating = 0;
  private readonly sip = new Cycle([120, 130, 30, 0]);
  private readonly cip = new Cycle([80, 100, 30, 0]);

  /** The upper ends of its measuring and operating ranges, in °C. */
  constructor(
    private readonly measuresUpTo: number,
    private readonly operatesUpTo: number,
  ) {}

  elapse(ms: number, celsius: number): void {
    this.hours += ms / HOUR_MS;
    if (celsius > this.measuresUpTo) this.hoursAboveMeasuring += ms / HOUR_MS;
    if (celsius > this.operatesUpTo) this.hoursAboveOperating += ms / HOUR_MS;
    this.sip.elapse(ms, celsius, false);
    this.cip.elapse(ms, celsius, celsius >= this.sip.minCelsius);
  }

  blocks(): Block[] {
    return [
      readable(4676, 6, U, () => [this.hours, this.hoursAboveMeasuring, this.hoursAboveOperating].map(float)),
      readable(4682, 6, U, () => [this.powerUps, this.watchdogResets, this.flashWrites].map(uint)),
      readable(4688, 4, U, () => [this.sip.count, this.cip.count].map(uint)),
      ...this.sip.blocks(4988),
      ...this.cip.blocks(4996),
    ];
  }
}
