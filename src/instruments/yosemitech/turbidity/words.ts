import { vocabulary } from '../../vocabulary';

const en = {
  model: 'Turbidity probe',
  warmingUp: 'Warming up: the value has not settled yet',
  readsZero: 'Reads exactly zero: it is starting up, or not measuring',
  wiperFault: 'Wiper fault: the measurement has stopped',
};

export type Word = keyof typeof en;

export const words = vocabulary(en, {
  zh: {
    model: '浊度探头',
    warmingUp: '预热中：数值尚未稳定',
    readsZero: '读数恰好为零：探头正在启动或未在测量',
    wiperFault: '清洁刷故障：测量已停止',
  },
  ru: {
    model: 'Датчик мутности',
    warmingUp: 'Прогрев: значение ещё не установилось',
    readsZero: 'Показание равно нулю: датчик запускается или не измеряет',
    wiperFault: 'Отказ щётки: измерение остановлено',
  },
});
