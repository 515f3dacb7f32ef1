import type { listening as english } from '../en/listening';
import type { Russian } from '../translation';

export const listening: Russian<typeof english> = {
  'listen.only': 'Только слушать',
  'gap.other-master': 'Другой мастер',
  'gap.not-heard': 'Не слышен на линии',
  'problem.listening-only': 'Probebook ничего не передаёт в эту линию.',
};
