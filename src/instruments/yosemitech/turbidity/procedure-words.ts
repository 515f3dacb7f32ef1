import { LINE_WORDS } from '../../procedures/words';
import { merged, vocabulary } from '../../vocabulary';

const own = vocabulary(
  {
    'cal.fit': 'Calibration in standards',
    'cal.fit.help': 'One standard corrects the offset B. Two or more give K and B by a least-squares fit.',
    'cal.count': 'Points',
    'cal.standard1': 'Standard 1',
    'cal.standard2': 'Standard 2',
    'cal.standard3': 'Standard 3',
    'cal.standard4': 'Standard 4',
    'cal.standard5': 'Standard 5',
    'cal.percentLimit': 'Largest error',
    'cal.ntuLimit': 'Error that is always allowed',
    'cal.dip':
      'Rinse and wipe the probe. Mix this standard without shaking it, and hang the probe in it, clear of the walls and the bottom, with no bubbles on its window.',
    'cal.k': 'K (slope)',
    'cal.b': 'B (offset)',
    'cal.write': 'These will replace K and B in the probe. The previous pair can be restored afterwards.',
    'cal.write.button': 'Write K and B',
    'cal.restore': 'Restore the previous K and B',
    'cal.restore.help':
      'Writes back the pair that the probe held before its last calibration. Check it in a standard afterwards.',
    'cal.badK':
      'The probe’s K is not above zero, so its raw signal cannot be worked out. Set K to 1 in its settings first.',
  },
  {
    zh: {
      'cal.fit': '标准液校准',
      'cal.fit.help': '用一种标准液可修正偏置 B；用两种及以上则按最小二乘法求出 K 和 B。',
      'cal.count': '点数',
      'cal.standard1': '标准液 1',
      'cal.standard2': '标准液 2',
      'cal.standard3': '标准液 3',
      'cal.standard4': '标准液 4',
      'cal.standard5': '标准液 5',
      'cal.percentLimit': '最大允许误差',
      'cal.ntuLimit': '或此值（取较大者）',
      'cal.dip':
        '冲洗并擦干探头。将此标准液混匀（勿摇晃），把探头悬于其中，远离杯壁和杯底，光窗上不得有气泡。',
      'cal.k': 'K（斜率）',
      'cal.b': 'B（偏置）',
      'cal.write': '这些值将替换探头中的 K 和 B。之后可恢复原值。',
      'cal.write.button': '写入 K 和 B',
      'cal.restore': '恢复原来的 K 和 B',
      'cal.restore.help': '写回探头上次校准前的 K 和 B。之后请用标准液核查。',
      'cal.badK': '探头的 K 不大于零，无法反算原始信号。请先在其设置中将 K 设为 1。',
    },
    ru: {
      'cal.fit': 'Калибровка по эталонам',
      'cal.fit.help':
        'По одному эталону корректируется смещение B. По двум и более K и B находятся методом наименьших квадратов.',
      'cal.count': 'Число точек',
      'cal.standard1': 'Эталон 1',
      'cal.standard2': 'Эталон 2',
      'cal.standard3': 'Эталон 3',
      'cal.standard4': 'Эталон 4',
      'cal.standard5': 'Эталон 5',
      'cal.percentLimit': 'Допуск',
      'cal.ntuLimit': 'Допуск, не менее',
      'cal.dip':
        'Промойте и протрите датчик. Перемешайте эталон, не взбалтывая, и подвесьте в нём датчик вдали от стенок и дна, без пузырьков на окне.',
      'cal.k': 'K (крутизна)',
      'cal.b': 'B (смещение)',
      'cal.write': 'Эти значения заменят K и B в датчике. Прежние потом можно восстановить.',
      'cal.write.button': 'Записать K и B',
      'cal.restore': 'Восстановить прежние K и B',
      'cal.restore.help':
        'Записывает значения, которые были в датчике до последней калибровки. Затем проверьте его по эталону.',
      'cal.badK':
        'K в датчике не больше нуля, поэтому исходный сигнал не вычислить. Сначала задайте K = 1 в его настройках.',
    },
  },
);

export const procedureWords = merged(LINE_WORDS, own);
