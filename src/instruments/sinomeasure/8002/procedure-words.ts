import { LINE_WORDS, PH_WORDS } from '../../procedures/words';
import { merged, vocabulary } from '../../vocabulary';

const own = vocabulary(
  {
    'cal.ph.help':
      'One to three buffers. All as-found readings come first, because the electrode applies each point at once.',
    'cal.set': 'Buffer set',
    'cal.set.usa': '4.01, 7.00, 10.01',
    'cal.set.nist': '4.00, 6.86, 9.18',
    'cal.buffers': 'Buffers',
    'cal.buffers.help': 'Choose buffers on both sides of the process’s pH.',
    'cal.dip':
      'Rinse the electrode, shake off the drops, and put it in this standard. Stir gently, then let it stand.',
    'cal.orp': 'ORP calibration',
    'cal.orp.help':
      'One or two standards. All as-found readings come first, because the electrode applies each point at once.',
    'cal.count': 'Points',
    'cal.orp1': 'First standard',
    'cal.orp1.help': 'From the bottle, for this reference electrode and temperature.',
    'cal.orp2': 'Second standard',
    'cal.orpLimit': 'Largest error in a standard',
    'cal.orpSlope': 'Slope',
    'cal.orpOffset': 'Offset',
    'cal.take':
      'The electrode will calibrate this point and use it at once. This cannot be undone, only done again.',
    'cal.take.button': 'Calibrate this point',
    'cal.waiting':
      'The electrode is taking the point. Leave it in the standard. It gives up after 5 minutes.',
    'cal.startPoint': 'Start a calibration point',
    'cal.pointCode': 'Point',
    'cal.millivolts': 'Standard’s value',
    'cal.exit': 'Leave calibration mode',
    'cal.noStandard':
      'The electrode did not recognise the standard, or was not told its value (code 2). Check which one it is in.',
    'cal.unstable':
      'The signal did not settle, or is out of range (code 3). Clean the electrode, and look for air bubbles.',
    'cal.outOfLimits':
      'The slope or the offset is beyond what the electrode allows (code 4). Try fresh standards; it may be worn out.',
    'cal.unknownResult': 'The electrode gave a result code that its manual does not list.',
    'cal.timedOut':
      'The electrode did not finish within 5 minutes, and has been taken out of calibration mode.',
    'cal.notStarted':
      'The electrode did not show that it took this point. Its result may be left from an earlier one.',
    'cal.judgedByReading':
      'The electrode’s report of success could have been left from an earlier point. It was accepted because the electrode then read the standard’s value.',
  },
  {
    zh: {
      'cal.ph.help': '使用一至三种缓冲液。电极每校准一点即生效，因此先测完全部校准前读数。',
      'cal.set': '缓冲液组',
      'cal.set.usa': '4.01、7.00、10.01',
      'cal.set.nist': '4.00、6.86、9.18',
      'cal.buffers': '缓冲液',
      'cal.buffers.help': '所选缓冲液应分别高于和低于过程 pH。',
      'cal.dip': '冲洗电极并甩去水滴，放入此标准液。轻轻搅拌后静置。',
      'cal.orp': 'ORP 校准',
      'cal.orp.help': '使用一或两种标准液。电极每校准一点即生效，因此先测完全部校准前读数。',
      'cal.count': '点数',
      'cal.orp1': '第一种标准液',
      'cal.orp1.help': '按瓶上标签，取对应此参比电极和温度的值。',
      'cal.orp2': '第二种标准液',
      'cal.orpLimit': '标准液中的最大允许误差',
      'cal.orpSlope': '斜率',
      'cal.orpOffset': '偏置',
      'cal.take': '电极将校准此点并立即生效。无法撤销，只能重新校准。',
      'cal.take.button': '校准此点',
      'cal.waiting': '电极正在校准此点，请将其留在标准液中。5 分钟后超时。',
      'cal.startPoint': '开始校准某一点',
      'cal.pointCode': '校准点',
      'cal.millivolts': '标准液的值',
      'cal.exit': '退出校准模式',
      'cal.noStandard': '电极未识别出标准液，或未收到其数值（代码 2）。请核对电极所在的标准液。',
      'cal.unstable': '信号未稳定或超出范围（代码 3）。请清洗电极，并检查有无气泡。',
      'cal.outOfLimits': '斜率或偏置超出电极的允许范围（代码 4）。请换用新的标准液；电极也可能已老化。',
      'cal.unknownResult': '电极返回了手册中未列出的结果代码。',
      'cal.timedOut': '电极未在 5 分钟内完成，已使其退出校准模式。',
      'cal.notStarted': '电极未表明已校准此点。其结果可能是先前某点遗留的。',
      'cal.judgedByReading': '电极报告的成功可能是先前某点遗留的。因电极随后的读数与标准值相符，故予以接受。',
    },
    ru: {
      'cal.ph.help':
        'От одного до трёх буферных растворов. Сначала снимаются все показания до настройки, так как электрод применяет каждую точку сразу.',
      'cal.set': 'Набор буферных растворов',
      'cal.set.usa': '4,01; 7,00; 10,01',
      'cal.set.nist': '4,00; 6,86; 9,18',
      'cal.buffers': 'Буферные растворы',
      'cal.buffers.help': 'Выберите растворы с pH выше и ниже, чем у рабочей среды.',
      'cal.dip':
        'Промойте электрод, стряхните капли и погрузите его в этот раствор. Слегка перемешайте и оставьте в покое.',
      'cal.orp': 'Калибровка ОВП',
      'cal.orp.help':
        'Один или два эталона. Сначала снимаются все показания до настройки, так как электрод применяет каждую точку сразу.',
      'cal.count': 'Число точек',
      'cal.orp1': 'Первый эталон',
      'cal.orp1.help': 'С этикетки, для данного электрода сравнения и температуры.',
      'cal.orp2': 'Второй эталон',
      'cal.orpLimit': 'Допуск в эталоне',
      'cal.orpSlope': 'Крутизна',
      'cal.orpOffset': 'Смещение',
      'cal.take':
        'Электрод откалибрует эту точку и сразу её применит. Отменить это нельзя, можно только повторить.',
      'cal.take.button': 'Калибровать точку',
      'cal.waiting': 'Электрод калибрует точку. Оставьте его в растворе. Через 5 минут попытка прекратится.',
      'cal.startPoint': 'Запуск калибровки точки',
      'cal.pointCode': 'Точка',
      'cal.millivolts': 'Значение эталона',
      'cal.exit': 'Выход из режима калибровки',
      'cal.noStandard':
        'Электрод не распознал эталон или не получил его значение (код 2). Проверьте, в каком он растворе.',
      'cal.unstable':
        'Сигнал не установился или вне диапазона (код 3). Очистите электрод и проверьте, нет ли пузырьков воздуха.',
      'cal.outOfLimits':
        'Крутизна или смещение вне допустимых для электрода пределов (код 4). Возьмите свежие растворы; возможно, электрод изношен.',
      'cal.unknownResult': 'Электрод вернул код результата, не описанный в руководстве.',
      'cal.timedOut': 'Электрод не закончил за 5 минут и выведен из режима калибровки.',
      'cal.notStarted': 'Электрод не подтвердил калибровку этой точки. Результат мог остаться от прежней.',
      'cal.judgedByReading':
        'Сообщение электрода об успехе могло остаться от прежней точки. Оно принято, так как затем электрод показал значение эталона.',
    },
  },
);

export const procedureWords = merged(LINE_WORDS, PH_WORDS, own);
