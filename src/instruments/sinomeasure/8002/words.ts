import { derivedWords } from '../../derived-words';
import { merged, vocabulary, type Vocabulary } from '../../vocabulary';

const en = {
  phModel: 'pH 8002',
  orpModel: 'ORP 8002',
  faultCode: 'Fault code',
  memoryFault: 'Memory fault: the electrode could not save its data',
  temperatureFault: 'Temperature sensor fault or out of range',
  electrodeFault: 'Electrode fault or out of range',
  notCalibrated: 'Not calibrated',
  manualTemperature: 'Manual temperature: entered, not measured',
  unreadableFormat: 'A value came with a unit or decimals that make no sense for it',
};

export type Word = keyof typeof en;

const words = vocabulary(en, {
  zh: {
    phModel: 'pH 8002',
    orpModel: 'ORP 8002',
    faultCode: '故障码',
    memoryFault: '存储单元异常：电极无法保存数据',
    temperatureFault: '温度传感器异常或超出范围',
    electrodeFault: '电极异常或超出范围',
    notCalibrated: '未校准',
    manualTemperature: '手动温度：输入值，非实测值',
    unreadableFormat: '某个数值的单位或小数位数不合理',
  },
  ru: {
    phModel: 'pH 8002',
    orpModel: 'ORP 8002',
    faultCode: 'Код неисправности',
    memoryFault: 'Сбой памяти: электрод не смог сохранить данные',
    temperatureFault: 'Датчик температуры неисправен или значение вне диапазона',
    electrodeFault: 'Электрод неисправен или значение вне диапазона',
    notCalibrated: 'Не откалиброван',
    manualTemperature: 'Температура задана вручную, а не измерена',
    unreadableFormat: 'Значение получено с неподходящей единицей или числом знаков после запятой',
  },
});

export function wordsOf(electrode: 'ph' | 'orp'): Vocabulary {
  return merged(
    words,
    derivedWords((language) => [['model', words[language][`${electrode}Model`]]]),
  );
}
