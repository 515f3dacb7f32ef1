import { clamp } from 'es-toolkit';
import { flags, within } from '../frames';
import { float, isOneOf, readable, S, U, uint, writable, type Block } from './blocks';

const OFF = 0x0000;
const FIXED = 0x0001;
const LINEAR = 0x0002;
const BILINEAR = 0x0004;
const ECS_FIXED = 0x0100;
const ECS = 0x0200;

export const MAIN = 0x01;
export const TEMPERATURE = 0x20;

const NA_LIMITS = [0, 500] as const;

const ON_ERROR = 0x000001;
const ON_WARNING = 0x010000;
const ECS_TOO_HIGH = 1 << 5;

interface Settings {
  mode: number;
  channel: number;
  /** The values at 4, 20 and 12 mA. They are bare numbers, which a change of unit leaves as they are. */
  scale: number[];
  fixedMa: number[];
  /** The current without oxygen, the current in air, and percent per degree. */
  ecsCurve: number[];
  fixedNa: number[];
  /** A code, then the currents for a warning, an error and a temperature out of range. */
  alarmMa: number[];
  alarmNa: number[];
}

interface Alarms {
  readonly warning: boolean;
  readonly error: boolean;
}

/** What an output can follow. */
interface OutputSource {
  readonly inMeasuringRange: () => boolean;
  readonly channel: (code: number) => { readonly unit: number; readonly value: number };
  /** Only a sensor with the ECS output has it: the share of air saturation, and the temperature. */
  readonly ecs?: () => { readonly share: number; readonly celsius: number };
}

interface OutputModel {
  /** Of its registers, from those of AO1. */
  readonly offset: 0 | 128;
  readonly name: string;
  readonly limitsMa: readonly [number, number];
  /** The bits of the alarm code that it takes. */
  readonly alarmBits: number;
  readonly factory: () => Pick<Settings, 'channel' | 'scale' | 'alarmMa'>;
}

/** An analog output, as 4-20 mA or as ECS (manual 2.4). An alternating alarm is kept but not played. */
export class AnalogOutput {
  private settings: Settings;

  constructor(
    private readonly source: OutputSource,
    private readonly model: OutputModel,
  ) {
    this.settings = this.factorySettings();
  }

  get mode(): number {
    return this.settings.mode;
  }

  /** The modes that it offers. */
  get modes(): number {
    return this.source.ecs ? 0x0307 : 0x0007;
  }

  /** Its own part of the interface warnings. */
  get warnings(): number {
    const current = this.measuringCurrent();
    if (this.mode === ECS) return current > NA_LIMITS[1] ? ECS_TOO_HIGH : 0;
    return this.mode === LINEAR || this.mode === BILINEAR ? flags(current < 3.999, current > 20.001) : 0;
  }

  reset(): void {
    this.settings = this.factorySettings();
  }

  blocks(alarms: () => Alarms, text: (value: string) => number[]): Block[] {
    const { offset, name, limitsMa, alarmBits } = this.model;
    const milliamps = (values: number[]): boolean => values.every((value) => within(value, ...limitsMa));
    const ofFirst = [
      readable(4352, 8, U, () => [text(name)]),
      ...this.choice(4360, 'mode', (mode) => mode === OFF || isOneOf(mode, this.modes)),
      readable(4362, 2, U, () => [uint(MAIN | TEMPERATURE)]),
      ...this.choice(4364, 'channel', (channel) => isOneOf(channel, MAIN | TEMPERATURE)),
      readable(4366, 4, U, () => limitsMa.map(float)),
      readable(4370, 6, U, () => [4, 20, 12].map(float)),
      readable(4376, 2, U, () => [uint(this.source.channel(this.settings.channel).unit)]),
      ...this.floats(4378, 'scale', (values) => values.every(Number.isFinite) && values[0] !== values[1]),
      ...this.floats(4384, 'fixedMa', milliamps),
      ...this.alarm(4386, 'alarmMa', alarmBits, milliamps),
      ...(this.source.ecs ? this.ecsBlocks() : []),
      readable(4414, 4, U, () => {
        const current = float(this.current(alarms()));
        return [current, current];
      }),
    ];
    return ofFirst.map((block) => ({ ...block, register: block.register + offset }));
  }

  private ecsBlocks(): Block[] {
    const nanoamps = (values: number[]): boolean => values.every((value) => within(value, ...NA_LIMITS));
    return [
      readable(4394, 4, U, () => NA_LIMITS.map(float)),
      ...this.floats(
        4398,
        'ecsCurve',
        (values) => nanoamps(values.slice(0, 2)) && values.every(Number.isFinite),
      ),
      ...this.floats(4404, 'fixedNa', nanoamps),
      ...this.alarm(4406, 'alarmNa', ON_WARNING | ON_ERROR, nanoamps),
    ];
  }

  private choice(register: number, name: 'mode' | 'channel', accepts: (code: number) => boolean): Block[] {
    return [
      readable(register, 2, U, () => [uint(this.settings[name])]),
      writable(
        register,
        2,
        S,
        (data) => accepts(data.uint(0)),
        (data) => (this.settings[name] = data.uint(0)),
      ),
    ];
  }

  private floats(
    register: number,
    name: 'scale' | 'fixedMa' | 'ecsCurve' | 'fixedNa',
    accepts: (values: number[]) => boolean,
  ): Block[] {
    const length = 2 * this.settings[name].length;
    return [
      readable(register, length, U, () => this.settings[name].map(float)),
      writable(
        register,
        length,
        S,
        (data) => accepts(data.floats()),
        (data) => (this.settings[name] = data.floats()),
      ),
    ];
  }

  private alarm(
    register: number,
    name: 'alarmMa' | 'alarmNa',
    codeBits: number,
    accepts: (currents: number[]) => boolean,
  ): Block[] {
    return [
      readable(register, 8, U, () =>
        this.settings[name].map((value, at) => (at === 0 ? uint : float)(value)),
      ),
      writable(
        register,
        8,
        S,
        (data) => (data.uint(0) & ~codeBits) === 0 && accepts(data.floats(1)),
        (data) => (this.settings[name] = [data.uint(0), ...data.floats(1)]),
      ),
    ];
  }

  /** The factory mode is inferred. */
  private factorySettings(): Settings {
    return {
      mode: LINEAR,
      ...this.model.factory(),
      fixedMa: [10],
      ecsCurve: [0, 60, 3.1],
      fixedNa: [100],
      alarmNa: [0, 433, 466, 499],
    };
  }

  private current({ warning, error }: Alarms): number {
    const { mode, fixedMa, fixedNa, alarmMa, alarmNa } = this.settings;
    if (mode === OFF) return 0;
    if (mode === FIXED || mode === ECS_FIXED) return (mode === FIXED ? fixedMa : fixedNa)[0] ?? 0;

    const [code = 0, onWarning = 0, onError = 0, onTemperature = 0] = mode === ECS ? alarmNa : alarmMa;
    if (error && code & ON_ERROR) return onError;
    if (!this.source.inMeasuringRange()) return onTemperature;
    if (warning && code & ON_WARNING) return onWarning;
    const [min, max] = mode === ECS ? NA_LIMITS : [4, 20];
    return clamp(this.measuringCurrent(), min, max);
  }

  /** What the measurement asks for, before any limit. */
  private measuringCurrent(): number {
    const { mode, channel, scale, ecsCurve } = this.settings;
    if (mode === ECS) {
      const [zero = 0, air = 0, percentPerDegree = 0] = ecsCurve;
      const { share = 0, celsius = 25 } = this.source.ecs?.() ?? {};
      return zero + air * share * Math.exp((percentPerDegree / 100) * (celsius - 25));
    }

    const { value } = this.source.channel(channel);
    const [low = 0, high = 1, middle = 0] = scale;
    if (mode !== BILINEAR) return 4 + (16 * (value - low)) / (high - low);
    const lowerHalf = (value - low) / (middle - low);
    return lowerHalf <= 1 ? 4 + 8 * lowerHalf : 12 + (8 * (value - middle)) / (high - middle);
  }
}

/** Which outputs there are, and the modes of each. */
export function outputListBlocks(outputs: readonly AnalogOutput[]): Block[] {
  return [
    readable(4320, 2, U, () => [uint(2 ** outputs.length - 1)]),
    readable(4322, 8, U, () => [0, 1, 2, 3].map((index) => uint(outputs[index]?.modes ?? 0))),
  ];
}
