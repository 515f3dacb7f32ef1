import type { BuiltInDriver } from '../../driver';
import { onDemand } from '../../on-demand';
import { boundedChannel } from '../../possible';
import { family } from '../family';

export const turbidityProbe: BuiltInDriver = {
  model: 'turbidity',
  name: 'Turbidity probe',
  maker: 'Yosemitech',
  family,
  codes: { '10': {}, '29': { variant: 'wiper' } },
  channels: [boundedChannel('turbidity', 2), boundedChannel('temperature', 1)],
  shortestIntervalMs: ({ variant }) => (variant === 'wiper' ? 4000 : 2000),
  reader: onDemand(async () => (await import('./reader')).reader),
  configuration: onDemand(async () => (await import('./configuration')).configuration),
  procedures: onDemand(async () => (await import('./procedures')).procedures),
};
