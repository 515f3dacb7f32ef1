/** The form for what the app keeps in an instrument's stead, such as a nameplate range. */
import { html } from 'lit';
import { problemText, word } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import type { OptionForm } from '../../instruments/driver';
import type { Instrument } from '../../model/instrument';
import { fail, type Problem, type Result } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormSpec } from '../parts/form';
import { operatorField, takeOperator } from './write/operator-field';

function saveAfterWarning(title: string, loss: Problem, save: () => Promise<Result>): Promise<Result> {
  let result: Result = fail({ code: 'cancelled' });
  const submit = async (): Promise<Result> => (result = await save());
  return new Promise((resolve) =>
    openDialog(
      title,
      (close) =>
        html`${banner('warning', problemText(loss))}
        ${form({ fields: () => [], submit, submitLabel: t('options.saveAnyway'), danger: true, binding: true, close })}`,
      () => resolve(result),
    ),
  );
}

export function optionsForm(
  { id, model, name, options }: Instrument,
  { title, fields }: OptionForm,
): FormSpec {
  return {
    fields: () => [
      ...fields.map((field): FormField => {
        const common = { label: word(model, field.key), initial: options[field.key] ?? field.initial };
        if (field.kind !== 'choice') return { ...field, ...common };
        return { ...field, ...common, choices: field.choices.map((value) => ({ value, label: value })) };
      }),
      operatorField(false),
    ],
    async submit(values) {
      const wanted = Object.fromEntries(fields.map(({ key }) => [key, values[key] ?? '']));
      const operator = takeOperator(values);
      const result = await app.settings.setOptions(id, wanted, operator, { keepCalibration: true });
      if (result.ok || !['deletes-correction', 'ends-calibration'].includes(result.problem.code))
        return result;
      return saveAfterWarning(t('write.title', { title: word(model, title), name }), result.problem, () =>
        app.settings.setOptions(id, wanted, operator),
      );
    },
  };
}
