import { LINE_WORDS } from './words';
import { merged, vocabulary } from '../vocabulary';

const own = vocabulary(
  {
    'cal.correct': 'Zero and span',
    'cal.correct.help':
      'Compares the instrument with a reference at two points. Probebook applies the correction to its readings; nothing is written to the instrument.',
    'cal.zero': 'Zero point',
    'cal.span': 'Span point',
    'cal.span.help': 'As the reference will show it.',
    'cal.spanLimit': 'Largest error, as a share of span',
    'cal.apply': 'Bring the instrument and the reference to this value, and hold it steady.',
    'cal.gain': 'Gain',
    'cal.offset': 'Offset',
    'cal.applyCorrection':
      'Probebook will show and log gain × measured value + offset. The instrument is not changed, so other systems that read it still get the uncorrected value.',
    'cal.applyCorrection.button': 'Apply the correction',
    'cal.correction': 'Correction applied by Probebook',
    'cal.replacesOther':
      'An instrument has one correction at a time. Applying this one ends that of its other channel.',
  },
  {
    zh: {
      'cal.correct': '零点和量程',
      'cal.correct.help': '在两个点上将仪表与标准器比对。由 Probebook 对读数进行修正，不写入仪表。',
      'cal.zero': '零点',
      'cal.span': '量程点',
      'cal.span.help': '以标准器的示值为准。',
      'cal.spanLimit': '最大允许误差（占量程）',
      'cal.apply': '使仪表和标准器达到此值，并保持稳定。',
      'cal.gain': '增益',
      'cal.offset': '偏置',
      'cal.applyCorrection':
        'Probebook 将显示并记录：增益 × 测量值 + 偏置。仪表本身不变，其他系统读到的仍是未修正的值。',
      'cal.applyCorrection.button': '应用修正',
      'cal.correction': '由 Probebook 应用的修正',
      'cal.replacesOther': '每台仪表同时只能有一项修正。应用此修正后，另一通道的修正即失效。',
    },
    ru: {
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
      'cal.replacesOther':
        'У прибора может быть только одна поправка. Эта отменит поправку другого его канала.',
    },
  },
);

export const procedureWords = merged(LINE_WORDS, own);
