import type { BuiltInDriver } from '../../driver';
import { onDemand } from '../../on-demand';
import { boundedChannel } from '../../possible';
import { family } from '../family';

const OXYGEN_DECIMALS: Readonly<Record<string, number>> = { '%-sat': 1, 'µg/L': 0, mbar: 1 };

export const visifermDo: BuiltInDriver = {
  model: 'visiferm-do',
  name: 'VisiFerm DO',
  maker: 'Hamilton',
  family,
  codes: { ODOUM: {} },
  channels: [
    { ...boundedChannel('oxygen', 2), decimals: (unit) => OXYGEN_DECIMALS[unit] ?? 2 },
    boundedChannel('temperature', 1),
  ],
  shortestIntervalMs: () => 3000,
  reader: onDemand(async () => (await import('./reader')).reader),
  configuration: onDemand(async () => (await import('./configuration')).configuration),
  procedures: onDemand(async () => (await import('./procedures')).procedures),
};
