import type { Translated } from '../../../../word-table';
import type * as en from '../en/stored-calibration';
import { pointWords, refusalWords } from '../patterns';

/** Each follows the name of a point, such as CP1. */
const POINT_BLOCKS = {
  Limits: ' 限值',
  Result: ' 状态和数值',
  Occasion: ' 温度、次数和运行小时数',
  Medium: ' 压力和盐度',
  Raw: ' 原始数据',
  RawOxygen: ' 溶解氧',
  RawPhase: ' 相位',
  RawTemperature: ' 温度',
  RawPressure: ' 压力',
};

const REASONS = {
  ValueLow: '输入值过低',
  ValueHigh: '输入值过高',
  TooCold: '温度过低',
  TooWarm: '温度过高',
  TemperatureUnsteady: '温度不稳定',
  PhaseLow: '相位过低',
  PhaseHigh: '相位过高',
  PhaseUnsteady: '相位不稳定',
};

const REMEDIES = {
  ValueLow: '用允许范围内的数值重新校准。',
  ValueHigh: '用允许范围内的数值重新校准。',
  TooCold: '请在校准温度范围内校准。',
  TooWarm: '请在校准温度范围内校准。',
  TemperatureUnsteady: '等待温度保持稳定 3 分钟。',
  PhaseLow: '介质含氧量高于输入值，或传感器帽已老化。',
  PhaseHigh: '介质含氧量低于输入值。请检查介质和传感器帽。',
  PhaseUnsteady: '将传感器留在介质中，保持稳定 3 分钟。',
};

export const storedCalibration: Translated<typeof en.storedCalibration> = {
  storedCalibration: '已存储的校准',
  storedStatus: '校准消息',
  cp6SampleOutside: 'CP6 被拒绝：样品超出校准范围',
  cp6SampleOutsideRemedy: '请在溶解氧处于 CP6 允许范围内时取样。',
  cp6ValueOutside: 'CP6 被拒绝：输入值与传感器测量值相差过大',
  cp6ValueOutsideRemedy: '核对参考值及其单位，或先校准 CP1 和 CP2。',
  cp6InForce: '产品校准（CP6）正在生效',
  cp6Sampled: '产品校准已取样，等待输入参考值',
  cp6Kept: '已存有产品校准',
  cp6Command: '产品校准命令',
  cp1Stored: '低点（CP1）',
  cp2Stored: '高点（CP2）',
  cp6Stored: '产品校准（CP6）',
  storedOxygen: '溶解氧',
  storedTemperature: '温度',
  storedPressure: '压力',
  storedSalinity: '盐度',
  storedHours: '校准时的运行小时数',
  storedCount: '累计校准次数',
  allowedFrom: '允许下限',
  allowedTo: '允许上限',
  rawPoints: '已存储的相位',
  rawPointsHelp: 'CP1、CP2 和 CP6 的原始数据，需要 A 级才能读取。不会更改任何设置。',
  visical: 'VISICAL 校准值',
  visicalHelp: 'Hamilton VISICAL 校准器使用的目标值。0 表示自动：CP1 为无氧，CP2 为空气。',
  visicalLow: 'VISICAL 低点（CP1）',
  visicalHigh: 'VISICAL 高点（CP2）',
  visicalHighMin: '高点下限',
  visicalTooLow: '高点必须为 0（自动），或不低于高点下限。',
  ...pointWords(POINT_BLOCKS),
  ...refusalWords(REASONS, REMEDIES, (point, reason) => `${point} 被拒绝：${reason}`),
};
