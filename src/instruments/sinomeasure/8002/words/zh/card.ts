import type { Translated } from '../../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  phModel: 'pH 8002',
  orpModel: 'ORP 8002',
  faultCode: '故障码',
  memoryFault: '存储单元异常：电极无法保存数据',
  temperatureFault: '温度传感器异常或超出范围',
  electrodeFault: '电极异常或超出范围',
  notCalibrated: '未校准',
  manualTemperature: '手动温度：输入值，非实测值',
  unreadableFormat: '某个数值的单位或小数位数不合理',
};

export const models: typeof en.models = {
  'ph-8002': { card: () => ({ ...card, model: card.phModel }), details: () => import('./details') },
  'orp-8002': { card: () => ({ ...card, model: card.orpModel }), details: () => import('./details') },
};
