import type { BoundedQuantityId } from '../../../model/quantities';
import type { BuiltInDriver } from '../../driver';
import { onDemand } from '../../on-demand';
import { boundedChannel } from '../../possible';
import { family } from '../family';
import type { ProbeModel } from './models';

type Shown = readonly [id: BoundedQuantityId, decimals: number];

function probe(
  model: ProbeModel,
  name: string,
  codes: BuiltInDriver['codes'],
  intervalMs: number,
  main: Shown,
  ...others: Shown[]
): BuiltInDriver {
  return {
    model,
    name: `${name} probe`,
    maker: 'Yosemitech',
    family,
    codes,
    channels: [
      boundedChannel(...main),
      ...others.map((each) => boundedChannel(...each)),
      boundedChannel('temperature', 1),
    ],
    shortestIntervalMs: () => intervalMs,
    reader: onDemand(async () => (await import('./reader')).readerOf(model, intervalMs)),
    configuration: onDemand(async () => (await import('./configuration')).configurationOf(model)),
    procedures: onDemand(async () => (await import('./procedures')).proceduresOf(model)),
  };
}

export const yosemitechProbes: readonly BuiltInDriver[] = [
  {
    ...probe('yosemitech-oxygen', 'Oxygen', { '01': {}, 50: {} }, 1000, ['saturation', 1], ['oxygen', 2]),
    computed: { oxygenOn: 'on', oxygenAirPressure: 1013.25, waterSalinity: 0 },
  },
  {
    ...probe('yosemitech-conductivity', 'Conductivity', { '09': {} }, 3000, ['conductivity', 3]),
    channels: [
      // A station's logger may have kept it in µS/cm.
      { ...boundedChannel('conductivity', 3), decimals: (unit) => (unit === 'µS/cm' ? 1 : 3) },
      boundedChannel('temperature', 1),
    ],
    // The maker does not state the probe's coefficient.
    computed: {
      salinityOn: 'on',
      tdsOn: 'on',
      compensatedTo: '25',
      compensationSlope: 1.91,
      tdsFactor: 0.64,
    },
  },
  probe('yosemitech-ph', 'pH', { 43: {} }, 1000, ['ph', 2], ['emf', 1]),
  probe('yosemitech-orp', 'ORP', { 43: {} }, 1000, ['orp', 1]),
  probe('yosemitech-chlorophyll', 'Chlorophyll', { 48: {}, 36: {} }, 2000, ['chlorophyll', 2]),
  probe('yosemitech-algae', 'Blue-green algae', { 61: {}, 62: { variant: 'wiper' } }, 2000, ['algae', 0]),
  probe('yosemitech-cod', 'COD', { 47: {} }, 2000, ['cod', 2], ['turbidity', 2]),
  probe(
    'yosemitech-ammonium',
    'Ammonium',
    { 68: {} },
    2000,
    ['ammonia-n', 2],
    ['ammonium', 2],
    ['ph', 2],
    ['potassium', 2],
    ['emf', 1],
  ),
  probe('yosemitech-depth', 'Depth', { 24: {} }, 1000, ['depth', 1]),
];
