/** Each model's registers, by wire address. One address means different things to different models. */
import type { BoundedQuantityId } from '../../../model/quantities';
import type { Span } from '../../../model/register-map';
import { holding } from '../../register-image';
import { SHARED_REGISTER } from '../registers';
import type { CoefficientPair } from '../settings';
import type { Settling } from '../warm-up';
import type { ProbeModel } from './models';

export const REGISTER = {
  ...SHARED_REGISTER,
  /** pH only, in the high byte. */
  calibrationResult: 0x0e00,
  /** Conductivity only: a write of no registers. */
  startByWrite: 0x1c00,
  /** pH only: the buffer's value, as a float. */
  calibrationPoint: 0x2300,
  /** Oxygen only: eight floats, which cannot be read. */
  cap: 0x2700,
  /** pH and ammonium: six floats. */
  electrode: 0x2900,
} as const;

/** A float. */
export interface Measured {
  readonly channel: BoundedQuantityId;
  readonly register: number;
  readonly unit: string;
  /** How many of the unit make one in the register. */
  readonly scale?: number;
  /** Only newer probes have it, and only at this longer read. Older ones ignore that read, or give 0 or less. */
  readonly onlyWith?: Span;
}

export interface ProbeLayout {
  /** The reads of a poll. A probe answers no other length. */
  readonly reads: readonly Span[];
  /** In the order of the manifest's channels. */
  readonly values: readonly [Measured, ...Measured[]];
  /** Its high byte is FF for this fault. */
  readonly flag?: { readonly register: number; readonly fault: 'wiperFault' | 'rangeFault' | 'probeFault' };
  /** The pairs K and B, each with the channel that it corrects. */
  readonly pairs: readonly (CoefficientPair & {
    readonly channel: BoundedQuantityId;
    readonly mayBeAbsent?: true;
  })[];
  /** What else a calibration writes. */
  readonly calibratedBy?: readonly Span[];
  readonly start?: 'read' | 'write';
  readonly wiper?: 'always' | 'optional';
  readonly settling: Settling;
}

const celsius = (register: number): Measured => ({ channel: 'temperature', register, unit: '°C' });

const ELECTRODE = holding(REGISTER.electrode, 12);

export const LAYOUTS: Readonly<Record<ProbeModel, ProbeLayout>> = {
  'yosemitech-oxygen': {
    reads: [holding(0x2600, 4)],
    values: [
      // The manual says per cent, but its own formula needs a fraction, and so probes send one.
      { channel: 'saturation', register: 0x2602, unit: '%-sat', scale: 100 },
      { channel: 'oxygen', register: 0x2604, unit: 'mg/L', onlyWith: holding(0x2600, 6) },
      celsius(0x2600),
    ],
    pairs: [
      { channel: 'saturation', key: 'coefficients', help: 'fractionHelp', register: 0x1100, largestB: 2 },
    ],
    calibratedBy: [holding(REGISTER.cap, 16)],
    start: 'read',
    settling: { lastsMs: 8000, band: 1, share: 0.02, mayBeZero: true },
  },
  'yosemitech-conductivity': {
    reads: [holding(0x2600, 5)],
    values: [{ channel: 'conductivity', register: 0x2602, unit: 'mS/cm' }, celsius(0x2600)],
    flag: { register: 0x2604, fault: 'rangeFault' },
    pairs: [{ channel: 'conductivity', key: 'coefficients', register: 0x1100, unit: 'mS/cm', largestB: 200 }],
    start: 'write',
    settling: { lastsMs: 10_000, band: 0.001, share: 0.01 },
  },
  // The manual also offers mV and pH together at 0x2600, which a real probe got wrong.
  'yosemitech-ph': {
    reads: [holding(0x2800, 2), holding(0x2400, 2), holding(0x1200, 2)],
    values: [
      { channel: 'ph', register: 0x2800, unit: 'pH' },
      { channel: 'emf', register: 0x1200, unit: 'mV' },
      celsius(0x2400),
    ],
    pairs: [
      { channel: 'ph', key: 'coefficients', register: 0x1100, unit: 'pH', largestB: 14, mayBeAbsent: true },
    ],
    calibratedBy: [holding(REGISTER.calibrationPoint, 2), ELECTRODE],
    settling: { lastsMs: 4500, band: 0.03, share: 0 },
  },
  'yosemitech-orp': {
    reads: [holding(0x1200, 2), holding(0x2400, 2)],
    values: [{ channel: 'orp', register: 0x1200, unit: 'mV' }, celsius(0x2400)],
    pairs: [{ channel: 'orp', key: 'coefficients', register: 0x3400, unit: 'mV', largestB: 1000 }],
    settling: { lastsMs: 4500, band: 2, share: 0, mayBeZero: true },
  },
  'yosemitech-chlorophyll': {
    reads: [holding(0x2600, 5)],
    // The Modbus manual says mg/L. The user manual and the probes give µg/L.
    values: [{ channel: 'chlorophyll', register: 0x2602, unit: 'µg/L' }, celsius(0x2600)],
    flag: { register: 0x2604, fault: 'wiperFault' },
    pairs: [{ channel: 'chlorophyll', key: 'coefficients', register: 0x1100, unit: 'µg/L', largestB: 400 }],
    start: 'read',
    wiper: 'always',
    settling: { lastsMs: 20_000, band: 0.05, share: 0.02 },
  },
  'yosemitech-algae': {
    reads: [holding(0x2600, 4)],
    values: [{ channel: 'algae', register: 0x2602, unit: 'cells/mL' }, celsius(0x2600)],
    pairs: [{ channel: 'algae', key: 'coefficients', register: 0x1100, unit: 'cells/mL', largestB: 270_000 }],
    start: 'read',
    wiper: 'optional',
    settling: { lastsMs: 20_000, band: 20, share: 0.02 },
  },
  'yosemitech-cod': {
    reads: [holding(0x2600, 5), holding(0x1200, 2)],
    values: [
      { channel: 'cod', register: 0x2602, unit: 'mg/L' },
      { channel: 'turbidity', register: 0x1200, unit: 'NTU' },
      celsius(0x2600),
    ],
    flag: { register: 0x2604, fault: 'wiperFault' },
    pairs: [{ channel: 'cod', key: 'coefficients', register: 0x1100, unit: 'mg/L', largestB: 1000 }],
    start: 'read',
    wiper: 'always',
    settling: { lastsMs: 20_000, band: 0.1, share: 0.02 },
  },
  'yosemitech-ammonium': {
    reads: [holding(0x2800, 6), holding(0x2600, 4), holding(0x2400, 2)],
    values: [
      { channel: 'ammonia-n', register: 0x2800, unit: 'mg/L' },
      { channel: 'ammonium', register: 0x2804, unit: 'mg/L' },
      { channel: 'ph', register: 0x2602, unit: 'pH' },
      { channel: 'potassium', register: 0x2802, unit: 'mg/L' },
      { channel: 'emf', register: 0x2600, unit: 'mV' },
      celsius(0x2400),
    ],
    pairs: [
      { channel: 'ammonia-n', key: 'nitrogenCoefficients', register: 0x3400, unit: 'mg/L', largestB: 1000 },
      { channel: 'ammonium', key: 'ammoniumCoefficients', register: 0x3600, unit: 'mg/L', largestB: 1000 },
      { channel: 'ph', key: 'phCoefficients', register: 0x1100, unit: 'pH', largestB: 14 },
    ],
    calibratedBy: [ELECTRODE],
    wiper: 'always',
    settling: { lastsMs: 20_000, band: 0.01, share: 0.02 },
  },
  'yosemitech-depth': {
    reads: [holding(0x2600, 6), holding(0x2400, 2)],
    values: [{ channel: 'depth', register: 0x2602, unit: 'mm' }, celsius(0x2400)],
    flag: { register: 0x2604, fault: 'probeFault' },
    pairs: [
      {
        channel: 'depth',
        key: 'coefficients',
        register: 0x1100,
        unit: 'mm',
        largestB: 20_000,
        mayBeAbsent: true,
      },
    ],
    settling: { lastsMs: 12_000, band: 1, share: 0, mayBeZero: true },
  },
};
