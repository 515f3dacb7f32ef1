/** Words that several models merge into their own. */
import type { Translated } from '../word-table';
import type * as en from './en';

export const commonSettings: Translated<typeof en.commonSettings> = {
  identityGroup: 'Идентификация',
  busGroup: 'Связь',
  measurementGroup: 'Измерение',
  statusGroup: 'Состояние',
  address: 'Адрес на шине',
  addressDanger:
    'Probebook сам перейдёт на новый адрес прибора. ПЛК или регистратор потеряет с ним связь, пока адрес не изменят и там.',
};

export const lineFit: Translated<typeof en.lineFit> = {
  'cal.fitFlat':
    'Показания в эталонах слишком близки, чтобы определить крутизну. Датчик переносили каждый раз?',
  'cal.fitWild':
    'Расчётная крутизна вне диапазона от 0,2 до 5, чего у исправного прибора не бывает. Проверьте значения эталонов и их порядок.',
  'cal.sameValues': 'Два значения совпадают. У каждой точки должно быть своё.',
};

export const phCalibration: Translated<typeof en.phCalibration> = {
  'cal.ph': 'Калибровка по буферным растворам',
  'cal.phLimit': 'Допуск в буфере',
  'cal.slopeMin': 'Наименьшая крутизна',
  'cal.slopeMax': 'Наибольшая крутизна',
  'cal.slopeLimitsReversed': 'Наибольшая крутизна должна быть больше наименьшей.',
  'cal.noSlope': 'По одному буферному раствору крутизна не проверяется.',
  'cal.slope': 'Крутизна',
  'cal.offset': 'Смещение при pH 7',
};

export const appCorrection: Translated<typeof en.appCorrection> = {
  ...lineFit,
  'cal.correct': 'Ноль и диапазон',
  'cal.correct.help':
    'Сличение прибора с эталоном в двух точках. Поправку к показаниям применяет Probebook; в прибор ничего не записывается.',
  'cal.zero': 'Нулевая точка',
  'cal.span': 'Верхняя точка',
  'cal.span.help': 'По показанию эталона.',
  'cal.spanLimit': 'Допуск приведённой погрешности',
  'cal.apply': 'Задайте это значение на приборе и эталоне и удерживайте его.',
  'cal.gain': 'Множитель',
  'cal.offset': 'Смещение',
  'cal.applyCorrection':
    'Probebook будет показывать и записывать: множитель × измеренное значение + смещение. Прибор не меняется, поэтому другие системы по-прежнему получат значение без поправки.',
  'cal.applyCorrection.button': 'Применить поправку',
  'cal.correction': 'Поправка, применяемая в Probebook',
  'cal.replacesOther': 'У прибора может быть только одна поправка. Эта отменит поправку другого его канала.',
};

export const inStandards: Translated<typeof en.inStandards> = {
  'cal.standard1': 'Эталон 1',
  'cal.standard2': 'Эталон 2',
  'cal.standard3': 'Эталон 3',
  'cal.standard4': 'Эталон 4',
  'cal.standard5': 'Эталон 5',
  'cal.percentLimit': 'Допуск',
  'cal.leastLimit': 'Допуск, не менее',
  'cal.dipKcl':
    'Промойте датчик деионизированной водой, затем порцией этого эталона. Подвесьте его в эталоне, погрузив ячейку и термометр и не касаясь стенок, и стряхните пузырьки.',
};
