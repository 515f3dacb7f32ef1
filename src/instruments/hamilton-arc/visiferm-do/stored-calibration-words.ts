/** The words of the calibration that the sensor keeps. */
import { derivedWords } from '../../derived-words';
import { merged, vocabulary, type Vocabulary } from '../../vocabulary';
import type { REFUSALS } from './stored-calibration';

type Refusal = (typeof REFUSALS)[number];

/** Each follows the name of a point, such as CP1. */
const POINT_BLOCKS = vocabulary(
  {
    Limits: ' limits',
    Result: ' status and value',
    Occasion: ' temperature, count and hours',
    Medium: ' pressure and salinity',
    Raw: ' raw data',
    RawOxygen: ' oxygen',
    RawPhase: ' phase',
    RawTemperature: ' temperature',
    RawPressure: ' pressure',
  },
  {
    zh: {
      Limits: ' 限值',
      Result: ' 状态和数值',
      Occasion: ' 温度、次数和运行小时数',
      Medium: ' 压力和盐度',
      Raw: ' 原始数据',
      RawOxygen: ' 溶解氧',
      RawPhase: ' 相位',
      RawTemperature: ' 温度',
      RawPressure: ' 压力',
    },
    ru: {
      Limits: ': пределы',
      Result: ': статус и значение',
      Occasion: ': температура, счётчик и наработка',
      Medium: ': давление и солёность',
      Raw: ': исходные данные',
      RawOxygen: ': кислород',
      RawPhase: ': фаза',
      RawTemperature: ': температура',
      RawPressure: ': давление',
    },
  },
);

const REFUSED = {
  en: (point: string, reason: string): string => `${point} was refused: ${reason}`,
  zh: (point: string, reason: string): string => `${point} 被拒绝：${reason}`,
  ru: (point: string, reason: string): string => `Точка ${point} отклонена: ${reason}`,
};

const REASONS: Vocabulary<Refusal> = vocabulary(
  {
    ValueLow: 'the value given was too low',
    ValueHigh: 'the value given was too high',
    TooCold: 'it was too cold',
    TooWarm: 'it was too warm',
    TemperatureUnsteady: 'the temperature was not steady',
    PhaseLow: 'the phase was too low',
    PhaseHigh: 'the phase was too high',
    PhaseUnsteady: 'the phase was not steady',
  },
  {
    zh: {
      ValueLow: '输入值过低',
      ValueHigh: '输入值过高',
      TooCold: '温度过低',
      TooWarm: '温度过高',
      TemperatureUnsteady: '温度不稳定',
      PhaseLow: '相位过低',
      PhaseHigh: '相位过高',
      PhaseUnsteady: '相位不稳定',
    },
    ru: {
      ValueLow: 'введённое значение слишком мало',
      ValueHigh: 'введённое значение слишком велико',
      TooCold: 'температура слишком низкая',
      TooWarm: 'температура слишком высокая',
      TemperatureUnsteady: 'температура нестабильна',
      PhaseLow: 'фаза слишком мала',
      PhaseHigh: 'фаза слишком велика',
      PhaseUnsteady: 'фаза нестабильна',
    },
  },
);

const REMEDIES: Vocabulary<Refusal> = vocabulary(
  {
    ValueLow: 'Calibrate again with a value inside the allowed range.',
    ValueHigh: 'Calibrate again with a value inside the allowed range.',
    TooCold: 'Calibrate inside the calibration temperature range.',
    TooWarm: 'Calibrate inside the calibration temperature range.',
    TemperatureUnsteady: 'Wait until it has been steady for 3 minutes.',
    PhaseLow: 'The medium holds more oxygen than stated, or the cap is worn.',
    PhaseHigh: 'The medium holds less oxygen than stated. Check it, and the cap.',
    PhaseUnsteady: 'Leave the sensor in the medium for 3 steady minutes.',
  },
  {
    zh: {
      ValueLow: '用允许范围内的数值重新校准。',
      ValueHigh: '用允许范围内的数值重新校准。',
      TooCold: '请在校准温度范围内校准。',
      TooWarm: '请在校准温度范围内校准。',
      TemperatureUnsteady: '等待温度保持稳定 3 分钟。',
      PhaseLow: '介质含氧量高于输入值，或传感器帽已老化。',
      PhaseHigh: '介质含氧量低于输入值。请检查介质和传感器帽。',
      PhaseUnsteady: '将传感器留在介质中，保持稳定 3 分钟。',
    },
    ru: {
      ValueLow: 'Повторите калибровку со значением из допустимого диапазона.',
      ValueHigh: 'Повторите калибровку со значением из допустимого диапазона.',
      TooCold: 'Калибруйте при температуре, допустимой для калибровки.',
      TooWarm: 'Калибруйте при температуре, допустимой для калибровки.',
      TemperatureUnsteady: 'Дождитесь, пока она будет стабильна 3 минуты.',
      PhaseLow: 'В среде больше кислорода, чем указано, или колпачок изношен.',
      PhaseHigh: 'В среде меньше кислорода, чем указано. Проверьте её и колпачок.',
      PhaseUnsteady: 'Выдержите датчик в среде 3 минуты при неизменных условиях.',
    },
  },
);

const pointWords = (point: string): Vocabulary =>
  derivedWords((language) =>
    Object.entries(POINT_BLOCKS[language]).map(([key, text]) => [point + key, point.toUpperCase() + text]),
  );

const refusalWords = (point: string): Vocabulary =>
  derivedWords((language) => [
    ...Object.entries(REASONS[language]).map(
      ([key, reason]) => [point + key, REFUSED[language](point.toUpperCase(), reason)] as const,
    ),
    ...Object.entries(REMEDIES[language]).map(([key, remedy]) => [`${point}${key}Remedy`, remedy] as const),
  ]);

const en = {
  storedCalibration: 'Stored calibration',
  storedStatus: 'Calibration messages',
  cp6SampleOutside: 'CP6 was refused: the sample was outside the calibration range',
  cp6SampleOutsideRemedy: 'Take the sample when the oxygen is inside the allowed range of CP6.',
  cp6ValueOutside: 'CP6 was refused: the value given was too far from the sensor’s own',
  cp6ValueOutsideRemedy: 'Check the reference value and its unit, or calibrate at CP1 and CP2 first.',
  cp6InForce: 'A product calibration (CP6) is in force',
  cp6Sampled: 'A sample for a product calibration is waiting for its value',
  cp6Kept: 'A product calibration is stored',
  cp6Command: 'Product calibration command',
  cp1Stored: 'Low point (CP1)',
  cp2Stored: 'High point (CP2)',
  cp6Stored: 'Product calibration (CP6)',
  storedOxygen: 'Oxygen',
  storedTemperature: 'Temperature',
  storedPressure: 'Pressure',
  storedSalinity: 'Salinity',
  storedHours: 'At operating hour',
  storedCount: 'Calibrations so far',
  allowedFrom: 'Allowed from',
  allowedTo: 'Allowed up to',
  rawPoints: 'Stored phases',
  rawPointsHelp:
    'The raw data of CP1, CP2 and CP6, which can be read only at level A. No setting is changed.',
  visical: 'VISICAL values',
  visicalHelp:
    'What Hamilton’s VISICAL device calibrates to. 0 means automatic: no oxygen for CP1, air for CP2.',
  visicalLow: 'VISICAL low point (CP1)',
  visicalHigh: 'VISICAL high point (CP2)',
  visicalHighMin: 'Lowest high point',
  visicalTooLow: 'The high point must be 0 (automatic), or at least the lowest high point.',
};

const own = vocabulary(en, {
  zh: {
    storedCalibration: '已存储的校准',
    storedStatus: '校准消息',
    cp6SampleOutside: 'CP6 被拒绝：样品超出校准范围',
    cp6SampleOutsideRemedy: '请在溶解氧处于 CP6 允许范围内时取样。',
    cp6ValueOutside: 'CP6 被拒绝：输入值与传感器测量值相差过大',
    cp6ValueOutsideRemedy: '核对参考值及其单位，或先校准 CP1 和 CP2。',
    cp6InForce: '产品校准（CP6）正在生效',
    cp6Sampled: '产品校准已取样，等待输入参考值',
    cp6Kept: '已存有产品校准',
    cp6Command: '产品校准命令',
    cp1Stored: '低点（CP1）',
    cp2Stored: '高点（CP2）',
    cp6Stored: '产品校准（CP6）',
    storedOxygen: '溶解氧',
    storedTemperature: '温度',
    storedPressure: '压力',
    storedSalinity: '盐度',
    storedHours: '校准时的运行小时数',
    storedCount: '累计校准次数',
    allowedFrom: '允许下限',
    allowedTo: '允许上限',
    rawPoints: '已存储的相位',
    rawPointsHelp: 'CP1、CP2 和 CP6 的原始数据，需要 A 级才能读取。不会更改任何设置。',
    visical: 'VISICAL 校准值',
    visicalHelp: 'Hamilton VISICAL 校准器使用的目标值。0 表示自动：CP1 为无氧，CP2 为空气。',
    visicalLow: 'VISICAL 低点（CP1）',
    visicalHigh: 'VISICAL 高点（CP2）',
    visicalHighMin: '高点下限',
    visicalTooLow: '高点必须为 0（自动），或不低于高点下限。',
  },
  ru: {
    storedCalibration: 'Сохранённая калибровка',
    storedStatus: 'Сообщения калибровки',
    cp6SampleOutside: 'Точка CP6 отклонена: проба вне диапазона калибровки',
    cp6SampleOutsideRemedy: 'Отберите пробу, когда кислород будет в допустимом для CP6 диапазоне.',
    cp6ValueOutside: 'Точка CP6 отклонена: введённое значение слишком далеко от показания датчика',
    cp6ValueOutsideRemedy: 'Проверьте эталонное значение и его единицу или сначала откалибруйте CP1 и CP2.',
    cp6InForce: 'Действует калибровка по продукту (CP6)',
    cp6Sampled: 'Проба для калибровки по продукту отобрана, ожидается её значение',
    cp6Kept: 'Калибровка по продукту сохранена',
    cp6Command: 'Команда калибровки по продукту',
    cp1Stored: 'Нижняя точка (CP1)',
    cp2Stored: 'Верхняя точка (CP2)',
    cp6Stored: 'Калибровка по продукту (CP6)',
    storedOxygen: 'Кислород',
    storedTemperature: 'Температура',
    storedPressure: 'Давление',
    storedSalinity: 'Солёность',
    storedHours: 'Наработка при калибровке',
    storedCount: 'Всего калибровок',
    allowedFrom: 'Допустимо от',
    allowedTo: 'Допустимо до',
    rawPoints: 'Сохранённые фазы',
    rawPointsHelp: 'Исходные данные CP1, CP2 и CP6. Для чтения нужен уровень A. Настройки не меняются.',
    visical: 'Значения VISICAL',
    visicalHelp:
      'Значения, по которым калибрует устройство Hamilton VISICAL. 0 — автоматически: бескислородная среда для CP1, воздух для CP2.',
    visicalLow: 'Нижняя точка VISICAL (CP1)',
    visicalHigh: 'Верхняя точка VISICAL (CP2)',
    visicalHighMin: 'Минимум верхней точки',
    visicalTooLow: 'Верхняя точка должна быть равна 0 (автоматически) или быть не ниже своего минимума.',
  },
});

export const storedCalibrationWords = merged(
  own,
  ...['cp1', 'cp2', 'cp6'].map(pointWords),
  ...['cp1', 'cp2'].map(refusalWords),
);
