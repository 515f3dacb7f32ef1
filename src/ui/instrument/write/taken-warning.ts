import type { TemplateResult } from 'lit';
import { t } from '../../../i18n/translate';
import type { Taken } from '../../../model/move';
import { banner } from '../../parts/banner';

/** `clash` says what follows if both would answer: a guarded move is refused, and the others go ahead. */
export function takenWarning(
  { address, name, collides }: Taken,
  clash: 'write.collides' | 'write.chooseAnother' | 'console.collides',
): TemplateResult {
  const text = name === undefined ? t('write.taken', { address }) : t('write.takenBy', { address, name });
  const shares = clash === 'write.collides' ? 'write.sharesAddress' : 'write.otherLine';
  return banner(collides ? 'danger' : 'warning', `${text} ${t(collides ? clash : shares)}`);
}
