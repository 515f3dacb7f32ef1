/** What the manuals say of each make. It takes nothing from the drivers, which it is there to judge. */
import type { Clock } from '../../../src/modbus/clock';
import type { SettingValues } from '../../../src/model/change';
import type { ConsoleRequest } from '../../../src/model/console';
import type { Instrument } from '../../../src/model/instrument';
import type { Probe } from '../../../src/simulator/probe';
import { SIMULATORS } from '../../../src/simulator/registry';

export type Simulator = Probe<string> & { serial?: string; powerCycle?: () => void };

/** Registers are wire addresses. */
export interface Make<S extends Simulator = Simulator> {
  /** Each `number` gives another serial number and other values. */
  build(clock: Clock, address: number, number: number): S;
  /** The measuring channel first. */
  readonly channels: Record<string, { register: number; decode: (data: DataView, at: number) => number }>;
  /** All that a calibration may change. */
  coefficients(simulator: S): unknown;
  readonly calibrationRegisters: readonly number[];
  /** Any write that the user asks for may raise the operator level here, and lower it again. */
  readonly loginRegister?: number;
  moveTo(address: number): Pick<ConsoleRequest, 'code' | 'start' | 'values'>;
  readonly setting?: {
    readonly key: string;
    readonly register: number;
    values(choice: number): SettingValues;
    held(simulator: S): number;
    readonly endsCalibration?: boolean;
  };
}

const int16 = (register: number, divisor: number): Make['channels'][string] => ({
  register,
  decode: (data, at) => data.getInt16(at) / divisor,
});

const floatDcba = (register: number): Make['channels'][string] => ({
  register,
  decode: (data, at) => data.getFloat32(at, true),
});

const floatCdab = (register: number): Make['channels'][string] => ({
  register,
  decode: (data, at) =>
    new Float32Array(Uint16Array.of(data.getUint16(at), data.getUint16(at + 2)).buffer)[0],
});

const make = <S extends Simulator>(facts: Make<S>): Make => facts;

const QUICK = { timeConstantMs: 1 };

export const MAKES = {
  it21: make({
    build: (clock, address, number) =>
      SIMULATORS.it21.build(clock, {
        ...QUICK,
        address,
        process: { ph: 5 + number / 10, temperature: 15 + number },
        error: { slope: 0.97, offset: 9 },
      }),
    channels: { ph: int16(1, 100), emf: int16(2, 10), temperature: int16(3, 10) },
    coefficients: ({ settings: { phi, ei, ks } }) => [phi, ei, ks],
    calibrationRegisters: [13],
    moveTo: (address) => ({ code: 6, start: 0, values: [address] }),
    setting: {
      key: 'enteredTemperature',
      register: 5,
      values: (choice) => ({ enteredTemperature: choice }),
      held: ({ settings }) => settings.manualTemperature / 10,
    },
  }),
  'ph-8002': make({
    build: (clock, address, number) =>
      SIMULATORS['ph-8002'].build(clock, {
        ...QUICK,
        address,
        serial: `2101${1000 + number}`,
        process: { ph: 8 + number / 10, temperature: 15 + number },
        error: { slope: 0.97, offset: -9 },
      }),
    channels: { ph: int16(0x2001, 100), temperature: int16(0x2003, 10), emf: int16(0x2005, 1) },
    coefficients: (simulator) => [0, 100].map((mv) => simulator['calibration'].correct(mv)),
    calibrationRegisters: [0x3000, 0x3002, 0x3004],
    moveTo: (address) => ({ code: 6, start: 0x1100, values: [address] }),
    setting: {
      key: 'filter',
      register: 0x2011,
      values: (filter) => ({ filter }),
      held: ({ settings }) => settings.filter,
    },
  }),
  turbidity: make({
    build: (clock, address, number) =>
      SIMULATORS.turbidity.build(clock, {
        ...QUICK,
        address,
        firmware: '2.01',
        serial: `YL101401${1000 + number}`,
        process: { turbidity: 30 + number, temperature: 15 + number },
        error: { slope: 1.1, offset: 2 },
      }),
    channels: { turbidity: floatDcba(0x2602), temperature: floatDcba(0x2600) },
    coefficients: ({ k, b }) => [k, b],
    calibrationRegisters: [0x1100],
    moveTo: (address) => ({ code: 16, start: 0x3000, values: [address << 8] }),
    setting: {
      key: 'coefficients',
      register: 0x1100,
      values: (b) => ({ k: 1, b }),
      held: ({ b }) => b,
      endsCalibration: true,
    },
  }),
  'visiferm-do': make({
    build: (clock, address, number) =>
      SIMULATORS['visiferm-do'].build(clock, {
        ...QUICK,
        address,
        serial: `${2000 + number}`,
        process: { oxygen: 60 + number, temperature: 25, pressure: 1013 },
        error: { slope: 0.94, offset: 1 },
      }),
    channels: { oxygen: floatCdab(2091), temperature: floatCdab(2411) },
    coefficients: (simulator) => [simulator['measurement'].curve, simulator.parameters.pressure],
    calibrationRegisters: [3145, 5161, 5193],
    loginRegister: 4287,
    moveTo: (address) => ({ code: 16, start: 4095, values: [address, 0] }),
    setting: {
      key: 'subMeasurements',
      register: 3401,
      values: (choice) => ({ subMeasurements: String(choice) }),
      held: ({ parameters }) => parameters.subMeasurements,
    },
  }),
  ccy30: make({
    build: (clock, address, number) =>
      SIMULATORS.ccy30.build(clock, {
        ...QUICK,
        address,
        process: { pressure: 300 + 20 * number },
        error: { slope: 0.98, offset: 10 },
      }),
    // In counts. The range that gives them a meaning is the user's.
    channels: { pressure: int16(0, 1) },
    coefficients: () => [],
    calibrationRegisters: [],
    moveTo: (address) => ({ code: 6, start: 15, values: [address] }),
  }),
};

export type Model = keyof typeof MAKES;

/** A user's own map of the pH 8002, so that two models can fit one probe. */
export const MAP = {
  of: 'ph-8002',
  csv: 'name,address,type,scale,unit,min,max\nph,8193,int16,0.01,pH,0,14',
} as const;

/** Whether an entry of this model and serial number is for that probe, wherever it is. */
export function fits({ model, serial }: Instrument, probe: { model: Model; simulator: Simulator }): boolean {
  return (
    (model.startsWith('map-') ? MAP.of : model) === probe.model &&
    (!serial || serial === probe.simulator.serial)
  );
}

/** Beyond these, a value is not a measurement of anything. */
export const POSSIBLE: Record<string, readonly [number, number]> = {
  ph: [-10, 30],
  temperature: [-273.15, 1000],
  turbidity: [-1e6, 1e6],
  oxygen: [-1e6, 1e6],
};
