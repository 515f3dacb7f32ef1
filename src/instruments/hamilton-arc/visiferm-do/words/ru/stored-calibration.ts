import type { Translated } from '../../../../word-table';
import type * as en from '../en/stored-calibration';
import { pointWords, refusalWords } from '../patterns';

/** Each follows the name of a point, such as CP1. */
const POINT_BLOCKS = {
  Limits: ': пределы',
  Result: ': статус и значение',
  Occasion: ': температура, счётчик и наработка',
  Medium: ': давление и солёность',
  Raw: ': исходные данные',
  RawOxygen: ': кислород',
  RawPhase: ': фаза',
  RawTemperature: ': температура',
  RawPressure: ': давление',
};

const REASONS = {
  ValueLow: 'введённое значение слишком мало',
  ValueHigh: 'введённое значение слишком велико',
  TooCold: 'температура слишком низкая',
  TooWarm: 'температура слишком высокая',
  TemperatureUnsteady: 'температура нестабильна',
  PhaseLow: 'фаза слишком мала',
  PhaseHigh: 'фаза слишком велика',
  PhaseUnsteady: 'фаза нестабильна',
};

const REMEDIES = {
  ValueLow: 'Повторите калибровку со значением из допустимого диапазона.',
  ValueHigh: 'Повторите калибровку со значением из допустимого диапазона.',
  TooCold: 'Калибруйте при температуре, допустимой для калибровки.',
  TooWarm: 'Калибруйте при температуре, допустимой для калибровки.',
  TemperatureUnsteady: 'Дождитесь, пока она будет стабильна 3 минуты.',
  PhaseLow: 'В среде больше кислорода, чем указано, или колпачок изношен.',
  PhaseHigh: 'В среде меньше кислорода, чем указано. Проверьте её и колпачок.',
  PhaseUnsteady: 'Выдержите датчик в среде 3 минуты при неизменных условиях.',
};

export const storedCalibration: Translated<typeof en.storedCalibration> = {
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
  ...pointWords(POINT_BLOCKS),
  ...refusalWords(REASONS, REMEDIES, (point, reason) => `Точка ${point} отклонена: ${reason}`),
};
