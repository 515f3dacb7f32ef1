import { vocabulary } from '../vocabulary';

const en = {
  model: 'CCY30',
  range: 'Pressure range',
  rangeHelp:
    'The range is on the nameplate and in no register. It can be two-sided, such as −500 to 500 Pa. Readings logged so far keep their unit.',
  rangePrompt: 'Showing percent of span. Enter the range from the nameplate to read pressure.',
  low: 'Range low',
  high: 'Range high',
  unit: 'Unit',
  fullScale: 'Full-scale count',
  underRange: 'Below the range',
  overRange: 'Above the range',
  anonymous:
    'This unit does not report its address (register 0x000F), so Probebook cannot confirm that it is a CCY30. Its pressure is logged. To change its address, write register 0x000F in the register console.',
};

export type Word = keyof typeof en;

export const words = vocabulary(en, {
  zh: {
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
  },
  ru: {
    model: 'CCY30',
    range: 'Диапазон давления',
    rangeHelp:
      'Диапазон указан только на шильдике, в регистрах его нет. Он может быть двусторонним, например от −500 до 500 Pa. Уже записанные показания сохранят свою единицу.',
    rangePrompt: 'Показаны проценты диапазона. Чтобы видеть давление, введите диапазон с шильдика.',
    low: 'Нижний предел',
    high: 'Верхний предел',
    unit: 'Единица',
    fullScale: 'Код верхнего предела',
    underRange: 'Ниже диапазона',
    overRange: 'Выше диапазона',
    anonymous:
      'Прибор не сообщает свой адрес (регистр 0x000F), поэтому Probebook не может подтвердить, что это CCY30. Давление записывается. Чтобы изменить адрес, запишите регистр 0x000F в консоли регистров.',
  },
});
