import { clamp } from 'es-toolkit';
import { mean } from '../chemistry/fit';
import { stability, type Observation } from '../chemistry/stability';
import { toCelsius } from '../chemistry/temperature';
import type { PlannedPoint } from '../instruments/procedure';
import type { Latest } from '../model/bus-state';
import type { Capture, StabilityRule, TracePoint } from '../model/calibration';
import type { Watching } from '../model/calibration-flow';
import type { Host, Live } from './host';

interface Seen extends Observation {
  readonly time: number;
  readonly millivolts?: number;
  /** The instrument says that it is warming up, or the like. */
  readonly unsettled: boolean;
}

/** With no new reading for this long, the last one is not the present value, and stability starts afresh. */
const STALE_MS = 12_000;
/** A reading is seen within this time. A greater age only shows that the wall clock has jumped. */
const MAX_AGE_MS = 500;
const MAX_SEEN = 3000;
const TRACE = { windows: 3, leastReadings: 12, mostPoints: 60 };

const rounded = (value: number): number => Number(value.toPrecision(7));

function meanOf(readings: readonly Seen[], key: 'celsius' | 'millivolts'): number | undefined {
  const values = readings.flatMap((reading) => reading[key] ?? []);
  return values.length > 0 ? rounded(mean(values)) : undefined;
}

/** What a reading at this temperature is compared with. */
export function expected(
  point: PlannedPoint,
  celsius: number | undefined,
): Pick<Capture, 'reference' | 'tolerance' | 'uncorrected' | 'tabled'> {
  const { reference, tolerance, uncorrected, tabled } = point.expect?.(celsius) ?? {};
  return {
    reference: reference && rounded(reference),
    tolerance: tolerance && rounded(tolerance),
    uncorrected,
    tabled: tabled && rounded(tabled),
  };
}

/** Follows one channel's readings, and says whether they are stable. */
export class Watch {
  private seen: Seen[] = [];
  private latest: Latest | undefined;
  private heardAt = -Infinity;

  constructor(
    private readonly host: Host,
    private readonly channel: string,
    private readonly unit: string,
  ) {}

  /** What has been read so far says nothing about what comes next. */
  restart(live: Live | undefined): void {
    this.seen = [];
    this.latest = live?.latest;
  }

  /** Stability starts afresh, and the trace goes on. */
  unsettle(): void {
    const last = this.seen.pop();
    if (last) this.seen.push({ ...last, unsettled: true });
  }

  observe(live: Live | undefined): void {
    const now = this.host.clock.now();
    if (!live?.latest || live.gap || now - this.heardAt > STALE_MS) this.seen = [];
    if (!live?.latest || live.gap || live.latest === this.latest) return;
    this.latest = live.latest;
    this.heardAt = now;
    const { time, samples, conditions } = live.latest;
    // The clock of deadlines can stand still while the computer sleeps.
    if (Math.abs(time - (this.seen.at(-1)?.time ?? time)) > STALE_MS) this.seen = [];
    const usable = samples.filter(({ quality, value }) => quality !== 'failure' && Number.isFinite(value));
    const [main, temperature, emf] = [this.channel, 'temperature', 'emf'].map((id) =>
      usable.find(({ channel }) => channel === id),
    );
    // The instrument works the pH out with its temperature, and would be adjusted with that too.
    const miscompensated =
      this.channel === 'ph' && conditions.some(({ key }) => key === 'impossible.temperature');
    if (main?.unit !== this.unit || miscompensated) {
      this.seen = [];
      return;
    }
    const ageMs = clamp(this.host.clock.wallTime() - time, 0, MAX_AGE_MS);
    this.seen.push({
      at: (now - ageMs) * this.host.speed,
      time,
      value: main.value,
      celsius:
        temperature && temperature !== main ? toCelsius(temperature.value, temperature.unit) : undefined,
      millivolts: emf?.value,
      unsettled: conditions.some(({ quality }) => quality === 'check'),
    });
    if (this.seen.length > MAX_SEEN) this.seen.shift();
  }

  view(point: PlannedPoint, rule: StabilityRule): Watching {
    const capture = this.capture(point, rule);
    if (capture) return { ...capture, progress: this.stability(rule).progress };
    const { reference, tolerance } = point.expect?.(undefined) ?? {};
    return { reference, tolerance, rule, stable: false, progress: 0, drift: 0, trace: [] };
  }

  /** The reading as it would be recorded now. */
  capture(point: PlannedPoint, rule: StabilityRule): Capture | undefined {
    const last = this.seen.at(-1);
    if (!last) return undefined;
    const { stable, drift, window } = this.stability(rule);
    const used = stable ? window : [last];
    const value = rounded(mean(used.map((reading) => reading.value)));
    const celsius = meanOf(used, 'celsius');
    return {
      time: last.time,
      value,
      celsius,
      millivolts: meanOf(used, 'millivolts'),
      ...expected(point, celsius),
      doubt: point.expect?.(celsius).doubt(value),
      stable,
      rule,
      drift: rounded(drift),
      trace: this.trace(last.at, rule),
    };
  }

  private stability(rule: StabilityRule): ReturnType<typeof stability<Seen>> {
    const from = this.seen.findLastIndex(({ unsettled }) => unsettled) + 1;
    return stability(this.seen.slice(from), rule);
  }

  /** Thinned out by keeping each stretch's furthest value from the last, so that a swing stays visible. */
  private trace(end: number, { windowMs }: StabilityRule): TracePoint[] {
    const recent = this.seen.filter(
      ({ at }, index) =>
        end - at <= TRACE.windows * windowMs || index >= this.seen.length - TRACE.leastReadings,
    );
    const last = recent.at(-1)?.value ?? 0;
    const step = Math.ceil(recent.length / TRACE.mostPoints);
    const points: TracePoint[] = [];
    for (let to = recent.length; to > 0; to -= to === recent.length ? 1 : step) {
      const stretch = recent.slice(to === recent.length ? to - 1 : Math.max(to - step, 0), to);
      const { at, value, celsius } = stretch.reduce((a, b) =>
        Math.abs(b.value - last) > Math.abs(a.value - last) ? b : a,
      );
      const seconds = Math.round((end - at) / 100) / 10;
      points.unshift(celsius === undefined ? [seconds, value] : [seconds, value, rounded(celsius)]);
    }
    return points;
  }
}
