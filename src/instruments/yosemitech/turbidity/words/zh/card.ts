import type { Translated } from '../../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  model: '浊度探头',
  warmingUp: '预热中：数值尚未稳定',
  readsZero: '读数恰好为零：探头正在启动或未在测量',
  wiperFault: '清洁刷故障：测量已停止',
};

export const models: typeof en.models = {
  turbidity: { card: () => card, details: () => import('./details') },
};
