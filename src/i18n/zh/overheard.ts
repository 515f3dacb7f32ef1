import type { overheard as english } from '../en/overheard';
import type { Chinese } from '../translation';

export const overheard: Chinese<typeof english> = {
  'share.title': '与其他主站共用线路？',
  'share.warning':
    'Modbus RTU 只允许一个主站。请求会发生冲突：其他主站可能丢失读数、触发报警，或把给 Probebook 的应答当作自己的。',
  'share.when': '仅当目前没有工艺过程依赖该主站时才这样做。',
  'share.submit': '共用线路',
  'others.title': '监听到的其他地址：{count}',
  'others.list': '其他地址',
  'others.registers': '监听到的寄存器（从 0 起）',
  'others.table.1': '线圈 {range}',
  'others.table.2': '离散输入 {range}',
  'others.table.3': '保持寄存器 {range}',
  'others.table.4': '输入寄存器 {range}',
  'others.noReply': '未听到应答',
  'others.refused': '被拒绝：{meaning}',
  'others.age': '（{age}前）',
  'others.choose': '选择型号',
  'others.chooseFor': '选择型号（地址 {address}）',
  'others.chooseTitle': '地址 {address} 是什么仪表？',
  'others.chooseHelp': '这些型号可在 {line} 下工作。Probebook 无法询问仪表，请核对铭牌。',
  'others.noModel': '没有已知型号可在 {line} 下工作。请为它创建寄存器表。',
  'monitor.otherAsks': '← 其他主站',
  'monitor.unpaired': '无法确定对应请求的应答，未被使用',
  'monitor.other-function': '功能码 {code}',
  'overheard.frame': '监听到的帧',
  'overheard.operator': '其他主站',
  'overheard.unverified': '仪表已应答，未回读。',
  'overheard.unknown': '未听到应答，写入可能已生效。',
  'overheard.repeats': '共发送 {count} 次，最后一次在 {time}。',
  'overheard.last': '数值有变化，最后为：',
};
