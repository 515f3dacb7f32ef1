/** Six weeks of the demo's river: what was true, and what three probes that foul and drift made of it. */
import { oxygenSolubility } from '../chemistry/oxygen';
import { DAY_MS, HOUR_MS } from '../model/time';
import { RIVER_CELSIUS } from './model';

export const LOGGED_EVERY_MS = HOUR_MS / 4;
const DAYS_BETWEEN_VISITS = 14;
const VISIT_HOUR = 10;
const STORM_DAY = 19.3;

export interface RiverProbe {
  readonly model: string;
  readonly channel: 'ph' | 'oxygen' | 'turbidity';
  readonly unit: string;
  /** The standard deviation of a reading. */
  readonly noise: number;
  /** What each visit finds. Both are shares of the signal for oxygen, and shifts for the others. */
  readonly found: readonly { readonly fouling: number; readonly drift: number; readonly adjusted: boolean }[];
}

export const RIVER_PROBES: readonly RiverProbe[] = [
  {
    ...{ model: 'ph-8002', channel: 'ph', unit: 'pH', noise: 0.006 },
    found: [
      { fouling: -0.05, drift: 0.08, adjusted: false },
      { fouling: -0.14, drift: 0.27, adjusted: true },
      { fouling: -0.04, drift: 0.21, adjusted: true },
    ],
  },
  {
    ...{ model: 'visiferm-do', channel: 'oxygen', unit: 'mg/L', noise: 0.02 },
    found: [
      { fouling: -0.04, drift: -0.035, adjusted: true },
      { fouling: -0.09, drift: -0.04, adjusted: true },
      { fouling: -0.03, drift: -0.035, adjusted: true },
    ],
  },
  {
    ...{ model: 'turbidity', channel: 'turbidity', unit: 'NTU', noise: 0.15 },
    found: [
      { fouling: 1.1, drift: 0.8, adjusted: true },
      { fouling: 4.2, drift: 1.1, adjusted: true },
      { fouling: 0.9, drift: 0.7, adjusted: true },
    ],
  },
];

type Water = Readonly<Record<RiverProbe['channel'] | 'temperature', number>>;

export function withError({ channel }: RiverProbe, value: number, error: number): number {
  return channel === 'oxygen' ? value * (1 + error) : value + error;
}

/** It ends at about what the live simulators read. */
export class RiverHistory {
  readonly start: number;
  /** When each began, oldest first. */
  readonly visits: readonly number[];
  /** A leaf on the turbidity probe's window, for the automatic checks to find. */
  readonly spikeAt: number;

  constructor(readonly end: number) {
    const last = new Date(end - (VISIT_HOUR + 2) * HOUR_MS).setHours(VISIT_HOUR, 0, 0, 0);
    const between = DAYS_BETWEEN_VISITS * DAY_MS;
    this.visits = [last - 2 * between, last - between, last];
    this.start = last - 3 * between;
    this.spikeAt = this.start + 8 * DAY_MS + 5 * HOUR_MS;
  }

  truth(time: number): Water {
    const [days, left] = [(time - this.start) / DAY_MS, (this.end - time) / DAY_MS];
    // It is warmest, and the weed gives most oxygen, in the afternoon.
    const cycle = (day: number): number => Math.sin(2 * Math.PI * day);
    const sinceStorm = Math.max(days - STORM_DAY, 0);
    const storm = (1 - Math.exp(-((sinceStorm / 0.25) ** 2))) * Math.exp(-sinceStorm / 1.3);
    const daily = cycle(days) * (1 - 0.8 * storm) - cycle(days + left);
    const weather = Math.sin(left / 1.7) + 0.6 * Math.sin(left / 0.83);
    const temperature = RIVER_CELSIUS + 0.9 * daily + 0.6 * weather - 0.04 * left - 3 * storm;
    return {
      temperature,
      ph: 7.54 + 0.11 * daily + 0.02 * weather - 0.6 * storm,
      oxygen: oxygenSolubility(temperature) * (0.88 + 0.05 * daily - 0.2 * storm),
      turbidity: 14 + 0.3 * daily + 0.8 * weather + 190 * storm,
    };
  }

  /** Without noise. Fouling grows from each cleaning, and drift from each adjustment. */
  reading(probe: RiverProbe, time: number): number {
    const truth = this.truth(time)[probe.channel];
    const coming = this.visits.findIndex((visit) => time <= visit);
    const [found, before] = [probe.found[coming], probe.found[coming - 1]];
    if (!found) return truth;
    const share = 1 - ((this.visits[coming] ?? time) - time) / (DAYS_BETWEEN_VISITS * DAY_MS);
    const carried = before && !before.adjusted ? before.drift : 0;
    const clean = withError(probe, truth, carried + share * (found.drift - carried));
    return withError(probe, clean, share * found.fouling);
  }
}
