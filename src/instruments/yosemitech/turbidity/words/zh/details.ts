import { commonSettings, lineFit } from '../../../../shared-words/zh';
import type { Translated } from '../../../../word-table';
import type * as en from '../en/details';

export const settings: Translated<typeof en.settings> = {
  ...commonSettings,
  identification: '序列号和版本',
  serial: '序列号',
  hardwareVersion: '硬件版本',
  softwareVersion: '软件版本',

  coefficients: '校准参数 K、B',
  coefficientsHelp: '探头输出值 = K × 原始值 + B。出厂时 K = 1，B = 0。',
  coefficientsDanger:
    '此后的所有读数都会随之改变，当前校准将失效。如需用标准液求出这两个参数，请使用“校准”。',
  k: 'K（斜率）',
  b: 'B（偏置）',

  wiperGroup: '清洁刷',
  wiperStatus: '清洁刷状态',
  wiperFaultRemedy: '清除卡住清洁刷的异物，然后将探头断电重启。',
  wiperInterval: '清洁间隔',
  wiperIntervalHelp: '探头断电后不保存此设置。',
  wipe: '立即清洁',
  wipeHelp: '此后 20 秒内的读数标记为“功能检查”。',

  startRegister: '开始测量',
  stopRegister: '停止测量',
  temperatureRegister: '温度',
  turbidityRegister: '浊度',
};

export const calibration: Translated<typeof en.calibration> = {
  ...lineFit,
  'cal.fit': '标准液校准',
  'cal.fit.help': '用一种标准液可修正偏置 B；用两种及以上则按最小二乘法求出 K 和 B。',
  'cal.count': '点数',
  'cal.standard1': '标准液 1',
  'cal.standard2': '标准液 2',
  'cal.standard3': '标准液 3',
  'cal.standard4': '标准液 4',
  'cal.standard5': '标准液 5',
  'cal.percentLimit': '最大允许误差',
  'cal.ntuLimit': '或此值（取较大者）',
  'cal.dip': '冲洗并擦干探头。将此标准液混匀（勿摇晃），把探头悬于其中，远离杯壁和杯底，光窗上不得有气泡。',
  'cal.k': 'K（斜率）',
  'cal.b': 'B（偏置）',
  'cal.write': '这些值将替换探头中的 K 和 B。之后可恢复原值。',
  'cal.write.button': '写入 K 和 B',
  'cal.restore': '恢复原来的 K 和 B',
  'cal.restore.help': '写回探头上次校准前的 K 和 B。之后请用标准液核查。',
  'cal.badK': '探头的 K 不大于零，无法反算原始信号。请先在其设置中将 K 设为 1。',
};
