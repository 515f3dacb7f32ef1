import type { BuiltInDriver } from '../driver';
import { onDemand } from '../on-demand';
import { boundedChannel } from '../possible';
import { family } from './family';

export const it21: BuiltInDriver = {
  model: 'it21',
  name: 'IT21',
  family,
  channels: [boundedChannel('ph', 2), boundedChannel('temperature', 1), boundedChannel('emf', 1)],
  shortestIntervalMs: () => 0,
  reader: onDemand(async () => (await import('./reader')).reader),
  configuration: onDemand(async () => (await import('./configuration')).configuration),
  procedures: onDemand(async () => (await import('./procedures')).procedures),
};
