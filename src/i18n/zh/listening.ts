import type { listening as english } from '../en/listening';
import type { Chinese } from '../translation';

export const listening: Chinese<typeof english> = {
  'listen.only': '仅监听',
  'gap.other-master': '有其他主站',
  'gap.not-heard': '未监听到',
  'problem.listening-only': 'Probebook 不在此线路上发送任何数据。',
};
