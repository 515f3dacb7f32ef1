import type { WordsByModel } from '../../../../word-table';

export const card = {
  model: 'Turbidity probe',
  warmingUp: 'Warming up: the value has not settled yet',
  readsZero: 'Reads exactly zero: it is starting up, or not measuring',
  wiperFault: 'Wiper fault: the measurement has stopped',
};

export const models = {
  turbidity: { card: () => card, details: () => import('./details') },
} satisfies WordsByModel;
