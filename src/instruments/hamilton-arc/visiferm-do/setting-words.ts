/** The words of access, the serial port, measurement and the factory settings. */
import { choiceWords } from '../../derived-words';
import { merged, vocabulary } from '../../vocabulary';

const LEVELS = vocabulary(
  { levelU: 'User (U)', levelA: 'Administrator (A)', levelS: 'Specialist (S)' },
  {
    zh: { levelU: '用户（U）', levelA: '管理员（A）', levelS: '专家（S）' },
    ru: { levelU: 'Пользователь (U)', levelA: 'Администратор (A)', levelS: 'Специалист (S)' },
  },
);

const en = {
  'exception.1': 'the sensor takes only functions 3, 4 and 16',
  'exception.2': 'no such block of registers, or not its whole length',
  'exception.3': 'the sensor does not accept that value',
  'exception.4': 'the sensor could not do it, which can mean a wrong password or too low an operator level',

  accessGroup: 'Operator levels',
  operatorLevel: 'Operator level',
  operatorLevelHelp:
    'A change raises the level for as long as it takes, and then returns the sensor to level U.',
  returnToUser: 'Return to level U',
  returnToUserHelp: 'For a sensor that another program has left at level A or S.',
  password: 'Passwords',
  passwordOf: 'Level to change',
  newPassword: 'New password',
  passwordDanger:
    'A password cannot be read back, and Probebook does not keep it. Without the password of level S, nothing can be set and the factory settings cannot be recalled.',

  serialPort: 'RS-485 port',
  address: 'Address',
  addressLimits: 'Address limits',
  addressDanger: 'Any other master that reads this sensor loses it until it is given the new address.',
  baudRate: 'Baud rate',
  baudRateLimits: 'Baud rate limits',
  baudRateDanger:
    'Any other master that reads this sensor loses it until it is given the new baud rate. A long cable may not carry a higher rate.',

  measurementGroup: 'Measurement',
  oxygenChannel: 'Oxygen (PMC1)',
  temperatureChannel: 'Temperature (PMC6)',
  unitNames: 'Names of the units',
  oxygenUnits: 'Oxygen units offered',
  oxygenUnit: 'Oxygen unit',
  temperatureUnits: 'Temperature units offered',
  temperatureUnit: 'Temperature unit',
  unitDanger:
    'If this channel is on the 4-20 mA output, the scaling keeps its numbers and takes the new unit. The loop current is wrong until you set the scaling again. Any other master gets the new unit too.',
  channelLimits: 'Limits of the readings',
  oxygenMin: 'Lower oxygen limit',
  oxygenMax: 'Upper oxygen limit',
  temperatureMin: 'Lower temperature limit',
  temperatureMax: 'Upper temperature limit',
  salinity: 'Salinity',
  salinityHelp: 'The conductivity of the sample. It corrects readings in mg/L and µg/L.',
  salinityUnits: 'Salinity units offered',
  airPressure: 'Air or process pressure',
  airPressureHelp: 'The absolute pressure at the sensor, not the sea-level figure of a weather report.',
  pressureUnits: 'Pressure units offered',
  movingAverage: 'Moving average',
  'movingAverage.automatic': 'Automatic',
  movingAverageHelp: 'How many readings, 3 s apart, are averaged. More is steadier and slower.',
  movingAverageUnits: 'Moving average units offered',
  subMeasurements: 'Sub-measurements',
  'subMeasurements.automatic': 'Automatic',
  subMeasurementsHelp: 'How many make up one reading. Fewer spare the cap and give more noise.',
  subMeasurementsUnits: 'Sub-measurement units offered',
  externalTemperature: 'External temperature',
  externalTemperatureHelp:
    'The sensor works oxygen out with this value in place of its own, until it is switched back or restarts. Probebook sends it once.',
  ownTemperature: 'Use own temperature',
  ownTemperatureHelp: 'Ends an external temperature. For the next 93 s, readings are marked as not settled.',
  countInUse: 'In use now',

  systemGroup: 'Factory settings',
  factoryRecall: 'Factory recall',
  factoryRecallDanger:
    'The calibration, the output settings and the passwords go back to the factory’s, and the sensor is expected at address 1, 19200 baud. Only the SIP and CIP definitions are sure to stay. Save a snapshot first.',
};

const own = vocabulary(en, {
  zh: {
    'exception.1': '传感器仅支持功能码 3、4 和 16',
    'exception.2': '寄存器块不存在，或未按完整长度访问',
    'exception.3': '传感器不接受该数值',
    'exception.4': '传感器无法执行，可能是密码错误或操作员等级不够',

    accessGroup: '操作员等级',
    operatorLevel: '操作员等级',
    operatorLevelHelp: '更改设置时会临时提升等级，完成后传感器恢复为 U 级。',
    returnToUser: '恢复为 U 级',
    returnToUserHelp: '用于被其他程序留在 A 级或 S 级的传感器。',
    password: '修改密码',
    passwordOf: '要修改的等级',
    newPassword: '新密码',
    passwordDanger:
      '密码无法回读，Probebook 也不保存密码。没有 S 级密码，就无法更改任何设置，也无法恢复出厂设置。',

    serialPort: 'RS-485 端口',
    address: '地址',
    addressLimits: '地址范围',
    addressDanger: '读取此传感器的其他主站将失去通信，须改用新地址。',
    baudRate: '波特率',
    baudRateLimits: '波特率范围',
    baudRateDanger:
      '读取此传感器的其他主站将失去通信，须改用新波特率。电缆较长时，较高的波特率可能无法通信。',

    measurementGroup: '测量',
    oxygenChannel: '溶解氧（PMC1）',
    temperatureChannel: '温度（PMC6）',
    unitNames: '单位名称',
    oxygenUnits: '可选溶解氧单位',
    oxygenUnit: '溶解氧单位',
    temperatureUnits: '可选温度单位',
    temperatureUnit: '温度单位',
    unitDanger:
      '若此通道用于 4-20 mA 输出，输出量程的数值不变，但会改用新单位。重新设置输出量程之前，回路电流是错误的。其他主站读到的数值也将使用新单位。',
    channelLimits: '读数限值',
    oxygenMin: '溶解氧下限',
    oxygenMax: '溶解氧上限',
    temperatureMin: '温度下限',
    temperatureMax: '温度上限',
    salinity: '盐度',
    salinityHelp: '即样品的电导率，用于修正以 mg/L 和 µg/L 为单位的读数。',
    salinityUnits: '可选盐度单位',
    airPressure: '大气压或过程压力',
    airPressureHelp: '传感器处的绝对压力，不是天气预报中的海平面气压。',
    pressureUnits: '可选压力单位',
    movingAverage: '移动平均',
    'movingAverage.automatic': '自动',
    movingAverageHelp: '参与平均的读数个数（每 3 秒一个）。个数越多，读数越稳，响应越慢。',
    movingAverageUnits: '可选移动平均单位',
    subMeasurements: '子测量次数',
    'subMeasurements.automatic': '自动',
    subMeasurementsHelp: '每个读数包含的测量次数。次数越少，传感器帽越耐用，但噪声越大。',
    subMeasurementsUnits: '可选子测量单位',
    externalTemperature: '外部温度',
    externalTemperatureHelp:
      '传感器用此值代替自测温度计算溶解氧，直到切换回自测温度或重启。Probebook 只发送一次。',
    ownTemperature: '使用自测温度',
    ownTemperatureHelp: '停用外部温度。此后 93 秒内的读数标记为尚未稳定。',
    countInUse: '当前使用值',

    systemGroup: '出厂设置',
    factoryRecall: '恢复出厂设置',
    factoryRecallDanger:
      '校准、输出设置和密码将恢复为出厂值，预计传感器将回到地址 1、波特率 19200。只有 SIP 和 CIP 的定义确定会保留。请先保存快照。',
  },
  ru: {
    'exception.1': 'датчик поддерживает только функции 3, 4 и 16',
    'exception.2': 'такого блока регистров нет, или он запрошен не целиком',
    'exception.3': 'датчик не принимает это значение',
    'exception.4':
      'датчик не смог выполнить команду: возможно, неверен пароль или недостаточен уровень доступа',

    accessGroup: 'Уровни доступа',
    operatorLevel: 'Уровень доступа',
    operatorLevelHelp: 'На время изменения уровень повышается, затем датчик возвращается на уровень U.',
    returnToUser: 'Вернуть уровень U',
    returnToUserHelp: 'Если другая программа оставила датчик на уровне A или S.',
    password: 'Смена пароля',
    passwordOf: 'Для какого уровня',
    newPassword: 'Новый пароль',
    passwordDanger:
      'Пароль нельзя прочитать из датчика, и Probebook его не хранит. Без пароля уровня S нельзя ни изменить настройки, ни вернуть заводские.',

    serialPort: 'Порт RS-485',
    address: 'Адрес',
    addressLimits: 'Пределы адреса',
    addressDanger: 'Другие ведущие устройства потеряют связь с датчиком, пока им не укажут новый адрес.',
    baudRate: 'Скорость',
    baudRateLimits: 'Пределы скорости',
    baudRateDanger:
      'Другие ведущие устройства потеряют связь с датчиком, пока им не укажут новую скорость. На длинном кабеле более высокая скорость может не работать.',

    measurementGroup: 'Измерение',
    oxygenChannel: 'Кислород (PMC1)',
    temperatureChannel: 'Температура (PMC6)',
    unitNames: 'Названия единиц',
    oxygenUnits: 'Доступные единицы кислорода',
    oxygenUnit: 'Единица кислорода',
    temperatureUnits: 'Доступные единицы температуры',
    temperatureUnit: 'Единица температуры',
    unitDanger:
      'Если этот канал выведен на выход 4-20 mA, числа шкалы сохранятся, но уже в новой единице. Ток петли будет неверным, пока вы не зададите шкалу заново. Другие ведущие устройства тоже получат значения в новой единице.',
    channelLimits: 'Пределы показаний',
    oxygenMin: 'Нижний предел кислорода',
    oxygenMax: 'Верхний предел кислорода',
    temperatureMin: 'Нижний предел температуры',
    temperatureMax: 'Верхний предел температуры',
    salinity: 'Солёность',
    salinityHelp: 'Удельная электропроводность пробы. По ней корректируются показания в mg/L и µg/L.',
    salinityUnits: 'Доступные единицы солёности',
    airPressure: 'Давление воздуха или процесса',
    airPressureHelp: 'Абсолютное давление у датчика, а не приведённое к уровню моря из сводки погоды.',
    pressureUnits: 'Доступные единицы давления',
    movingAverage: 'Скользящее среднее',
    'movingAverage.automatic': 'Автоматически',
    movingAverageHelp:
      'Сколько показаний усредняется (одно в 3 с). Чем больше, тем ровнее значение и медленнее отклик.',
    movingAverageUnits: 'Доступные единицы скользящего среднего',
    subMeasurements: 'Число замеров',
    'subMeasurements.automatic': 'Автоматически',
    subMeasurementsHelp:
      'Из скольких замеров складывается одно показание. Чем меньше, тем дольше служит колпачок и больше шум.',
    subMeasurementsUnits: 'Доступные единицы числа замеров',
    externalTemperature: 'Внешняя температура',
    externalTemperatureHelp:
      'Датчик рассчитывает кислород по этой температуре вместо собственной, пока его не переключат обратно или не перезапустят. Probebook передаёт её один раз.',
    ownTemperature: 'Вернуть собственную температуру',
    ownTemperatureHelp:
      'Отменяет внешнюю температуру. Следующие 93 с показания помечаются как неустановившиеся.',
    countInUse: 'Сейчас используется',

    systemGroup: 'Заводские настройки',
    factoryRecall: 'Сброс к заводским настройкам',
    factoryRecallDanger:
      'Калибровка, настройки выхода и пароли вернутся к заводским; ожидаемый адрес датчика — 1, скорость — 19200 бод. Наверняка сохранятся только условия циклов SIP и CIP. Сначала сохраните снимок настроек.',
  },
});

export const settingWords = merged(own, LEVELS, choiceWords(['operatorLevel', 'passwordOf'], LEVELS));
