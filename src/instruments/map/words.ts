/** The user's names go only under prefixed keys, so that none can stand in for one of the app's own words. */
import type { Layout } from '../../model/register-map';
import { derivedWords } from '../derived-words';
import { vocabulary, type Vocabulary } from '../vocabulary';

export function registerWord(id: string): string {
  return `register.${id}`;
}

/** Each follows the register’s name, so it starts with its own space or colon. */
const FINDINGS = vocabulary(
  {
    below: ' is below the map’s limit',
    above: ' is above the map’s limit',
    notANumber: ': the instrument sends no number',
    noValue: ': the instrument sends its code for “no value”',
    ignored: ': the instrument does not answer for this register. Check its address in the map',
    odd: ': the reply is intact but not standard. The frame monitor says how',
    damaged: ': the replies for this register arrive damaged',
    notRead: ': not read yet',
    refused: ': the instrument refuses this register. Check its address in the map',
  },
  {
    zh: {
      below: '：低于寄存器表中的下限',
      above: '：高于寄存器表中的上限',
      notANumber: '：仪表发送的不是有效数值',
      noValue: '：仪表发送的是表示“无数值”的代码',
      ignored: '：仪表对此寄存器不作应答。请核对寄存器表中的地址',
      odd: '：应答完整，但不符合标准。详见帧监视器',
      damaged: '：此寄存器的应答已损坏',
      notRead: '：尚未读取',
      refused: '：仪表拒绝访问此寄存器。请核对寄存器表中的地址',
    },
    ru: {
      below: ': ниже предела, заданного в карте регистров',
      above: ': выше предела, заданного в карте регистров',
      notANumber: ': прибор передаёт не число',
      noValue: ': прибор передаёт код «нет значения»',
      ignored: ': прибор не отвечает на запрос этого регистра. Проверьте его адрес в карте регистров',
      odd: ': ответ не искажён, но нестандартен. Подробности — в мониторе кадров',
      damaged: ': ответы на запрос этого регистра приходят искажёнными',
      notRead: ': ещё не прочитано',
      refused: ': прибор отклоняет запрос этого регистра. Проверьте его адрес в карте регистров',
    },
  },
);

export type FindingWord = keyof typeof FINDINGS.en;

export function mapWords({ name: model, registers, retired }: Layout): Vocabulary {
  return derivedWords((language) => [
    ['model', model],
    ...[...retired, ...registers].flatMap(({ id, name }) => [
      [`channel.${id}`, name] as const,
      [registerWord(id), name] as const,
      ...Object.entries(FINDINGS[language]).map(([key, text]) => [`${key}.${id}`, name + text] as const),
    ]),
  ]);
}

const en = {
  address: 'Bus address',
  'group.channel': 'Logged values',
  'group.setting': 'Settings',
  'group.line': 'Communication',
  'group.calibration': 'Calibration values',
  'group.fact': 'Information',
  'danger.address':
    'The instrument will stop answering at its present address. Probebook follows it; other masters will not.',
  'danger.line':
    'This may change how the instrument talks, and Probebook cannot follow it. If it goes silent, enter its new address or line settings on its page.',
  'danger.calibration': 'This changes the instrument’s calibration.',
  'danger.mayBeCoil':
    'This changes bit 0 of a holding register, not a coil. If the manual calls it a coil, the write goes to the wrong place: cancel, and edit the map in Settings.',
  'help.mayBeCoil': 'May be a coil that was stored as a register’s bit. Check the map in Settings.',
  'danger.blind': 'This register cannot be read, so the write can be neither checked nor undone.',
};

export const configurationWords = vocabulary(en, {
  zh: {
    address: '总线地址',
    'group.channel': '记录的数值',
    'group.setting': '设置',
    'group.line': '通信',
    'group.calibration': '校准参数',
    'group.fact': '信息',
    'danger.address': '仪表将不再响应当前地址。Probebook 会自动改用新地址，其他主站则不会。',
    'danger.line':
      '此操作可能改变仪表的通信方式，Probebook 无法自动跟随。若仪表不再应答，请在其页面输入新的地址或串口参数。',
    'danger.calibration': '此操作会改变仪表的校准。',
    'danger.mayBeCoil':
      '此操作改变的是保持寄存器的位 0，而不是线圈。若手册称其为线圈，则会写到错误的位置：请取消，并在“设置”中编辑寄存器表。',
    'help.mayBeCoil': '可能是被存成寄存器位的线圈。请在“设置”中核对寄存器表。',
    'danger.blind': '此寄存器不可读取，因此写入后既无法核对，也无法撤销。',
  },
  ru: {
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
    'help.mayBeCoil':
      'Возможно, это флаг (coil), сохранённый как бит регистра. Проверьте карту в настройках.',
    'danger.blind': 'Этот регистр не читается, поэтому запись нельзя ни проверить, ни отменить.',
  },
});
