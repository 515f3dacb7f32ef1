/** Every flag, correction and withdrawal is made under a name, and for a reason. */
import { html } from 'lit';
import { t } from '../../../i18n/translate';
import type { Result } from '../../../model/problem';
import type { Signature } from '../../../model/review';
import { operatorField, takeOperator } from '../../instrument/write/operator-field';
import { openDialog } from '../../parts/dialog';
import { form, type FormField, type FormSpec, type FormValues } from '../../parts/form';

interface Signing extends Pick<FormSpec, 'after' | 'danger'> {
  readonly title: string;
  readonly submitLabel: string;
  /** What is being signed. */
  readonly summary?: unknown;
  readonly fields?: readonly FormField[];
  readonly reason?: string;
  submit(signature: Signature, values: FormValues): Promise<Result<unknown>>;
}

export function askToSign(signing: Signing): void {
  const { title, summary, submitLabel, after, danger } = signing;
  const fields: FormField[] = [
    ...(signing.fields ?? []),
    {
      kind: 'text',
      key: 'reason',
      label: t('review.reason'),
      initial: signing.reason,
      rule: (text) => (String(text).trim() ? undefined : t('review.reasonNeeded')),
    },
    operatorField(true),
  ];
  // Signing takes away the button that asked for it, so what was around that button gets the focus back.
  const around = document.activeElement?.closest<HTMLElement>('[data-signed-here]');
  let isSigned = false;
  const submit = async (values: FormValues): Promise<Result<unknown>> => {
    const outcome = await signing.submit(
      { by: takeOperator(values), reason: String(values['reason']) },
      values,
    );
    isSigned = outcome.ok;
    return outcome;
  };
  openDialog(
    title,
    (close) => html`${summary}${form({ fields: () => fields, submit, submitLabel, after, danger, close })}`,
    () => (isSigned ? around?.focus() : undefined),
  );
}
