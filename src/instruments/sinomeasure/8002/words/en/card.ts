import type { WordsByModel } from '../../../../word-table';

export const card = {
  phModel: 'pH 8002',
  orpModel: 'ORP 8002',
  faultCode: 'Fault code',
  memoryFault: 'Memory fault: the electrode could not save its data',
  temperatureFault: 'Temperature sensor fault or out of range',
  electrodeFault: 'Electrode fault or out of range',
  notCalibrated: 'Not calibrated',
  manualTemperature: 'Manual temperature: entered, not measured',
  unreadableFormat: 'A value came with a unit or decimals that make no sense for it',
};

export const models = {
  'ph-8002': { card: () => ({ ...card, model: card.phModel }), details: () => import('./details') },
  'orp-8002': { card: () => ({ ...card, model: card.orpModel }), details: () => import('./details') },
} satisfies WordsByModel;
