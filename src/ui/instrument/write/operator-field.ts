/** Who a change is recorded under. The last name is proposed, and never taken unseen. */
import { t } from '../../../i18n/translate';
import type { FormField, FormValues } from '../../parts/form';
import { operator } from '../../settings/preference';

const KEY = '@operator';

export function operatorField(required: boolean): FormField {
  return {
    key: KEY,
    kind: 'text',
    label: t('operator'),
    initial: operator.get(),
    rule: (name) => (required && !String(name).trim() ? t('write.operatorNeeded') : undefined),
  };
}

/** The name that was typed, which is kept for the next form. */
export function takeOperator(values: FormValues): string {
  const name = String(values[KEY] ?? '').trim();
  if (name) operator.set(name);
  return name;
}
