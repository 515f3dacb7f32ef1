import { nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { Result } from '../../model/problem';
import { banner } from '../parts/banner';

export function damagedNotice(count: Result<number> | undefined): unknown {
  return count?.ok && count.value > 0
    ? banner('warning', t('change.damaged', { number: count.value }))
    : nothing;
}
