import type { BuiltInDriver } from '../../driver';
import { onDemand } from '../../on-demand';
import { boundedChannel } from '../../possible';
import { family } from '../family';
import { TYPE, type Electrode } from '../registers';

function manifest(electrode: Electrode, name: string): BuiltInDriver {
  return {
    model: `${electrode}-8002`,
    name,
    maker: 'Sinomeasure',
    family,
    codes: { [TYPE[electrode]]: {} },
    channels: [
      boundedChannel(electrode, electrode === 'ph' ? 2 : 0),
      boundedChannel('temperature', 1),
      boundedChannel('emf', 0),
    ],
    shortestIntervalMs: () => 0,
    reader: onDemand(async () => (await import('./reader')).readerOf(electrode)),
    configuration: onDemand(async () => (await import('./configuration')).configurations[electrode]),
    procedures: onDemand(async () => (await import('./procedures')).procedures[electrode]),
  };
}

export const ph8002 = manifest('ph', 'pH 8002');
export const orp8002 = manifest('orp', 'ORP 8002');
