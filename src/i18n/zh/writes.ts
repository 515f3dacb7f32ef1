import type { writes as english } from '../en/writes';
import type { Chinese } from '../translation';

export const writes: Chinese<typeof english> = {
  'problem.model-unconfirmed': '未写入。请先在卡片上确认型号：其他厂家对这些寄存器的定义不同。',
  'problem.same-unit-unconfirmed': '未写入。通信曾中断，而此型号没有序列号：请确认仍是同一台仪表。',
  'problem.danger-unconfirmed': '未写入。此更改需要您确认。',
  'problem.identity-differs': '未写入：现在此地址应答的是另一台仪表。',
  'problem.not-read-yet': '尚未读取此仪表。请在其卡片显示数值后重试。',
  'problem.two-instruments': '未写入：此地址似乎有多台仪表应答，每台都会执行写入。请每次只连接一台。',
  'problem.under-calibration': '未写入。请先完成或取消此仪表的校准。',
  'problem.setting-unavailable': '此仪表没有该参数。',
  'problem.already-set': '仪表中已是该值，因此未写入。',
  'problem.changed-meanwhile': '未写入：仪表中的值已不是刚才显示的原值。请重新查看。',
  'problem.address-answers': '未写入：地址 {address} 已有设备应答。',
  'problem.address-broadcast':
    '未写入：地址 {address} 是另一厂家仪表的广播地址，发往该地址的写入都会被其执行。',
  'problem.password-needed': '未写入。此更改需要相应操作员等级的密码。',
  'problem.wrong-password': '仪表未接受该密码，未作任何更改。',
  'problem.wrong-password-of': '仪表未接受该密码（{level}），未作任何更改。',
  'problem.deletes-correction':
    '保存此量程将删除零点和量程修正，并使当前校准失效。重新校准之前，读数不再修正。',
  'problem.ends-calibration': '保存此量程将使当前校准失效。',
  'problem.too-many-decimals': '小数位数过多：仪表只保留 {decimals} 位。',
  'problem.text-too-long': '仪表最多可存 {max} 个字符。',
  'problem.text-not-ascii': '仪表只能存储英文字母、数字和常用半角标点。',
  'problem.address-now-shared':
    '它现在很可能与另一台仪表共用地址 {address}。请断开其中一台，并为另一台分配单独的地址。',
  'problem.merge-concurrent': '两者在同一时间记录了不同的值，因此是两台仪表。',
  'problem.repair-unfinished': '上一次合并或拆分的读数尚未转移完毕。请稍后再试。',
  'problem.repair-calibrating': '{name} 有未结束的校准。请先结束校准。',
  'problem.split-time': '请输入已过去的日期和时间。',
  'word.merged': '两个条目已合并',
  'word.splitAway': '此后为另一台仪表',
  'word.splitOff': '从另一条目拆分而来',
  'word.otherCoefficients': '其系数已在 Probebook 之外被更改',
  'word.uncorrected': '曾记录在另一条目下，未使用此校准',
};
