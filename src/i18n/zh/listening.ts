import type { listening as english } from '../en/listening';
import type { Chinese } from '../translation';

export const listening: Chinese<typeof english> = {
  'listen.only': '仅监听',
  'listen.share': '共用线路…',
  'listen.stop': '停止监听',
  'listen.stopSharing': '停止共用',
  'listen.yield': '在此线路上听到了其他主站，Probebook 已停止发送。',
  'listen.yield.next': '当前未记录数据。“仅监听”会记录该主站读取的数据。该主站静默一分钟以上后，将恢复轮询。',
  'listen.never': '仅监听：Probebook 不发送任何数据。',
  'listen.always': '正与其他主站共用线路，双方的读取可能互相干扰。',
  'listen.quiet': '未听到其他主站。如果它正在运行，请检查 A、B 接线。',
  'listen.hunting': '正在查找波特率和校验方式…',
  'listen.hearing': '在 {line} 下听到其他主站。',
  'gap.other-master': '有其他主站',
  'gap.listening': '等待监听',
  'gap.not-heard': '未监听到',
  'word.notAsked': '其他主站未读取：{channels}',
  'word.notHeardLately': '近期未监听到：{channels}',
  'word.otherFunction':
    '其他主站使用的功能码与寄存器表不同，可能是另一个寄存器。如果数值正确，请修改寄存器表中的功能码',
  'word.overheard': '其他主站的写入',
  'problem.listening-only': '此线路已让给其他主站，Probebook 不发送任何数据。如需发送，请在工作台上更改。',
  'problem.never-asked': '其他主站未询问此地址。',
  'problem.values-not-asked': '其他主站询问了此地址，但未读取此型号的测量值。',
  'problem.replies-uncertain': '其应答已损坏，或无法确定对应哪个请求。',
  'problem.other-line': '其他主站以 {line} 询问此地址。如果就是这台仪表，请修改其线路设置。',
};
