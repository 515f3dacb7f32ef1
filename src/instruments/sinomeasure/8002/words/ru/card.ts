import type { Translated } from '../../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  phModel: 'pH 8002',
  orpModel: 'ORP 8002',
  faultCode: 'Код неисправности',
  memoryFault: 'Сбой памяти: электрод не смог сохранить данные',
  temperatureFault: 'Датчик температуры неисправен или значение вне диапазона',
  electrodeFault: 'Электрод неисправен или значение вне диапазона',
  notCalibrated: 'Не откалиброван',
  manualTemperature: 'Температура задана вручную, а не измерена',
  unreadableFormat: 'Значение получено с неподходящей единицей или числом знаков после запятой',
};

export const models: typeof en.models = {
  'ph-8002': { card: () => ({ ...card, model: card.phModel }), details: () => import('./details') },
  'orp-8002': { card: () => ({ ...card, model: card.orpModel }), details: () => import('./details') },
};
