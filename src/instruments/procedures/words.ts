import { vocabulary } from '../vocabulary';

export const LINE_WORDS = vocabulary(
  {
    'cal.fitFlat':
      'The readings in the standards are too close together to give a slope. Was the probe moved each time?',
    'cal.fitWild':
      'The fit gives a slope that no working instrument needs (outside 0.2 to 5). Check the standards’ values and their order.',
    'cal.sameValues': 'Two of the values are the same. Each point needs a value of its own.',
  },
  {
    zh: {
      'cal.fitFlat': '各标准中的读数过于接近，无法求出斜率。每次都移动探头了吗？',
      'cal.fitWild': '拟合所得斜率超出 0.2 至 5，正常仪表不会如此。请检查各标准值及其顺序。',
      'cal.sameValues': '有两个值相同。各点的值必须互不相同。',
    },
    ru: {
      'cal.fitFlat':
        'Показания в эталонах слишком близки, чтобы определить крутизну. Датчик переносили каждый раз?',
      'cal.fitWild':
        'Расчётная крутизна вне диапазона от 0,2 до 5, чего у исправного прибора не бывает. Проверьте значения эталонов и их порядок.',
      'cal.sameValues': 'Два значения совпадают. У каждой точки должно быть своё.',
    },
  },
);

export const PH_WORDS = vocabulary(
  {
    'cal.ph': 'Buffer calibration',
    'cal.phLimit': 'Largest error in a buffer',
    'cal.slopeMin': 'Lowest slope',
    'cal.slopeMax': 'Highest slope',
    'cal.slopeLimitsReversed': 'The highest slope must be above the lowest.',
    'cal.noSlope': 'One buffer does not test the slope.',
    'cal.slope': 'Slope',
    'cal.offset': 'Offset at pH 7',
  },
  {
    zh: {
      'cal.ph': '缓冲液校准',
      'cal.phLimit': '缓冲液中的最大允许误差',
      'cal.slopeMin': '斜率下限',
      'cal.slopeMax': '斜率上限',
      'cal.slopeLimitsReversed': '斜率上限必须大于下限。',
      'cal.noSlope': '仅用一种缓冲液无法检验斜率。',
      'cal.slope': '斜率',
      'cal.offset': 'pH 7 时的偏置',
    },
    ru: {
      'cal.ph': 'Калибровка по буферным растворам',
      'cal.phLimit': 'Допуск в буферном растворе',
      'cal.slopeMin': 'Наименьшая крутизна',
      'cal.slopeMax': 'Наибольшая крутизна',
      'cal.slopeLimitsReversed': 'Наибольшая крутизна должна быть больше наименьшей.',
      'cal.noSlope': 'По одному буферному раствору крутизна не проверяется.',
      'cal.slope': 'Крутизна',
      'cal.offset': 'Смещение при pH 7',
    },
  },
);
