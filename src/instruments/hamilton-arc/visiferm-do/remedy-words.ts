/** What to try for each condition. The manual names the bits and gives no remedies, so these are our own. */
import { vocabulary } from '../../vocabulary';
import type { Word } from './words';

const LOOP_SCALING = {
  en: 'The reading is outside the scaling. Check the scaling, and its channel and unit.',
  zh: '读数超出输出量程。请检查输出量程及其通道和单位。',
  ru: 'Показание вне шкалы выхода. Проверьте шкалу, её канал и единицу.',
};
const SUPPLY = {
  en: 'Measure the supply at the sensor: it needs 7 to 30 V. Check the power unit and the cable.',
  zh: '在传感器端测量电源电压，应为 7 至 30 V。检查电源和电缆。',
  ru: 'Измерьте напряжение на датчике: нужно от 7 до 30 V. Проверьте блок питания и кабель.',
};
const SERVICE = {
  en: 'Switch the supply off and on. If it stays, the sensor needs Hamilton’s service.',
  zh: '断电重启。若故障仍在，需送 Hamilton 维修。',
  ru: 'Выключите и включите питание. Если ошибка осталась, обратитесь в сервис Hamilton.',
};

const en = {
  outsideMeasuringRangeRemedy:
    'This is normal during a sterilisation. Oxygen returns once the temperature does.',
  outsideOperatingRangeRemedy:
    'Bring the sensor back inside its operating range at once, then check its calibration.',
  warningsUnavailableRemedy: 'It may have passed already. Look at the warning history.',
  errorsUnavailableRemedy: 'It may have passed already. Look at the error history.',
  faultValueRemedy: 'Look at the active errors, and check that the cap is fitted.',
  unknownUnitRemedy: 'Choose one of the listed units.',
  outsideLimitsRemedy: 'Check the pressure setting and the calibration.',

  oxygenLowRemedy: 'The reading is below zero. Calibrate the low point in a medium with no oxygen.',
  oxygenHighRemedy:
    'The reading is above 300 %-sat. Check the pressure setting, then calibrate the high point.',
  oxygenUnstableRemedy: 'Look for bubbles on the cap, and for a cap that is loose, dirty or worn.',
  temperatureLowRemedy: 'Warm the sample into the measuring range.',
  temperatureHighRemedy: 'Let the sample cool into the measuring range.',
  temperatureUnstableRemedy: 'Immerse the sensor fully, and wait for the temperature to settle.',
  notRunningRemedy:
    'Check the temperature and the supply, and whether measuring has been switched off in the sensor.',
  calibrationRecommendedRemedy: 'The reading has drifted below zero. Calibrate both points.',
  calibrationFailedRemedy: 'The calibration messages give the reason. Put that right and calibrate again.',
  replaceCapRemedy: 'Fit a new cap, then calibrate both points.',
  currentLowRemedy: LOOP_SCALING.en,
  currentHighRemedy: LOOP_SCALING.en,
  currentOffSetPointRemedy:
    'Check the loop’s wiring, supply and load. If the output is not used, switch it off.',
  ecsHighRemedy: 'Lower the current in air or the temperature coefficient of the ECS characteristic.',
  ecsOffSetPointRemedy: 'Check the wiring to the amplifier, and its polarisation voltage.',
  ecsWiringRemedy: 'Disconnect the analogue output now, and check that it is not wired as 4-20 mA.',
  supplyLowRemedy: SUPPLY.en,
  supplyHighRemedy: SUPPLY.en,

  oxygenFailureRemedy: 'Check that the cap is fitted and undamaged, and look at the other errors.',
  oxygenAbovePressureRemedy: 'Set the true process pressure. If it is right, check the cap and calibrate.',
  temperatureFailureRemedy: SERVICE.en,
  capMissingRemedy: 'Screw the cap on. If it is on, replace it and calibrate.',
  loopOpenRemedy: 'Look for a break in the loop. If the output is not used, switch it off.',
  loopShortedRemedy: 'Look for a short circuit in the cable and the connector.',
  supplyFarTooLowRemedy: SUPPLY.en,
  supplyFarTooHighRemedy: `Switch off now. ${SUPPLY.en}`,
  temperatureFarTooLowRemedy:
    'Take the sensor out of the cold. If it is not cold, it needs Hamilton’s service.',
  temperatureFarTooHighRemedy:
    'Take the sensor out of the heat. If it is not hot, it needs Hamilton’s service.',
  opticalFailureRemedy: `Check that the cap is fitted, and dry inside. ${SERVICE.en}`,
  unknownBitRemedy: 'The manual does not explain this bit. Give Hamilton its number and the firmware name.',
} satisfies Partial<Record<`${Word | 'unknownBit'}Remedy`, string>>;

export const remedyWords = vocabulary(en, {
  zh: {
    outsideMeasuringRangeRemedy: '灭菌期间属正常现象。温度恢复后，溶解氧测量随之恢复。',
    outsideOperatingRangeRemedy: '立即使传感器回到工作温度范围内，然后核查校准。',
    warningsUnavailableRemedy: '警告可能已消失。请查看警告历史。',
    errorsUnavailableRemedy: '错误可能已消失。请查看错误历史。',
    faultValueRemedy: '查看当前错误，并检查传感器帽是否装好。',
    unknownUnitRemedy: '请从列出的单位中选择一个。',
    outsideLimitsRemedy: '检查压力设置和校准。',

    oxygenLowRemedy: '读数低于零。请在无氧介质中校准低点。',
    oxygenHighRemedy: '读数高于 300 %-sat。请检查压力设置，然后校准高点。',
    oxygenUnstableRemedy: '检查传感器帽上有无气泡，以及是否松动、脏污或老化。',
    temperatureLowRemedy: '将样品加热到测量范围内。',
    temperatureHighRemedy: '待样品冷却到测量范围内。',
    temperatureUnstableRemedy: '将传感器完全浸入，等待温度稳定。',
    notRunningRemedy: '检查温度和电源，并确认传感器的测量功能未被关闭。',
    calibrationRecommendedRemedy: '读数已漂移到零以下。请校准低点和高点。',
    calibrationFailedRemedy: '原因见“校准消息”。排除后重新校准。',
    replaceCapRemedy: '换上新的传感器帽，然后校准低点和高点。',
    currentLowRemedy: LOOP_SCALING.zh,
    currentHighRemedy: LOOP_SCALING.zh,
    currentOffSetPointRemedy: '检查回路的接线、电源和负载。若不使用该输出，请将其关闭。',
    ecsHighRemedy: '调低 ECS 特性曲线的空气中电流或温度系数。',
    ecsOffSetPointRemedy: '检查与放大器的接线及其极化电压。',
    ecsWiringRemedy: '立即断开模拟输出，并确认没有按 4-20 mA 方式接线。',
    supplyLowRemedy: SUPPLY.zh,
    supplyHighRemedy: SUPPLY.zh,

    oxygenFailureRemedy: '检查传感器帽是否装好、有无损坏，并查看其他错误。',
    oxygenAbovePressureRemedy: '设置实际的过程压力。若压力无误，请检查传感器帽并校准。',
    temperatureFailureRemedy: SERVICE.zh,
    capMissingRemedy: '拧上传感器帽。若已装好，请更换并校准。',
    loopOpenRemedy: '检查回路有无断线。若不使用该输出，请将其关闭。',
    loopShortedRemedy: '检查电缆和接头有无短路。',
    supplyFarTooLowRemedy: SUPPLY.zh,
    supplyFarTooHighRemedy: `立即断电。${SUPPLY.zh}`,
    temperatureFarTooLowRemedy: '将传感器移出低温环境。若实际温度并不低，需送 Hamilton 维修。',
    temperatureFarTooHighRemedy: '将传感器移出高温环境。若实际温度并不高，需送 Hamilton 维修。',
    opticalFailureRemedy: `检查传感器帽是否装好、内部是否干燥。${SERVICE.zh}`,
    unknownBitRemedy: '手册未说明此位的含义。请将位号和固件名称告知 Hamilton。',
  },
  ru: {
    outsideMeasuringRangeRemedy:
      'При стерилизации это нормально. Измерение кислорода возобновится, когда температура вернётся в диапазон.',
    outsideOperatingRangeRemedy:
      'Немедленно верните датчик в рабочий диапазон температур, затем проверьте калибровку.',
    warningsUnavailableRemedy: 'Возможно, оно уже снято. Посмотрите журнал предупреждений.',
    errorsUnavailableRemedy: 'Возможно, она уже снята. Посмотрите журнал ошибок.',
    faultValueRemedy: 'Посмотрите активные ошибки и проверьте, установлен ли колпачок.',
    unknownUnitRemedy: 'Выберите единицу из списка.',
    outsideLimitsRemedy: 'Проверьте заданное давление и калибровку.',

    oxygenLowRemedy: 'Показание ниже нуля. Откалибруйте нижнюю точку в бескислородной среде.',
    oxygenHighRemedy:
      'Показание выше 300 %-sat. Проверьте заданное давление, затем откалибруйте верхнюю точку.',
    oxygenUnstableRemedy:
      'Проверьте, нет ли на колпачке пузырьков, не ослаб ли он, не загрязнён и не изношен ли.',
    temperatureLowRemedy: 'Нагрейте пробу до диапазона измерения.',
    temperatureHighRemedy: 'Дайте пробе остыть до диапазона измерения.',
    temperatureUnstableRemedy: 'Полностью погрузите датчик и дождитесь, пока температура установится.',
    notRunningRemedy: 'Проверьте температуру, питание и не отключено ли измерение в самом датчике.',
    calibrationRecommendedRemedy: 'Из-за дрейфа показание ушло ниже нуля. Откалибруйте обе точки.',
    calibrationFailedRemedy: 'Причина указана в сообщениях калибровки. Устраните её и повторите калибровку.',
    replaceCapRemedy: 'Установите новый колпачок и откалибруйте обе точки.',
    currentLowRemedy: LOOP_SCALING.ru,
    currentHighRemedy: LOOP_SCALING.ru,
    currentOffSetPointRemedy:
      'Проверьте подключение, питание и нагрузку петли. Если выход не используется, выключите его.',
    ecsHighRemedy: 'Уменьшите ток на воздухе или температурный коэффициент в характеристике ECS.',
    ecsOffSetPointRemedy: 'Проверьте подключение к усилителю и его напряжение поляризации.',
    ecsWiringRemedy:
      'Немедленно отсоедините аналоговый выход и убедитесь, что он не подключён по схеме 4-20 mA.',
    supplyLowRemedy: SUPPLY.ru,
    supplyHighRemedy: SUPPLY.ru,

    oxygenFailureRemedy: 'Проверьте, что колпачок установлен и не повреждён, и посмотрите остальные ошибки.',
    oxygenAbovePressureRemedy:
      'Задайте фактическое давление процесса. Если оно верно, проверьте колпачок и откалибруйте датчик.',
    temperatureFailureRemedy: SERVICE.ru,
    capMissingRemedy: 'Наверните колпачок. Если он на месте, замените его и откалибруйте датчик.',
    loopOpenRemedy: 'Найдите обрыв в петле. Если выход не используется, выключите его.',
    loopShortedRemedy: 'Проверьте кабель и разъём на короткое замыкание.',
    supplyFarTooLowRemedy: SUPPLY.ru,
    supplyFarTooHighRemedy: `Немедленно отключите питание. ${SUPPLY.ru}`,
    temperatureFarTooLowRemedy: 'Уберите датчик с холода. Если он не холодный, обратитесь в сервис Hamilton.',
    temperatureFarTooHighRemedy:
      'Уберите датчик из зоны нагрева. Если он не горячий, обратитесь в сервис Hamilton.',
    opticalFailureRemedy: `Проверьте, что колпачок установлен и сух внутри. ${SERVICE.ru}`,
    unknownBitRemedy: 'В руководстве этот бит не описан. Сообщите в Hamilton его номер и название прошивки.',
  },
});
