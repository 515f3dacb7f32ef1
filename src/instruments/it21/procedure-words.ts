import { LINE_WORDS, PH_WORDS } from '../procedures/words';
import { merged, vocabulary } from '../vocabulary';

const own = vocabulary(
  {
    'cal.ph.help':
      'Two of its seven buffers. The transmitter proposes Ei and Ks, and uses them only once you accept.',
    'cal.buffer1': 'First buffer',
    'cal.buffer2': 'Second buffer',
    'cal.dip':
      'Rinse the pH electrode, the temperature sensor and the GNDA electrode, and put all three in this buffer.',
    'cal.send':
      'The transmitter will note this reading. Its calibration stays as it is until you accept the result.',
    'cal.send.button': 'Send this point',
    'cal.accept':
      'The transmitter reports no error. Accepting replaces its Ei and Ks with the proposed ones.',
    'cal.accept.button': 'Accept Ei and Ks',
    'cal.calculating': 'The transmitter is working out Ei and Ks.',
    'cal.point': 'Take a calibration point',
    'cal.command': 'Command',
    'cal.acceptance': 'Accept the calibration',
    'cal.ei': 'Ei',
    'cal.ks': 'Ks',
    'cal.stale':
      'The proposed Ei and Ks do not follow from the two readings just taken. The transmitter may have restarted between them.',
    'cal.changed':
      'Nothing was written: the transmitter’s proposal or status has changed since it was shown.',
    'cal.closeBuffers':
      'These two buffers are less than 1 pH apart, so the slope is not tested against its limits.',
    'cal.ph25':
      'The transmitter refers pH to 25 °C for pure or ammonia water, which is wrong for buffers. Away from 25 °C, switch that off first.',
  },
  {
    zh: {
      'cal.ph.help': '从七种缓冲液中选两种。变送器算出 Ei 和 Ks，经您接受后才会使用。',
      'cal.buffer1': '第一种缓冲液',
      'cal.buffer2': '第二种缓冲液',
      'cal.dip': '冲洗 pH 电极、温度传感器和 GNDA 电极，并将三者都放入此缓冲液。',
      'cal.send': '变送器将记下此读数。在您接受结果之前，其校准保持不变。',
      'cal.send.button': '发送此点',
      'cal.accept': '变送器未报告错误。接受后，其 Ei 和 Ks 将替换为计算值。',
      'cal.accept.button': '接受 Ei 和 Ks',
      'cal.calculating': '变送器正在计算 Ei 和 Ks。',
      'cal.point': '采集校准点',
      'cal.command': '命令',
      'cal.acceptance': '接受校准结果',
      'cal.ei': 'Ei',
      'cal.ks': 'Ks',
      'cal.stale': 'Ei 和 Ks 的计算值与刚采集的两个读数不符。变送器可能在两次采集之间重启过。',
      'cal.changed': '未写入：变送器的计算值或状态在显示之后已改变。',
      'cal.closeBuffers': '这两种缓冲液相差不足 1 pH，因此不按限值检验斜率。',
      'cal.ph25':
        '变送器正按纯水或加氨水将 pH 折算到 25 °C，这不适用于缓冲液。温度偏离 25 °C 时，请先关闭此功能。',
    },
    ru: {
      'cal.ph.help':
        'Два из семи буферных растворов. Преобразователь рассчитает Ei и Ks, но применит их, только когда вы их примете.',
      'cal.buffer1': 'Первый буферный раствор',
      'cal.buffer2': 'Второй буферный раствор',
      'cal.dip':
        'Промойте электрод pH, датчик температуры и электрод GNDA и погрузите все три в этот раствор.',
      'cal.send':
        'Преобразователь запомнит это показание. Его калибровка не изменится, пока вы не примете результат.',
      'cal.send.button': 'Передать точку',
      'cal.accept':
        'Преобразователь не сообщает об ошибках. Если принять результат, его Ei и Ks будут заменены расчётными.',
      'cal.accept.button': 'Принять Ei и Ks',
      'cal.calculating': 'Преобразователь рассчитывает Ei и Ks.',
      'cal.point': 'Снятие точки калибровки',
      'cal.command': 'Команда',
      'cal.acceptance': 'Принятие калибровки',
      'cal.ei': 'Ei',
      'cal.ks': 'Ks',
      'cal.stale':
        'Расчётные Ei и Ks не соответствуют двум только что снятым показаниям. Возможно, между ними преобразователь перезапустился.',
      'cal.changed':
        'Ничего не записано: расчётные значения или состояние преобразователя уже не те, что были показаны.',
      'cal.closeBuffers':
        'Эти буферные растворы различаются меньше чем на 1 pH, поэтому крутизна не сверяется с пределами.',
      'cal.ph25':
        'Преобразователь приводит pH к 25 °C как для чистой или аммонийной воды, что неверно для буферных растворов. Если температура не 25 °C, сначала выключите приведение.',
    },
  },
);

export const procedureWords = merged(LINE_WORDS, PH_WORDS, own);
