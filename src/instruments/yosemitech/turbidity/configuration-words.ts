import { COMMON_WORDS } from '../../common-words';
import { merged, vocabulary } from '../../vocabulary';

const en = {
  identification: 'Serial number and versions',
  serial: 'Serial number',
  hardwareVersion: 'Hardware version',
  softwareVersion: 'Software version',

  coefficients: 'Coefficients K and B',
  coefficientsHelp: 'The probe reports K × raw + B. It leaves the factory with K = 1 and B = 0.',
  coefficientsDanger:
    'Every reading from now on changes with these, and the calibration in force no longer applies. To work them out from standards, use Calibrate.',
  k: 'K (slope)',
  b: 'B (offset)',

  wiperGroup: 'Wiper',
  wiperStatus: 'Wiper status',
  wiperFaultRemedy: 'Clear whatever blocks the wiper, then switch the probe off and on.',
  wiperInterval: 'Wiper interval',
  wiperIntervalHelp: 'The probe forgets this when it loses power.',
  wipe: 'Wipe now',
  wipeHelp: 'For 20 s afterwards the readings are marked as a function check.',

  startRegister: 'Start measuring',
  stopRegister: 'Stop measuring',
  temperatureRegister: 'Temperature',
  turbidityRegister: 'Turbidity',
};

const own = vocabulary(en, {
  zh: {
    identification: '序列号和版本',
    serial: '序列号',
    hardwareVersion: '硬件版本',
    softwareVersion: '软件版本',

    coefficients: '校准参数 K、B',
    coefficientsHelp: '探头输出值 = K × 原始值 + B。出厂时 K = 1，B = 0。',
    coefficientsDanger:
      '此后的所有读数都会随之改变，当前校准将失效。如需用标准液求出这两个参数，请使用“校准”。',
    k: 'K（斜率）',
    b: 'B（偏置）',

    wiperGroup: '清洁刷',
    wiperStatus: '清洁刷状态',
    wiperFaultRemedy: '清除卡住清洁刷的异物，然后将探头断电重启。',
    wiperInterval: '清洁间隔',
    wiperIntervalHelp: '探头断电后不保存此设置。',
    wipe: '立即清洁',
    wipeHelp: '此后 20 秒内的读数标记为“功能检查”。',

    startRegister: '开始测量',
    stopRegister: '停止测量',
    temperatureRegister: '温度',
    turbidityRegister: '浊度',
  },
  ru: {
    identification: 'Серийный номер и версии',
    serial: 'Серийный номер',
    hardwareVersion: 'Аппаратная версия',
    softwareVersion: 'Версия ПО',

    coefficients: 'Коэффициенты K и B',
    coefficientsHelp: 'Датчик выдаёт K × исходное значение + B. Заводские значения: K = 1, B = 0.',
    coefficientsDanger:
      'Все последующие показания изменятся, а текущая калибровка перестанет действовать. Чтобы рассчитать коэффициенты по эталонам, нажмите «Калибровать».',
    k: 'K (крутизна)',
    b: 'B (смещение)',

    wiperGroup: 'Щётка',
    wiperStatus: 'Состояние щётки',
    wiperFaultRemedy: 'Уберите то, что мешает щётке, затем выключите и включите датчик.',
    wiperInterval: 'Интервал очистки',
    wiperIntervalHelp: 'При отключении питания значение не сохраняется.',
    wipe: 'Очистить сейчас',
    wipeHelp: 'Следующие 20 с показания имеют статус «Проверка».',

    startRegister: 'Запуск измерения',
    stopRegister: 'Остановка измерения',
    temperatureRegister: 'Температура',
    turbidityRegister: 'Мутность',
  },
});

export const configurationWords = merged(COMMON_WORDS, own);
