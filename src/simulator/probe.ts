import type { Clock } from '../modbus/clock';
import type { LineSettings } from '../model/line';
import { parseRequest, type HeardRequest } from './frames';
import type { InstrumentOptions, SimulatedInstrument } from './instrument';
import { Random } from './random';
import { watched } from './watched';

export type Values<Key extends string> = Record<Key, number>;

/** How far the sensing element has aged: it gives `slope` times the true signal, plus `offset`. */
export interface SensorError {
  slope: number;
  offset: number;
}

export interface ProbeOptions<Key extends string> extends InstrumentOptions {
  /** The true values to begin with, already settled. */
  readonly process?: Partial<Values<Key>>;
  readonly error?: Partial<SensorError>;
  /** 0 gives exact values; 1 is the scatter that is usual for the instrument. */
  readonly noise?: number;
  readonly wander?: Partial<Values<Key>>;
  readonly timeConstantMs?: number;
}

export interface ProbeModel<Key extends string> {
  readonly line: LineSettings;
  readonly turnaroundMs: number;
  readonly timeConstantMs: number;
  readonly process: Values<Key>;
  /** The standard deviation at `noise` 1. */
  readonly scatter: Values<Key>;
}

/** A quantity counts as steady once it is within this many standard deviations of its true value. */
const STEADY_BAND = 5;

/** What every measuring instrument shares: it follows true values with a lag. It runs no timers. */
export abstract class Probe<Key extends string> implements SimulatedInstrument {
  address: number;
  line: LineSettings;
  turnaroundMs: number;
  noise: number;
  /** The amplitude of a slow swell around each true value. */
  wander: Partial<Values<Key>>;
  timeConstantMs: number;
  error: SensorError;

  private readonly keys: readonly Key[];
  private readonly truth: Values<Key>;
  private readonly watchedTruth: Values<Key>;
  private readonly lagged: Values<Key>;
  private readonly steadyFrom = new Map<Key, number>();
  private readonly random: Random;
  private time: number;

  protected constructor(
    protected readonly clock: Clock,
    private readonly model: ProbeModel<Key>,
    options: ProbeOptions<Key>,
  ) {
    this.address = options.address ?? 1;
    this.line = options.line ?? model.line;
    this.turnaroundMs = options.turnaroundMs ?? model.turnaroundMs;
    this.noise = options.noise ?? 0;
    this.wander = { ...options.wander };
    this.timeConstantMs = options.timeConstantMs ?? model.timeConstantMs;
    this.error = { slope: 1, offset: 0, ...options.error };

    this.keys = Object.keys(model.process) as Key[];
    this.truth = { ...model.process, ...options.process };
    this.lagged = { ...this.truth };
    this.random = new Random(this.address);
    this.time = clock.now();
    // The time up to a change belongs to the old values, so it is worked off first.
    this.watchedTruth = watched(this.truth, (assign) => {
      this.catchUp();
      assign();
      this.noteDisturbance();
    });
  }

  /** The true values around the probe. Set any of them; the readings follow with the time constant. */
  get process(): Values<Key> {
    return this.watchedTruth;
  }

  set process(values: Values<Key>) {
    Object.assign(this.watchedTruth, values);
  }

  /** As if the probe had been where it is for a long time. */
  settle(): void {
    this.catchUp();
    Object.assign(this.lagged, this.truth);
    this.steadyFrom.clear();
  }

  receive(frame: Uint8Array): Uint8Array | undefined {
    if (!this.listensTo(frame[0] ?? 0)) return undefined;
    const request = parseRequest(frame);
    if (!request) return undefined;
    this.catchUp();
    return this.respond(request);
  }

  protected abstract listensTo(address: number): boolean;

  protected abstract respond(request: HeardRequest): Uint8Array | undefined;

  /** Works off the time since the last call. An instrument with events of its own extends it. */
  protected catchUp(): void {
    this.advanceTo(this.clock.now());
  }

  protected advanceTo(time: number): void {
    if (time <= this.time) return;
    const left = Math.exp((this.time - time) / this.timeConstantMs);
    for (const key of this.keys) {
      this.lagged[key] = this.truth[key] + (this.lagged[key] - this.truth[key]) * left;
    }
    this.time = time;
  }

  /** The quantity as it reaches the sensing element, before the element's own error. */
  protected sense(key: Key): number {
    const wander = this.wander[key] ?? 0;
    const phase = this.time / 1000 + 97 * (this.address + this.keys.indexOf(key));
    const swell = wander && wander * (0.7 * Math.sin(phase / 53) + 0.3 * Math.sin(phase / 11));
    const scatter = this.noise && this.noise * this.model.scatter[key] * this.random.scatter();
    return this.lagged[key] + swell + scatter;
  }

  /** When the quantity became steady, or will if it is left alone. */
  protected steadyAt(key: Key): number {
    return this.steadyFrom.get(key) ?? -Infinity;
  }

  private noteDisturbance(): void {
    for (const key of this.keys) {
      const bands = Math.abs(this.truth[key] - this.lagged[key]) / (STEADY_BAND * this.model.scatter[key]);
      const steadyAt =
        bands > 1
          ? this.time + this.timeConstantMs * Math.log(bands)
          : Math.min(this.steadyAt(key), this.time);
      this.steadyFrom.set(key, steadyAt);
    }
  }
}
