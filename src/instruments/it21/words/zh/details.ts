import { commonSettings, lineFit, phCalibration } from '../../../shared-words/zh';
import type { Translated } from '../../../word-table';
import type * as en from '../en/details';

export const settings: Translated<typeof en.settings> = {
  ...commonSettings,
  ph25Mode: 'pH25 模式',
  ph25ModeHelp: '将锅炉水和凝结水的 pH 折算到 25 °C。',
  'ph25Mode.off': '关闭',
  'ph25Mode.pureWater': '纯水',
  'ph25Mode.ammoniaWater': '加氨水',
  filters: '滤波',
  filtersHelp: '厂商未公布其单位和取值范围。',
  emfFilter: '电位滤波',
  temperatureFilter: '温度滤波',

  temperatureGroup: '温度',
  enteredTemperature: '手动温度',
  enteredTemperatureHelp: '状态显示为手动温度时生效。',
  temperatureCorrection: '温度修正值',
  temperatureCorrectionHelp: '用于修正温度传感器的读数。',

  electrodeGroup: '电极',
  electrode: '等电位点和斜率',
  electrodeHelp: 'pHi 见电极说明书，Ei 和 Ks 由校准确定。',
  checksumFirst: '未写入任何内容：变送器报告校验和错误，其系数不可信。请先输入系数，再进行校准。',
  electrodeDanger:
    '此后的所有 pH 读数都会随之改变，当前校准将失效。如需用缓冲液求出 Ei 和 Ks，请使用“校准”。',
  pHi: '等电位点 pH（pHi）',
  ei: '等电位点电位（Ei）',
  ks: '斜率系数（Ks）',
  lastCalculation: '最近两种缓冲液的计算结果',
  lastCalculationHelp: '仅在该次校准被接受后生效。',
  calculatedEi: 'Ei 计算值',
  calculatedKs: 'Ks 计算值',

  statusBits: '状态位',
  manualTemperatureRemedy: '如需实测温度，请检查 Pt100 或 Pt1000 是否接好。',
  phOutOfRangeRemedy: '检查 pH 电极和 GNDA 电极是否接好并浸入液体。',
  checksumErrorRemedy: '逐项检查设置。若断电重启后错误仍在，请联系厂商。',
  sameBuffersRemedy: '用两种不同的缓冲液重新校准。',
  temperatureErrorRemedy: '使两种缓冲液温度一致，每次都要放入温度传感器。',
  slopeLowRemedy: '清洗电极，用新鲜的缓冲液重新校准。若斜率仍偏低，请更换电极。',
  slopeHighRemedy: '清洗电极，用新鲜的缓冲液重新校准。核对所用缓冲液是否与所选的一致。',

  idRegister: '型号和总线地址',
  phRegister: 'pH',
  emfRegister: '电位',
  temperatureRegister: '温度',
  calibrationRegister: '校准命令',
};

export const calibration: Translated<typeof en.calibration> = {
  ...lineFit,
  ...phCalibration,
  'cal.ph.help': '从七种缓冲液中选两种。变送器算出 Ei 和 Ks，经您接受后才会使用。',
  'cal.buffer1': '第一种缓冲液',
  'cal.buffer2': '第二种缓冲液',
  'cal.dip': '冲洗 pH 电极、温度传感器和 GNDA 电极，并将三者都放入此缓冲液。',
  'cal.send': '变送器将记下此读数。在您接受结果之前，其校准保持不变。',
  'cal.send.button': '发送此点',
  'cal.accept': '变送器未报告错误。接受后，其 Ei 和 Ks 将替换为计算值。',
  'cal.accept.button': '接受 Ei 和 Ks',
  'cal.calculating': '变送器正在计算 Ei 和 Ks。',
  'cal.point': '采集校准点',
  'cal.command': '命令',
  'cal.acceptance': '接受校准结果',
  'cal.ei': 'Ei',
  'cal.ks': 'Ks',
  'cal.stale': 'Ei 和 Ks 的计算值与刚采集的两个读数不符。变送器可能在两次采集之间重启过。',
  'cal.changed': '未写入：变送器的计算值或状态在显示之后已改变。',
  'cal.closeBuffers': '这两种缓冲液相差不足 1 pH，因此不按限值检验斜率。',
  'cal.ph25':
    '变送器正按纯水或加氨水将 pH 折算到 25 °C，这不适用于缓冲液。温度偏离 25 °C 时，请先关闭此功能。',
};
