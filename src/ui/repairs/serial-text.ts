import { t } from '../../i18n/translate';
import type { Instrument } from '../../model/instrument';

/** For an instrument's entry, or a record's copy of it. */
export function serialText({ serial, nameplate }: Pick<Instrument, 'serial' | 'nameplate'>): string {
  return serial ?? (nameplate ? t('nameplate.typed', { nameplate }) : t('card.noSerial'));
}
