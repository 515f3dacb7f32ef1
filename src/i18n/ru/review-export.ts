import type { reviewExport as english } from '../en/review-export';
import type { Russian } from '../translation';

export const reviewExport: Russian<typeof english> = {
  'problem.review-unsigned': 'Укажите своё имя и причину.',
  'problem.review-empty-period': 'Конец периода должен быть позже начала.',
  'problem.review-bad-pairs': 'Каждой поправке нужно своё значение, и значения должны возрастать.',
  'problem.review-gone': 'Эта отметка или поправка уже отозвана или удалена. Ничего не изменено.',
  'problem.review-twice': 'Для части этого периода уже есть поправка такого вида. Сначала отзовите её.',
  'problem.review-bad-criteria':
    'Для каждого предела нужна величина или процент не меньше 0, и ни одна оценка не может быть строже предыдущей.',
  'problem.export-all-left-out': 'В этой выборке нет показаний выбранного качества.',
  'export.dataset': 'Экспорт набора данных',
  'export.datasetHint':
    'Набор данных — один zip-файл для R или pandas: показания и таблицы приборов, калибровок, выездов, поправок, заметок и пропусков.',
  'export.everyChannel': 'Все каналы',
  'export.noChannel': 'Выберите хотя бы один канал.',
  'export.quality': 'Качество',
  'export.quality.all': 'Все показания',
  'export.quality.usable': 'Без брака и отказов',
  'export.quality.good': 'Только норма',
  'export.qualityHint.all': 'В том числе сомнительные, отмеченные и отказы.',
  'export.qualityHint.usable': 'Сомнительные и подозрительные остаются, например показания в буфере.',
  'export.qualityHint.good': 'Без сомнительных и отмеченных.',
  'export.layout.periods': 'Среднее, мин. и макс.',
  'export.layoutHint.tidy': 'Как записано и с поправками, с отметкой и оценкой.',
  'export.layoutHint.wide': 'Как записано, без поправок и отметок.',
  'export.layoutHint.periods': 'По значениям с поправками за каждый период.',
  'export.period': 'Период',
};
