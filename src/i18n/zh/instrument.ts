import type { instrument as english } from '../en/instrument';
import type { Chinese } from '../translation';

export const instrument: Chinese<typeof english> = {
  'instrument.tabs': '栏目',
  'instrument.tab.readings': '读数',
  'instrument.tab.settings': '设置',
  'instrument.tab.health': '通信状况',
  'instrument.tab.calibration': '校准',
  'instrument.tab.changes': '更改记录',
  'instrument.tab.snapshots': '快照',
  'instrument.tab.logging': '记录',
  'instrument.missing': '此仪表不在工作台上。如已移除，其读数在存档中。',

  'instrument.toTrends': '在趋势中查看',
  'instrument.identity': '仪表信息',
  'instrument.maker': '厂家',
  'instrument.serial': '序列号',
  'instrument.firmware': '固件',
  'instrument.period': '读取间隔',
  'instrument.fastest': '总线允许的最快速度',
  'instrument.lastReading': '上次读数',

  'instrument.gaps': '数据中断',
  'instrument.noGaps': '记录未曾中断。',
  'instrument.gapFrom': '开始时间',
  'instrument.gapReason': '原因',

  'instrument.entry': '在此工作台上',
  'instrument.entryHelp': 'Probebook 按此设置访问仪表。这里的内容不会写入仪表。',
  'instrument.timing': '时序',
  'instrument.timingHelp': '这两项由 Probebook 自动确定，仅在需要手动指定时填写。',
  'instrument.allowance': '应答超时（毫秒）',
  'instrument.gap': '请求前延时（毫秒）',
  'instrument.automatic': '自动',
  'options.saveAnyway': '仍然保存',
  'field.overtaken': '该值已被更改。这里显示的是当前值，而不是您输入的值。',

  'health.help': 'Probebook 打开以来的请求，含重试。',
  'health.replies': '应答',
  'health.timeouts': '超时',
  'health.crcErrors': 'CRC 错误',
  'health.exceptions': '异常应答',
  'health.latency': '响应时间',
  'health.slowest': '最慢',
  'health.achieved': '实际间隔',
};
