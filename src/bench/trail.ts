import type { TrailPoint } from '../model/bus-state';
import type { Sample } from '../model/reading';

const TRAIL_POINTS = 90;
const MIN_SPACING_MS = 450;

/** The latest values of an instrument's main channel, for its sparkline. */
export class Trail {
  points: readonly TrailPoint[] = [];
  private unit: string | undefined;

  add(time: number, { value, unit, quality }: Sample): void {
    const last = this.points.at(-1);
    if (unit !== this.unit || (last && time < last.time)) this.points = [];
    else if (last && time - last.time < MIN_SPACING_MS) return;
    this.unit = unit;
    // A reading in a buffer, or in the air, is not the water's, and would flatten those that are.
    this.push({ time, value: quality === 'failure' || quality === 'check' ? NaN : value });
  }

  break(): void {
    const last = this.points.at(-1);
    if (last && !Number.isNaN(last.value)) this.push({ time: last.time, value: NaN });
  }

  private push(point: TrailPoint): void {
    this.points = [...this.points.slice(1 - TRAIL_POINTS), point];
  }
}
