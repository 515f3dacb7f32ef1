import type { WordsByModel } from '../../../word-table';

export const card = {
  model: 'IT21',
  status: 'Status',
  pureWater: 'pH is referred to 25 °C for pure water',
  ammoniaWater: 'pH is referred to 25 °C for ammonia water',
  manualTemperature: 'Manual temperature: entered, not measured',
  phOutOfRange: 'pH is out of range (−2 to 14)',
  checksumError: 'Checksum error in the transmitter',
  sameBuffers: 'Calibration error: the two buffers were the same',
  temperatureError: 'Calibration error: the temperature conditions were not met',
  slopeLow: 'Calibration error: slope Ks below 0.90',
  slopeHigh: 'Calibration error: slope Ks above 1.04',
};

export const models = {
  it21: { card: () => card, details: () => import('./details') },
} satisfies WordsByModel;
