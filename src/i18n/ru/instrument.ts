import type { instrument as english } from '../en/instrument';
import type { Russian } from '../translation';

export const instrument: Russian<typeof english> = {
  'instrument.tabs': 'Разделы',
  'instrument.tab.readings': 'Показания',
  'instrument.tab.settings': 'Настройки',
  'instrument.tab.health': 'Связь',
  'instrument.tab.calibration': 'Калибровка',
  'instrument.tab.changes': 'Изменения',
  'instrument.tab.snapshots': 'Снимки',
  'instrument.tab.logging': 'Запись',
  'instrument.missing': 'Этого прибора нет на стенде. Если его убрали, показания остались в архиве.',

  'instrument.toTrends': 'Показать на графиках',
  'instrument.identity': 'Сведения о приборе',
  'instrument.maker': 'Изготовитель',
  'instrument.serial': 'Серийный номер',
  'instrument.firmware': 'Прошивка',
  'instrument.period': 'Интервал опроса',
  'instrument.fastest': 'Так часто, как позволяет шина',
  'instrument.lastReading': 'Последнее показание',

  'instrument.gaps': 'Пропуски в записи',
  'instrument.noGaps': 'Запись не прерывалась.',
  'instrument.gapFrom': 'Начало',
  'instrument.gapReason': 'Причина',

  'instrument.entry': 'На этом стенде',
  'instrument.entryHelp': 'Где Probebook ищет прибор. В сам прибор отсюда ничего не записывается.',
  'instrument.timing': 'Задержки',
  'instrument.timingHelp': 'Оба значения Probebook подбирает сам. Заполняйте, только чтобы задать свои.',
  'instrument.allowance': 'Тайм-аут ответа (мс)',
  'instrument.gap': 'Пауза перед запросом (мс)',
  'instrument.automatic': 'Авто',
  'options.saveAnyway': 'Всё равно сохранить',
  'field.overtaken': 'Значение тем временем изменилось. Показано текущее, а не введённое вами.',

  'health.help': 'Запросы с момента открытия Probebook, включая повторные.',
  'health.replies': 'Ответы',
  'health.timeouts': 'Тайм-ауты',
  'health.crcErrors': 'Ошибки CRC',
  'health.exceptions': 'Исключения',
  'health.latency': 'Время ответа',
  'health.slowest': 'Наибольшее',
  'health.achieved': 'Факт. интервал',
};
