import type { mishaps as english } from '../en/mishaps';
import type { Chinese } from '../translation';

export const mishaps: Chinese<typeof english> = {
  'alarm.lost': '记录已停止。',
  'alarm.lostHelp':
    '重新插入后会自动恢复记录。若未恢复，请点击“连接转换器”重新选择：浏览器不会记住某些转换器。',
  'alarm.storage': '当前无法保存数据。',
  'alarm.backlog': { other: '{count} 条读数暂存在内存中，将尽快保存。请勿关闭此标签页。' },
  'alarm.dropped': { other: '{count} 条读数因未能及时保存而丢失。' },
  'alarm.silence': '消音',
  'alarm.understood': '知道了',
  'alarm.saveHeld': '另存为文件',
  'alarm.heldExported': {
    other:
      '目前无法读取存档，因此文件中只有暂存在内存中的 {count} 条读数，且未注明校准记录。请将文件保存到其他磁盘。',
  },
  'alarm.workerEnded': 'Probebook 中负责读取仪表的部分意外终止。',
  'alarm.keepsTrying': 'Probebook 会不断重试，并在条件允许时自动恢复。如果此提示一直存在，请重新加载页面。',
  'alarm.restarted': '记录于 {time} 意外停止，Probebook 已将其重新启动。这段中断已在记录中标出。',
  'alarm.erased': '存档已被清除。',
  'alarm.erasedHelp':
    '浏览器于 {time} 清除了此网站的数据，包括之前的全部读数和记录。工作台仍保留，新的读数会继续保存。如有备份，请在“存档”中恢复。',
  'alarm.lostData': '有读数丢失。',
  'alarm.lostReadings': { other: '自 {time} 起的 {count} 条读数未能在 Probebook 关闭或重启前保存。' },
  'alarm.lostPeriod': '自 {time} 起的读数未能在 Probebook 关闭或重启前保存。',
  'problem.storage-still-full':
    '已删除 {count} 条读数，但腾出的空间不足以完成操作。请删除更长的时间范围，或释放磁盘空间。',
  'problem.worker-ended':
    'Probebook 的一部分在应答前意外停止，正在重新启动。重试前请先确认此操作是否已完成。',
  'alarm.noRoom': '已没有空间保存数据。请释放磁盘空间，或在“存档”中删除旧读数。',
};
