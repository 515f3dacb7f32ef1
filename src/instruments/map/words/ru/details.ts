import { appCorrection } from '../../../shared-words/ru';
import type { Translated } from '../../../word-table';
import type * as en from '../en/details';

export const settings: Translated<typeof en.settings> = {
  address: 'Адрес на шине',
  'group.channel': 'Записываемые значения',
  'group.setting': 'Настройки',
  'group.line': 'Связь',
  'group.calibration': 'Калибровочные значения',
  'group.fact': 'Сведения',
  'danger.address':
    'Прибор перестанет отвечать по текущему адресу. Probebook перейдёт на новый сам, другие ведущие устройства — нет.',
  'danger.line':
    'Параметры связи прибора могут измениться, и Probebook не перейдёт на них сам. Если прибор перестанет отвечать, введите на его странице новый адрес или параметры порта.',
  'danger.calibration': 'Калибровка прибора изменится.',
  'danger.mayBeCoil':
    'Будет изменён бит 0 регистра хранения, а не флаг (coil). Если в руководстве это флаг, запись попадёт не туда: отмените её и исправьте карту в настройках.',
  'help.mayBeCoil': 'Возможно, это флаг (coil), сохранённый как бит регистра. Проверьте карту в настройках.',
  'danger.blind': 'Этот регистр не читается, поэтому запись нельзя ни проверить, ни отменить.',
};

export const calibration: Translated<typeof en.calibration> = {
  ...appCorrection,
};
