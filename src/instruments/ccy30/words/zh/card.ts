import type { Translated } from '../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
  model: 'CCY30',
  range: '压力量程',
  rangeHelp:
    '量程只标在铭牌上，无法从寄存器读取。量程可以跨越零点，如 −500 至 500 Pa。已记录的读数保留原单位。',
  rangePrompt: '当前显示量程百分比。输入铭牌上的量程后即可显示压力。',
  low: '量程下限',
  high: '量程上限',
  unit: '单位',
  fullScale: '满量程计数值',
  underRange: '低于量程下限',
  overRange: '高于量程上限',
  anonymous:
    '此仪表不返回自身地址（寄存器 0x000F），Probebook 无法确认它是 CCY30。压力照常记录。如需修改地址，请在寄存器控制台中写入寄存器 0x000F。',
};

export const models: typeof en.models = {
  ccy30: { card: () => card, details: () => import('./details') },
};
