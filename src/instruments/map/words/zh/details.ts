import { appCorrection } from '../../../shared-words/zh';
import type { Translated } from '../../../word-table';
import type * as en from '../en/details';

export const settings: Translated<typeof en.settings> = {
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
};

export const calibration: Translated<typeof en.calibration> = {
  ...appCorrection,
};
