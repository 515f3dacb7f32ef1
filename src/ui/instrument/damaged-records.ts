import { nothing } from 'lit';
import { t } from '../../i18n/translate';
import { banner } from '../parts/banner';

export function damagedNotice(count: number): unknown {
  return count > 0 ? banner('warning', t('change.damaged', { number: count })) : nothing;
}
