import type { PhBuffer } from '../chemistry/buffers';
import { idealSlope } from '../chemistry/electrode';
import { fahrenheit, fromFahrenheit } from '../chemistry/temperature';
import type { Clock } from '../modbus/clock';
import { line, sameLine, type Framing } from '../model/line';
import { flags, int16, READ_HOLDING, replyFrame, within, type HeardRequest } from './frames';
import { inBuffer, RIVER_CELSIUS, RIVER_PH, STANDARD_CELSIUS, type SimulatedModel } from './model';
import { Probe, type ProbeModel, type ProbeOptions } from './probe';
import { ElectrodeCalibration, type Signal } from './sinomeasure-8002/calibration';
import { serve, type Register, type ServedRegisters } from './sinomeasure-8002/serve';

type Quantity = 'ph' | 'orp' | 'temperature';

export interface Sinomeasure8002Options extends ProbeOptions<Quantity> {
  readonly electrode?: 'ph' | 'orp';
  /** Eight hexadecimal digits: register 0x1003, the last part of the unique id. */
  readonly serial?: string;
  /** False for a probe that has never been calibrated, which is one of its fault bits. */
  readonly calibrated?: boolean;
}

const MODEL: ProbeModel<Quantity> = {
  line: line(9600, '8N1'),
  turnaroundMs: 15,
  timeConstantMs: 4000,
  process: { ph: 7, orp: 220, temperature: 25 },
  scatter: { ph: 0.003, orp: 0.3, temperature: 0.02 },
};

/** Their codes count from 1. */
const BAUD_RATES = [2400, 9600, 14400, 19200, 38400];
const FRAMINGS: readonly Framing[] = ['8N1', '8N2', '8E1', '8O1'];
const BUFFER_SETS: readonly (readonly PhBuffer[])[] = [
  [4.005, 7, 10.012],
  [4.005, 6.865, 9.18],
];

/** Decimals in the high byte, unit in the low one. */
const TENTHS_CELSIUS = 0x0100;
const TENTHS_FAHRENHEIT = 0x0101;
const WHOLE_MILLIVOLTS = 0x0002;
const HUNDREDTHS_PH = 0x0203;

const AUTOMATIC = 1;
const MANUAL = 2;
const QUERY_ADDRESS = 0;
const BROADCAST = 255;

/** Of these the manual gives only the temperature mode and unit. The filter is kept, but has no effect. */
const FACTORY_SETTINGS = {
  temperatureMode: AUTOMATIC,
  temperatureFormat: TENTHS_CELSIUS,
  manualCelsius: 25,
  filter: 0,
  bufferSet: 2,
};

/** The Sinomeasure 8002 digital pH or ORP electrode. `error.offset` and `process.orp` are in millivolts. */
export class Sinomeasure8002 extends Probe<Quantity> {
  readonly electrode: 'ph' | 'orp';
  serial: string;
  settings = { ...FACTORY_SETTINGS };
  faults = {
    /** Writes are acknowledged and not kept. */
    memory: false,
    temperatureSensor: false,
    probe: false,
    /** A calibration never finds the signal steady. */
    unstable: false,
  };

  private calibration: ElectrodeCalibration;
  private readonly registers: ServedRegisters;

  constructor(clock: Clock, options: Sinomeasure8002Options = {}) {
    super(clock, MODEL, options);
    this.electrode = options.electrode ?? 'ph';
    this.serial = options.serial ?? '21011208';
    const allPoints = this.electrode === 'ph' ? 0b111 : 0b11;
    this.calibration = new ElectrodeCalibration((options.calibrated ?? true) ? allPoints : 0);
    this.registers = { ...this.identity(), ...this.port(), ...this.measurement(), ...this.commands() };
  }

  get calibrating(): boolean {
    this.catchUp();
    return this.calibration.running;
  }

  powerCycle(): void {
    this.catchUp();
    this.calibration.cancel();
  }

  protected listensTo(address: number): boolean {
    return address === this.address || address === QUERY_ADDRESS || address === BROADCAST;
  }

  protected respond(request: HeardRequest): Uint8Array | undefined {
    if (request.address === QUERY_ADDRESS && request.fn !== READ_HOLDING) return undefined;
    const { address } = this;
    const reply = serve(this.registers, request, !this.faults.memory);
    return request.address === BROADCAST ? undefined : replyFrame(address, reply);
  }

  protected override catchUp(): void {
    const steadyAt = Math.max(this.steadyAt(this.electrode), this.steadyAt('temperature'));
    this.calibration.update(this.clock.now(), this.faults.unstable ? Infinity : steadyAt, (time) => {
      this.advanceTo(time);
      return this.signal();
    });
    super.catchUp();
  }

  private get type(): number {
    return this.electrode === 'ph' ? 0x31 : 0x32;
  }

  /** The fixed values are the manual's examples. */
  private identity(): ServedRegisters {
    const serialWord = (at: 0 | 4): Register => ({
      read: () => parseInt(this.serial.padStart(8, '0').slice(at, at + 4), 16),
      accepts: () => true,
      write: (word) => {
        const [digits, half] = [this.serial.padStart(8, '0'), word & 0xffff];
        this.serial = digits.slice(0, at) + half.toString(16).padStart(4, '0') + digits.slice(at + 4);
      },
    });
    return {
      0x1000: { read: () => this.type },
      0x1001: { read: () => 0x0001 }, // maker
      0x1002: { read: () => 0x0120 }, // model, BCD
      0x1003: serialWord(0),
      0x1004: serialWord(4),
      0x1005: { read: () => 200 }, // software, major and minor
      0x1006: { read: () => 1 },
      0x1007: { read: () => 200 }, // hardware, major and minor
      0x1008: { read: () => 0 },
      0x1009: { read: () => 0 }, // SVN revision, 32 bits
      0x100a: { read: () => 200 },
      0x100b: { read: () => 0x2014 }, // build date, BCD
      0x100c: { read: () => 0x0102 },
    };
  }

  /** A change takes effect straight after its reply (inferred). */
  private port(): ServedRegisters {
    return {
      0x1100: {
        read: () => this.address,
        accepts: (address) => within(address, 1, 254),
        write: (address) => (this.address = address),
      },
      0x1101: {
        read: () => BAUD_RATES.indexOf(this.line.baudRate) + 1,
        accepts: (code) => within(code, 1, BAUD_RATES.length),
        write: (code) => (this.line = { ...this.line, baudRate: BAUD_RATES[code - 1] ?? 9600 }),
      },
      0x1102: {
        read: () => FRAMINGS.findIndex((each) => sameLine(line(this.line.baudRate, each), this.line)) + 1,
        accepts: (code) => within(code, 1, FRAMINGS.length),
        write: (code) => (this.line = line(this.line.baudRate, FRAMINGS[code - 1] ?? '8N1')),
      },
    };
  }

  /** What belongs to the other kind of electrode reads 0, like the reserved registers. */
  private measurement(): ServedRegisters {
    const reserved = { read: () => 0 };
    const only = (kind: 'ph' | 'orp', read: () => number): Register =>
      kind === this.electrode ? { read } : reserved;
    const inFahrenheit = (): boolean => this.settings.temperatureFormat === TENTHS_FAHRENHEIT;
    const toCelsius = (tenths: number): number =>
      inFahrenheit() ? fromFahrenheit(tenths / 10) : tenths / 10;
    return {
      0x2000: { read: () => 0x0100 | this.type },
      0x2001: only('ph', () => int16(100 * this.ph())),
      0x2002: only('ph', () => HUNDREDTHS_PH),
      0x2003: {
        read: () => int16(10 * (inFahrenheit() ? fahrenheit(this.celsius()) : this.celsius())),
        available: () => this.settings.temperatureMode === MANUAL, // inferred
        accepts: (tenths) => within(toCelsius(tenths), -10, 110),
        write: (tenths) => (this.settings.manualCelsius = toCelsius(tenths)),
      },
      0x2004: this.setting('temperatureFormat', TENTHS_CELSIUS, TENTHS_FAHRENHEIT),
      0x2005: only('ph', () => int16(this.signal().mv)),
      0x2006: only('ph', () => WHOLE_MILLIVOLTS),
      0x2007: only('orp', () => int16(this.calibration.correct(this.signal().mv))),
      0x2008: only('orp', () => WHOLE_MILLIVOLTS),
      0x2009: reserved,
      0x200a: reserved,
      0x200b: reserved,
      0x200c: this.setting('temperatureMode', AUTOMATIC, MANUAL),
      0x200d: reserved, // the high half of the fault code
      0x200e: { read: () => this.faultCode() },
      0x200f: only('ph', () => this.calibration.points),
      0x2010: only('orp', () => this.calibration.points),
      0x2011: this.setting('filter', 0, 9),
    };
  }

  private commands(): ServedRegisters {
    const [first, last] = this.electrode === 'ph' ? [0x01, 0x03] : [0x11, 0x12];
    return {
      0x2020: { accepts: (value) => value === 1, write: () => this.factoryReset() },
      0x3000: this.setting('bufferSet', 1, 2),
      0x3001: { read: () => this.calibration.state(this.clock.now()) },
      0x3002: {
        accepts: (code) => within(code, first, last),
        write: (code) => this.startPoint(code - first),
      },
      0x3003: {
        available: () => this.electrode === 'orp' && this.calibration.running,
        accepts: (mv) => within(mv, -2000, 2000),
        write: (mv) => this.calibration.setStandard(mv, this.clock.now()),
      },
      0x3004: { accepts: (value) => value === 1, write: () => this.calibration.cancel() },
    };
  }

  private setting(name: keyof typeof FACTORY_SETTINGS, min: number, max: number): Register {
    return {
      read: () => this.settings[name],
      accepts: (value) => within(value, min, max),
      write: (value) => (this.settings[name] = value),
    };
  }

  private startPoint(point: number): void {
    const buffer = this.electrode === 'ph' ? BUFFER_SETS[this.settings.bufferSet - 1]?.[point] : undefined;
    this.calibration.start(point, this.clock.now(), buffer);
  }

  /** The manual does not say what a reset spares, so it spares nothing. */
  private factoryReset(): void {
    this.address = 1;
    this.line = MODEL.line;
    this.settings = { ...FACTORY_SETTINGS };
    this.calibration = new ElectrodeCalibration(0);
  }

  private celsius(): number {
    return this.settings.temperatureMode === MANUAL ? this.settings.manualCelsius : this.sense('temperature');
  }

  private signal(): Signal {
    const [ideal, limit] =
      this.electrode === 'ph'
        ? [idealSlope(this.sense('temperature')) * (this.sense('ph') - 7), 1000]
        : [this.sense('orp'), 2000];
    const mv = this.error.slope * ideal + this.error.offset;
    return { mv, celsius: this.celsius(), inRange: Math.abs(mv) <= limit && !this.faults.probe };
  }

  private ph(): number {
    const { mv, celsius } = this.signal();
    return 7 + this.calibration.correct(mv) / idealSlope(celsius);
  }

  private faultCode(): number {
    const temperatureFault = this.faults.temperatureSensor || !within(this.sense('temperature'), -10, 150);
    return flags(this.faults.memory, temperatureFault, !this.signal().inRange, this.calibration.points === 0);
  }
}

type Electrode = SimulatedModel<Quantity, Omit<Sinomeasure8002Options, 'electrode'>, Sinomeasure8002>;

export const PH_8002: Electrode = {
  build: (clock, options) => new Sinomeasure8002(clock, { ...options, electrode: 'ph' }),
  inRiver: { ...RIVER_PH, error: { slope: 0.975, offset: -7 } },
  inStandard: inBuffer,
};

export const ORP_8002: Electrode = {
  build: (clock, options) => new Sinomeasure8002(clock, { ...options, electrode: 'orp' }),
  inRiver: {
    serial: '21011342',
    process: { orp: 312, temperature: RIVER_CELSIUS },
    wander: { orp: 6, temperature: 0.25 },
    error: { slope: 0.99, offset: -13 },
  },
  inStandard: ({ nominal = 0 }) => ({ orp: nominal, temperature: STANDARD_CELSIUS }),
};
