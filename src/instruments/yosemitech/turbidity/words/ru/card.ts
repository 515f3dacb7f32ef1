import type { Translated } from '../../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  model: 'Датчик мутности',
  warmingUp: 'Прогрев: значение ещё не установилось',
  readsZero: 'Показание равно нулю: датчик запускается или не измеряет',
  wiperFault: 'Отказ щётки: измерение остановлено',
};

export const models: typeof en.models = {
  turbidity: { card: () => card, details: () => import('./details') },
};
