import type { Translated } from '../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  model: 'IT21',
  status: '状态',
  pureWater: 'pH 已按纯水折算到 25 °C',
  ammoniaWater: 'pH 已按加氨水折算到 25 °C',
  manualTemperature: '手动温度：输入值，非实测值',
  phOutOfRange: 'pH 超出范围（−2 至 14）',
  checksumError: '变送器内部校验和错误',
  sameBuffers: '校准错误：两次使用了同一种缓冲液',
  temperatureError: '校准错误：不满足温度条件',
  slopeLow: '校准错误：斜率 Ks 低于 0.90',
  slopeHigh: '校准错误：斜率 Ks 高于 1.04',
};

export const models: typeof en.models = {
  it21: { card: () => card, details: () => import('./details') },
};
