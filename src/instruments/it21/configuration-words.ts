import { COMMON_WORDS } from '../common-words';
import { merged, vocabulary } from '../vocabulary';

const CALIBRATE_AGAIN = 'Clean the electrode and calibrate again in fresh buffers.';

const en = {
  ph25Mode: 'pH25 mode',
  ph25ModeHelp: 'Refers the pH of boiler and condensate water to 25 °C.',
  'ph25Mode.off': 'Off',
  'ph25Mode.pureWater': 'Pure water',
  'ph25Mode.ammoniaWater': 'Ammonia water',
  filters: 'Filters',
  filtersHelp: 'The maker publishes neither their unit nor their limits.',
  emfFilter: 'EMF filter',
  temperatureFilter: 'Temperature filter',

  temperatureGroup: 'Temperature',
  enteredTemperature: 'Manual temperature',
  enteredTemperatureHelp: 'In force while the status says that the temperature is manual.',
  temperatureCorrection: 'Temperature correction',
  temperatureCorrectionHelp: 'Corrects the temperature sensor’s reading.',

  electrodeGroup: 'Electrode',
  electrode: 'Isopotential point and slope',
  electrodeHelp: 'pHi is on the electrode’s data sheet. A calibration sets Ei and Ks.',
  checksumFirst:
    'Nothing was written: the transmitter reports a checksum error, so its coefficients cannot be trusted. First enter pHi, Ei and Ks, and then calibrate it.',
  electrodeDanger:
    'Every pH reading from now on changes with these, and the calibration in force no longer applies. To work out Ei and Ks from buffers, use Calibrate.',
  pHi: 'Isopotential pH (pHi)',
  ei: 'Isopotential EMF (Ei)',
  ks: 'Slope factor (Ks)',
  lastCalculation: 'Result of the last two buffers',
  lastCalculationHelp: 'In force only if that calibration was accepted.',
  calculatedEi: 'Calculated Ei',
  calculatedKs: 'Calculated Ks',

  statusBits: 'Status bits',
  manualTemperatureRemedy: 'To measure the temperature, check that the Pt100 or Pt1000 is connected.',
  phOutOfRangeRemedy: 'Check that the pH and GNDA electrodes are connected and in the liquid.',
  checksumErrorRemedy: 'Check every setting. If the error stays after a power cycle, contact the maker.',
  sameBuffersRemedy: 'Calibrate again with two different buffers.',
  temperatureErrorRemedy: 'Bring both buffers to one temperature, with the temperature sensor in each.',
  slopeLowRemedy: `${CALIBRATE_AGAIN} If the slope stays low, replace the electrode.`,
  slopeHighRemedy: `${CALIBRATE_AGAIN} Check that each buffer is the one that was chosen.`,

  idRegister: 'Model and bus address',
  phRegister: 'pH',
  emfRegister: 'EMF',
  temperatureRegister: 'Temperature',
  calibrationRegister: 'Calibration command',
};

const own = vocabulary(en, {
  zh: {
    ph25Mode: 'pH25 模式',
    ph25ModeHelp: '将锅炉水和凝结水的 pH 折算到 25 °C。',
    'ph25Mode.off': '关闭',
    'ph25Mode.pureWater': '纯水',
    'ph25Mode.ammoniaWater': '加氨水',
    filters: '滤波',
    filtersHelp: '厂商未公布其单位和取值范围。',
    emfFilter: '电位滤波',
    temperatureFilter: '温度滤波',

    temperatureGroup: '温度',
    enteredTemperature: '手动温度',
    enteredTemperatureHelp: '状态显示为手动温度时生效。',
    temperatureCorrection: '温度修正值',
    temperatureCorrectionHelp: '用于修正温度传感器的读数。',

    electrodeGroup: '电极',
    electrode: '等电位点和斜率',
    electrodeHelp: 'pHi 见电极说明书，Ei 和 Ks 由校准确定。',
    checksumFirst: '未写入任何内容：变送器报告校验和错误，其系数不可信。请先输入系数，再进行校准。',
    electrodeDanger:
      '此后的所有 pH 读数都会随之改变，当前校准将失效。如需用缓冲液求出 Ei 和 Ks，请使用“校准”。',
    pHi: '等电位点 pH（pHi）',
    ei: '等电位点电位（Ei）',
    ks: '斜率系数（Ks）',
    lastCalculation: '最近两种缓冲液的计算结果',
    lastCalculationHelp: '仅在该次校准被接受后生效。',
    calculatedEi: 'Ei 计算值',
    calculatedKs: 'Ks 计算值',

    statusBits: '状态位',
    manualTemperatureRemedy: '如需实测温度，请检查 Pt100 或 Pt1000 是否接好。',
    phOutOfRangeRemedy: '检查 pH 电极和 GNDA 电极是否接好并浸入液体。',
    checksumErrorRemedy: '逐项检查设置。若断电重启后错误仍在，请联系厂商。',
    sameBuffersRemedy: '用两种不同的缓冲液重新校准。',
    temperatureErrorRemedy: '使两种缓冲液温度一致，每次都要放入温度传感器。',
    slopeLowRemedy: '清洗电极，用新鲜的缓冲液重新校准。若斜率仍偏低，请更换电极。',
    slopeHighRemedy: '清洗电极，用新鲜的缓冲液重新校准。核对所用缓冲液是否与所选的一致。',

    idRegister: '型号和总线地址',
    phRegister: 'pH',
    emfRegister: '电位',
    temperatureRegister: '温度',
    calibrationRegister: '校准命令',
  },
  ru: {
    ph25Mode: 'Режим pH25',
    ph25ModeHelp: 'Приводит pH котловой воды и конденсата к 25 °C.',
    'ph25Mode.off': 'Выключен',
    'ph25Mode.pureWater': 'Чистая вода',
    'ph25Mode.ammoniaWater': 'Аммонийная вода',
    filters: 'Фильтры',
    filtersHelp: 'Изготовитель не указывает ни их единицу, ни пределы.',
    emfFilter: 'Фильтр ЭДС',
    temperatureFilter: 'Фильтр температуры',

    temperatureGroup: 'Температура',
    enteredTemperature: 'Ручная температура (Труч)',
    enteredTemperatureHelp: 'Действует, пока статус показывает, что температура задана вручную.',
    temperatureCorrection: 'Поправка температуры',
    temperatureCorrectionHelp: 'Поправка к показанию датчика температуры.',

    electrodeGroup: 'Электрод',
    electrode: 'Изопотенциальная точка и крутизна',
    electrodeHelp: 'pHi указан в паспорте электрода. Ei и Ks определяются при калибровке.',
    checksumFirst:
      'Ничего не записано: преобразователь сообщает об ошибке контрольной суммы, и его коэффициентам нельзя доверять. Сначала введите коэффициенты, затем откалибруйте его.',
    electrodeDanger:
      'Все последующие показания pH изменятся, а текущая калибровка перестанет действовать. Чтобы рассчитать Ei и Ks по буферным растворам, нажмите «Калибровать».',
    pHi: 'pH изопотенциальной точки (pHi)',
    ei: 'ЭДС изопотенциальной точки (Ei)',
    ks: 'Коэффициент крутизны (Ks)',
    lastCalculation: 'Расчёт по двум последним растворам',
    lastCalculationHelp: 'Действует, только если та калибровка была принята.',
    calculatedEi: 'Расчётное значение Ei',
    calculatedKs: 'Расчётное значение Ks',

    statusBits: 'Биты статуса',
    manualTemperatureRemedy: 'Чтобы измерять температуру, проверьте подключение Pt100 или Pt1000.',
    phOutOfRangeRemedy: 'Проверьте, что электроды pH и GNDA подключены и погружены в жидкость.',
    checksumErrorRemedy:
      'Проверьте все настройки. Если после выключения и включения ошибка осталась, обратитесь к изготовителю.',
    sameBuffersRemedy: 'Повторите калибровку по двум разным буферным растворам.',
    temperatureErrorRemedy:
      'Доведите оба раствора до одной температуры и погружайте датчик температуры в каждый.',
    slopeLowRemedy:
      'Очистите электрод и повторите калибровку в свежих растворах. Если крутизна осталась низкой, замените электрод.',
    slopeHighRemedy:
      'Очистите электрод и повторите калибровку в свежих растворах. Проверьте, что каждый раствор соответствует выбранному.',

    idRegister: 'Модель и адрес на шине',
    phRegister: 'pH',
    emfRegister: 'ЭДС',
    temperatureRegister: 'Температура',
    calibrationRegister: 'Команда калибровки',
  },
});

export const configurationWords = merged(COMMON_WORDS, own);
