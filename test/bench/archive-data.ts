/** Readings shaped like those of the five instruments, polled once a second. Runs in the browser. */
import { systemClock } from '../../src/modbus/system-clock';
import { MAIN_BUS, type Instrument } from '../../src/model/instrument';
import { createDemo } from '../../src/simulator/demo';
import type { Point, SeriesPoints } from '../../src/storage/readings/points';

type Channel = readonly [
  id: string,
  unit: string,
  level: number,
  swing: number,
  round: (value: number) => number,
];

const decimals = (count: number) => (value: number) => Math.round(value * 10 ** count) / 10 ** count;

/** Those that send a 32-bit float give seven significant digits of noise. */
const CHANNELS: Record<string, readonly Channel[]> = {
  'ph-8002': [
    ['ph', 'pH', 7.43, 0.3, decimals(2)],
    ['temperature', '°C', 18.4, 4, decimals(1)],
  ],
  'visiferm-do': [
    ['oxygen', 'mg/L', 8.5, 1, decimals(6)],
    ['temperature', '°C', 18.4, 4, decimals(5)],
  ],
  it21: [
    ['ph', 'pH', 7.43, 0.3, decimals(6)],
    ['emf', 'mV', -25, 12, decimals(5)],
    ['temperature', '°C', 18.4, 4, decimals(5)],
  ],
  turbidity: [
    ['turbidity', 'NTU', 15.6, 4, decimals(5)],
    ['temperature', '°C', 18.4, 4, decimals(5)],
  ],
  ccy30: [['pressure', 'kPa', 342, 40, decimals(1)]],
};

export const READINGS_PER_SECOND = Object.values(CHANNELS).flat().length;

/** Each has its model as its id, and sits where the demo simulates it. */
export function instruments(addedAt: number): Instrument[] {
  return createDemo(systemClock()).bench.map(({ model, address, line }) => ({
    id: model,
    bus: MAIN_BUS,
    model,
    name: `Intake ${model}`,
    address,
    line,
    options: {},
    timing: {},
    identified: false,
    unconfirmed: false,
    state: 'active',
    addedAt,
  }));
}

let seed = 1;
function random(): number {
  seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
  return (seed >>> 0) / 2 ** 32;
}

/** A daily swing with noise, and a few milliseconds of jitter on each poll. */
export function runs(start: number, polls: number, intervalMs = 1000): SeriesPoints[] {
  return Object.entries(CHANNELS).flatMap(([instrument, channels], turn) => {
    const times = Array.from(
      { length: polls },
      (_, i) => start + i * intervalMs + turn * 60 + Math.floor(random() * 16),
    );
    const waves = times.map((time) => Math.sin((time / 86_400_000) * 2 * Math.PI));
    return channels.map(([channel, unit, level, swing, round]) => ({
      instrument,
      channel,
      unit,
      points: times.map((time, i): Point => ({
        time,
        value: round(level + swing * ((waves[i] ?? 0) + (random() - 0.5) / 10)),
        quality: 'good',
      })),
    }));
  });
}
