import type { mishaps as english } from '../en/mishaps';
import type { Chinese } from '../translation';

export const mishaps: Chinese<typeof english> = {
  'alarm.lost': '记录已停止。',
  'alarm.lostHelp':
    'Probebook 会不断重试，并在条件允许时自动恢复。如果转换器已插好而此提示仍在，请点击“连接转换器”重新选择：有些转换器拔出后，浏览器就不再记得。',
  'alarm.storage': '当前无法保存数据。',
  'alarm.backlog': { other: '{count} 条读数暂存在内存中，将尽快保存。请勿关闭此标签页。' },
  'alarm.dropped': { other: '{count} 条读数因未能及时保存而丢失。' },
};
