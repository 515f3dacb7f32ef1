/** The calibration records of the demo's past visits, as the probes' usual procedures leave them. */
import { oxygenSolubility } from '../../chemistry/oxygen';
import { withCrc } from '../../modbus/crc';
import { hexBytes } from '../../modbus/codec';
import {
  CALIBRATION_FORMAT,
  type CalibrationRecord,
  type Capture,
  type Figure,
  type Medium,
} from '../../model/calibration';
import type { Instrument } from '../../model/instrument';
import { DAY_MS, MINUTE_MS } from '../../model/time';
import { withError, type RiverProbe } from '../../simulator/river-history';

export const CALIBRATION_MS = 10 * MINUTE_MS;
export const OPERATOR = 'Demo';
const INTERVAL_DAYS = 30;
const CELSIUS = 17;

interface Routine extends Pick<CalibrationRecord, 'maker' | 'procedure' | 'title' | 'choices'> {
  readonly standards: readonly (readonly [Medium, reference: number, tolerance: number])[];
  readonly setting: string;
  /** The request that leaves it with these figures, without its address and CRC. */
  readonly request: (after: readonly Figure[]) => number[];
  /** Its ageing figures, once it has drifted this far in all. */
  readonly figures: (drift: number) => Figure[];
}

const ageing = (key: string, value: number, unit: string, decimals: number): Figure => ({
  ...{ key, value, unit, decimals },
  ages: true,
});

const ROUTINES: Readonly<Record<RiverProbe['channel'], Routine>> = {
  ph: {
    ...{ maker: 'Sinomeasure', procedure: 'buffers', title: 'cal.ph', setting: 'cal.startPoint' },
    request: () => [0x06, 0x30, 0x02, 0x00, 0x02],
    choices: { 'cal.set': 'nist', 'cal.buffers': '6.86 + 4.00', 'cal.phLimit': 0.1 },
    standards: [
      [{ kind: 'buffer', nominal: 6.86, unit: 'pH' }, 6.89, 0.1],
      [{ kind: 'buffer', nominal: 4, unit: 'pH' }, 4, 0.1],
    ],
    figures: (drift) => [ageing('cal.slope', 99, '%', 1), ageing('cal.offset', 14 - 57 * drift, 'mV', 1)],
  },
  oxygen: {
    ...{ maker: 'Hamilton', procedure: 'standard', title: 'cal.standard', setting: 'cal.cp2' },
    request: () => [0x10, 0x14, 0x49, 0x00, 0x02, 0x04, 0, 0, 0, 0],
    choices: { 'cal.points': 'both', 'cal.mode': 'air', 'cal.milligramLimit': 0.2 },
    standards: [
      [{ kind: 'oxygen-zero', unit: 'mg/L' }, 0, 0.2],
      [{ kind: 'air', unit: 'mg/L' }, hundredths(oxygenSolubility(CELSIUS)), 0.2],
    ],
    figures: (drift) => [ageing('cal.phase2', 36 - 20 * drift, '°', 2)],
  },
  turbidity: {
    ...{ maker: 'Yosemitech', procedure: 'standards', title: 'cal.fit', setting: 'coefficients' },
    request: (after) => [
      0x10,
      0x11,
      0x00,
      0x00,
      0x04,
      0x08,
      ...new Uint8Array(Float32Array.from(after, ({ value }) => value).buffer),
    ],
    choices: { 'cal.count': '2', 'cal.standard1': 0, 'cal.standard2': 100, 'cal.ntuLimit': 0.5 },
    standards: [
      [{ kind: 'turbidity', nominal: 0, unit: 'NTU' }, 0, 0.5],
      [{ kind: 'turbidity', nominal: 100, unit: 'NTU' }, 100, 5],
    ],
    figures: (drift) => [ageing('cal.k', 1, '', 4), ageing('cal.b', 2.6 - drift, 'NTU', 2)],
  },
};

export function hundredths(value: number): number {
  return Number(value.toFixed(2));
}

function capture(time: number, value: number, reference: number, tolerance: number): Capture {
  const rule = { windowMs: 30_000, band: tolerance / 5, celsiusBand: 0.2 };
  return { time, value, reference, tolerance, rule, celsius: CELSIUS, stable: true, drift: 0, trace: [] };
}

/** At the visit with this index: a check, or an adjustment with its as-found readings. */
export function pastCalibration(
  id: string,
  { id: instrument, name, model, serial, firmware, address }: Instrument,
  probe: RiverProbe,
  visit: number,
  time: number,
): CalibrationRecord {
  const { channel, unit, found } = probe;
  const { standards, setting, figures, request, ...routine } = ROUTINES[channel];
  const { drift = 0, adjusted = false } = found[visit] ?? {};
  const taken = found.slice(0, visit).reduce((sum, each) => sum + (each.adjusted ? each.drift : 0), 0);
  const at = (minutes: number): number => time + minutes * MINUTE_MS;
  const after = figures(adjusted ? taken + drift : taken);
  const frames = [hexBytes(withCrc([address, ...request(after)]))];
  const endedAt = time + CALIBRATION_MS;
  return {
    ...{
      id,
      format: CALIBRATION_FORMAT,
      time,
      updatedAt: endedAt,
      instrument,
      name,
      model,
      serial,
      firmware,
    },
    ...{ location: '', operator: OPERATOR, remark: '', demo: true, ...routine, checkOnly: !adjusted },
    ...{ channel, unit, decimals: 2, temperatureEntered: false, intervalDays: INTERVAL_DAYS, limits: [] },
    points: standards.map(([medium, reference, tolerance], index) => ({
      standard: { ...medium, maker: '', lot: '', expiry: '' },
      asFound: capture(
        at(2 + 2 * index),
        hundredths(withError(probe, reference, drift)),
        reference,
        tolerance,
      ),
      ...(adjusted && { asLeft: capture(at(7 + 2 * index), reference, reference, tolerance) }),
    })),
    ...{ before: figures(taken), after, adjustments: 1 },
    writes: adjusted ? [{ time: at(5), setting, outcome: 'verified', effect: 'applied', frames }] : [],
    inForceFrom: adjusted ? at(5) : undefined,
    holds: adjusted ? 'adjusted' : 'unchanged',
    ...{ refusals: [], notes: [], stage: 'verdict', inMode: false, ending: 'completed', verdict: 'pass' },
    ...{ endedAt, returnedAt: endedAt, dueAt: endedAt + INTERVAL_DAYS * DAY_MS },
  };
}
