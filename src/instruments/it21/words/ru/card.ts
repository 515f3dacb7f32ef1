import type { Translated } from '../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  model: 'IT21',
  status: 'Статус',
  pureWater: 'pH приведён к 25 °C для чистой воды',
  ammoniaWater: 'pH приведён к 25 °C для аммонийной воды',
  manualTemperature: 'Температура задана вручную, а не измерена',
  phOutOfRange: 'pH вне диапазона (от −2 до 14)',
  checksumError: 'Ошибка контрольной суммы в преобразователе',
  sameBuffers: 'Ошибка калибровки: одинаковые буферные растворы',
  temperatureError: 'Ошибка калибровки: нарушен температурный режим',
  slopeLow: 'Ошибка калибровки: крутизна Ks ниже 0,90',
  slopeHigh: 'Ошибка калибровки: крутизна Ks выше 1,04',
};

export const models: typeof en.models = {
  it21: { card: () => card, details: () => import('./details') },
};
