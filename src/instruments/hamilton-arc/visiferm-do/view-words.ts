/** The words of this model's own views. */
import { vocabulary } from '../../vocabulary';

const en = {
  curve: 'Output curve',
  curveNow: 'By this curve, the reading now gives',
  curveOffScale: 'The reading is outside the scaling, so the loop cannot show it.',
  curveUnused: 'The output does not follow this curve in its present mode.',
  curveFolded: 'The value at 12 mA is not between the other two, so the loop current is ambiguous.',
  capLimit: 'Replace below 35 %',
  capWorn: 'The cap is worn out.',
  historyEntry: 'Entry',
  historyEver: 'Ever',
  historyHours: 'Operating hour',
  historyWhat: 'Reported, and what to try',
  historyClear: 'Nothing',
  historyOrder: 'Entry 1 is the latest. The last row gathers all that the sensor has ever reported.',
};

export const viewWords = vocabulary(en, {
  zh: {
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
  },
  ru: {
    curve: 'Характеристика выхода',
    curveNow: 'По этой характеристике сейчас:',
    curveOffScale: 'Показание вне шкалы, поэтому ток петли его не отражает.',
    curveUnused: 'В текущем режиме выход не следует этой характеристике.',
    curveFolded: 'Значение при 12 mA не лежит между двумя другими, поэтому ток петли неоднозначен.',
    capLimit: 'Ниже 35 % — замена',
    capWorn: 'Колпачок изношен.',
    historyEntry: 'Запись',
    historyEver: 'За всё время',
    historyHours: 'Наработка, ч',
    historyWhat: 'Сообщение и что делать',
    historyClear: 'Нет',
    historyOrder: 'Запись 1 — самая новая. В последней строке собрано всё, о чём датчик когда-либо сообщал.',
  },
});
