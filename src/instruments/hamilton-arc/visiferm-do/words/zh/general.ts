import type { Translated } from '../../../../word-table';
import type * as en from '../en/general';

export const general: Translated<typeof en.general> = {
  measurementGroup: '测量',
  oxygenChannel: '溶解氧（PMC1）',
  temperatureChannel: '温度（PMC6）',
  unitNames: '单位名称',
  oxygenUnits: '可选溶解氧单位',
  oxygenUnit: '溶解氧单位',
  temperatureUnits: '可选温度单位',
  temperatureUnit: '温度单位',
  unitDanger:
    '若此通道用于 4-20 mA 输出，输出量程的数值不变，但会改用新单位。重新设置输出量程之前，回路电流是错误的。其他主站读到的数值也将使用新单位。',
  channelLimits: '读数限值',
  oxygenMin: '溶解氧下限',
  oxygenMax: '溶解氧上限',
  temperatureMin: '温度下限',
  temperatureMax: '温度上限',
  salinity: '盐度',
  salinityHelp: '即样品的电导率，用于修正以 mg/L 和 µg/L 为单位的读数。',
  salinityUnits: '可选盐度单位',
  airPressure: '大气压或过程压力',
  airPressureHelp: '传感器处的绝对压力，不是天气预报中的海平面气压。',
  pressureUnits: '可选压力单位',
  movingAverage: '移动平均',
  'movingAverage.automatic': '自动',
  movingAverageHelp: '参与平均的读数个数（每 3 秒一个）。个数越多，读数越稳，响应越慢。',
  movingAverageUnits: '可选移动平均单位',
  subMeasurements: '子测量次数',
  'subMeasurements.automatic': '自动',
  subMeasurementsHelp: '每个读数包含的测量次数。次数越少，传感器帽越耐用，但噪声越大。',
  subMeasurementsUnits: '可选子测量单位',
  externalTemperature: '外部温度',
  externalTemperatureHelp:
    '传感器用此值代替自测温度计算溶解氧，直到切换回自测温度或重启。Probebook 只发送一次。',
  ownTemperature: '使用自测温度',
  ownTemperatureHelp: '停用外部温度。此后 93 秒内的读数标记为尚未稳定。',
  countInUse: '当前使用值',

  factoryRecallDanger:
    '校准、输出设置和密码将恢复为出厂值，预计传感器将回到地址 1、波特率 19200。只有 SIP 和 CIP 的定义确定会保留。请先保存快照。',
};
