import type { Translated } from '../../../word-table';
import type * as en from '../en/card';

export const card: Translated<typeof en.card> = {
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
};

export const models: typeof en.models = {
  ccy30: { card: () => card, details: () => import('./details') },
};
