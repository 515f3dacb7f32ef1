import { COMMON_WORDS } from '../common-words';
import { merged, vocabulary } from '../vocabulary';

const own = vocabulary(
  { counts: 'Pressure counts' },
  {
    zh: { counts: '压力计数值' },
    ru: { counts: 'Код давления' },
  },
);

export const configurationWords = merged(COMMON_WORDS, own);
