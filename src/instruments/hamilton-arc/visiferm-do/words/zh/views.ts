import type { Translated } from '../../../../word-table';
import type * as en from '../en/views';

export const views: Translated<typeof en.views> = {
  curve: '输出曲线',
  curveNow: '按此曲线，当前读数对应',
  curveOffScale: '读数超出输出量程，回路电流无法反映该读数。',
  curveUnused: '当前模式下，输出不按此曲线变化。',
  curveFolded: '12 mA 对应值不在另外两个值之间，因此回路电流不唯一。',
  capLimit: '低于 35 % 时更换',
  capWorn: '传感器帽已老化失效。',
  historyEntry: '条目',
  historyEver: '历次汇总',
  historyHours: '运行小时数',
  historyWhat: '报告内容及处理建议',
  historyClear: '无',
  historyOrder: '条目 1 为最新记录。最后一行汇总传感器报告过的全部内容。',
};
