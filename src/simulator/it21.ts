import { bufferCovers, bufferPh, type PhBuffer } from '../chemistry/buffers';
import { idealSlope } from '../chemistry/electrode';
import type { Clock } from '../modbus/clock';
import { line } from '../model/line';
import {
  flags,
  int16,
  READ_HOLDING,
  readReply,
  replyFrame,
  signed,
  toBytes,
  toWords,
  within,
  WRITE_REGISTER,
  WRITE_REGISTERS,
  writeReply,
  type Pdu,
  type HeardRequest,
} from './frames';
import { inBuffer, RIVER_PH, type SimulatedModel } from './model';
import { Probe, type ProbeModel, type ProbeOptions } from './probe';

type Quantity = 'ph' | 'temperature';

/** Registers 40006-40013, scaled as they are on the wire. */
export interface It21Settings {
  /** The isopotential point: pH times 100, and mV times 10. */
  phi: number;
  ei: number;
  /** The electrode's share of the ideal slope, times 100. */
  ks: number;
  /** Tenths of a degree. */
  manualTemperature: number;
  temperatureCorrection: number;
  /** 0 off, 1 pure water, 2 ammonia water. */
  ph25: number;
  /** Kept, but without effect: the manual gives the filters no unit. */
  emfFilter: number;
  temperatureFilter: number;
}

export interface It21Options extends ProbeOptions<Quantity> {
  readonly settings?: Partial<It21Settings>;
}

interface Point {
  readonly buffer: NumberedBuffer;
  readonly emf: number;
  readonly celsius: number;
}

type NumberedBuffer = readonly [nominal: number, curve: PhBuffer];

const MODEL: ProbeModel<Quantity> = {
  line: line(19200, '8N1'),
  turnaroundMs: 5,
  timeConstantMs: 4000,
  process: { ph: 7, temperature: 25 },
  scatter: { ph: 0.003, temperature: 0.02 },
};

/** A new electrode's isopotential point. It is a common Russian one; the manual names none. */
const ELECTRODE = { ph: 7, mv: -25 };

const NEW_SETTINGS: It21Settings = {
  phi: 100 * ELECTRODE.ph,
  ei: 10 * ELECTRODE.mv,
  ks: 100,
  manualTemperature: 250,
  temperatureCorrection: 0,
  ph25: 0,
  emfFilter: 0,
  temperatureFilter: 0,
};

const SETTINGS_ORDER = Object.keys(NEW_SETTINGS) as (keyof It21Settings)[];

const BUFFERS: Readonly<Record<number, NumberedBuffer>> = {
  1: [1.65, 1.679],
  2: [3.56, 3.557],
  3: [4.01, 4.005],
  4: [6.86, 6.865],
  5: [9.18, 9.18],
  6: [10, 10.012],
  7: [12.43, 12.454],
};

/** pH per degree for each pH25 mode, from textbook values (inferred). */
const PH25_COEFFICIENTS = [0, 0.016, 0.033];

/** The manual names the errors but not these two thresholds (inferred). */
const SAME_BUFFER_MV = 10;
const MAX_TEMPERATURE_STEP = 2;

const BROADCAST = 127;
const ID_REGISTER = 0;
const SETTINGS_REGISTER = 5;
const CALIBRATION_REGISTER = 13;
const REGISTER_COUNT = 16;

/**
 * The IT21 pH transmitter. `error.offset` is in millivolts.
 * Its manual has no exceptions, so whatever it does not list meets silence (inferred).
 */
export class It21 extends Probe<Quantity> {
  readonly settings: It21Settings;
  faults = {
    /** No register selects the manual temperature, so it stands in for a missing sensor (inferred). */
    temperatureSensorMissing: false,
    checksum: false,
  };

  private firstPoint: Point | undefined;
  private proposal = { ei: 0, ks: 0 };
  private calibrationErrors = 0;

  constructor(clock: Clock, options: It21Options = {}) {
    super(clock, MODEL, options);
    this.settings = { ...NEW_SETTINGS, ...options.settings };
  }

  protected listensTo(address: number): boolean {
    return address === this.address || address === BROADCAST;
  }

  protected respond(request: HeardRequest): Uint8Array | undefined {
    const reply = request.fn === READ_HOLDING ? this.read(request) : this.write(request);
    return request.address === BROADCAST ? undefined : replyFrame(request.address, reply);
  }

  private read(request: HeardRequest): Pdu | undefined {
    const { start, count } = request;
    if (count === 0 || start + count > REGISTER_COUNT) return undefined;

    const { emf, celsius } = this.measure();
    const ph = this.ph(emf, celsius);
    const registers = [
      /* 40001 */ 0x1000 | this.address,
      /* 40002 */ int16(100 * ph),
      /* 40003 */ int16(10 * emf),
      /* 40004 */ int16(10 * celsius),
      /* 40005 */ (this.calibrationErrors << 8) | this.status(ph),
      /* 40006-40013 */ ...SETTINGS_ORDER.map((name) => this.settings[name]),
      /* 40014, write only */ 0,
      /* 40015 */ int16(this.proposal.ei),
      /* 40016 */ int16(this.proposal.ks),
    ];
    return readReply(request, toBytes(registers.slice(start, start + count)));
  }

  private write(request: HeardRequest): Pdu | undefined {
    const { fn, start, count, data } = request;
    const [high = 0, low = 0] = data;
    const done =
      fn === WRITE_REGISTER
        ? (start === ID_REGISTER && this.setAddress(high, low)) ||
          (start === CALIBRATION_REGISTER && this.calibrate(high, low))
        : fn === WRITE_REGISTERS &&
          start === SETTINGS_REGISTER &&
          count === SETTINGS_ORDER.length &&
          this.store(toWords(data));
    return done ? writeReply(request) : undefined;
  }

  private setAddress(high: number, address: number): boolean {
    if (high !== 0 || !within(address, 1, 126)) return false;
    this.address = address;
    return true;
  }

  private store(words: readonly number[]): boolean {
    const settings = { ...this.settings };
    SETTINGS_ORDER.forEach((name, index) => (settings[name] = signed(words[index] ?? 0)));
    if (!within(settings.ph25, 0, 2) || settings.ks <= 0) return false;
    Object.assign(this.settings, settings);
    return true;
  }

  private calibrate(step: number, number: number): boolean {
    if (step === 3 && number === 0) {
      if (this.calibrationErrors === 0 && this.proposal.ks > 0) Object.assign(this.settings, this.proposal);
      return true;
    }
    const buffer = BUFFERS[number];
    if (!buffer || !within(step, 1, 2)) return false;

    const point = { buffer, ...this.measure() };
    if (step === 1) {
      this.firstPoint = point;
      this.proposal = { ei: 0, ks: 0 };
      this.calibrationErrors = 0;
    } else {
      this.propose(this.firstPoint ?? point, point);
    }
    return true;
  }

  private propose(first: Point, second: Point): void {
    const [x1, x2] = [this.idealEmf(first), this.idealEmf(second)];
    const same = first.buffer === second.buffer || Math.abs(second.emf - first.emf) < SAME_BUFFER_MV;
    const temperatureWrong =
      Math.abs(second.celsius - first.celsius) > MAX_TEMPERATURE_STEP ||
      [first, second].some(({ buffer, celsius }) => !bufferCovers(buffer[1], celsius));
    const ks = same ? 0 : Math.round((100 * (second.emf - first.emf)) / (x2 - x1));
    const ei = same ? 0 : Math.round((10 * (first.emf + second.emf - (ks / 100) * (x1 + x2))) / 2);

    this.proposal = { ei, ks };
    this.calibrationErrors = flags(same, temperatureWrong, !same && ks < 90, ks > 104);
  }

  /** What a perfect electrode gives in the point's buffer, counted from the isopotential point. */
  private idealEmf({ buffer: [nominal, curve], celsius }: Point): number {
    const ph = bufferPh(curve, celsius) + nominal - curve;
    return idealSlope(celsius) * (ph - this.settings.phi / 100);
  }

  private measure(): { emf: number; celsius: number } {
    const actual = this.sense('temperature');
    const signal = idealSlope(actual) * (this.sense('ph') - ELECTRODE.ph);
    return {
      emf: ELECTRODE.mv + this.error.offset + this.error.slope * signal,
      celsius: this.faults.temperatureSensorMissing
        ? this.settings.manualTemperature / 10
        : actual + this.settings.temperatureCorrection / 10,
    };
  }

  private ph(emf: number, celsius: number): number {
    const { phi, ei, ks, ph25 } = this.settings;
    const ph = phi / 100 + (emf - ei / 10) / ((ks / 100) * idealSlope(celsius));
    return ph + (PH25_COEFFICIENTS[ph25] ?? 0) * (celsius - 25);
  }

  private status(ph: number): number {
    const { ph25 } = this.settings;
    const outOfRange = !within(Math.round(100 * ph), -200, 1400);
    const low = flags(ph25 === 1, ph25 === 2, this.faults.temperatureSensorMissing, outOfRange);
    return low | (this.faults.checksum ? 0x80 : 0);
  }
}

export const IT21: SimulatedModel<Quantity, It21Options, It21> = {
  build: (clock, options) => new It21(clock, options),
  inRiver: { ...RIVER_PH, error: { slope: 0.98, offset: 8 } },
  inStandard: inBuffer,
};
