import { html } from 'lit';
import { modelName } from '../../i18n/describe';
import { t } from '../../i18n/translate';
import { fail, type Result } from '../../model/problem';
import { app } from '../app';
import { placeFields, placeOf, suggestedAddress } from '../instrument/entry-forms';
import { adapterField } from '../parts/adapter-field';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormValues } from '../parts/form';

const COUNTS = { initial: 1, min: 1, max: 126, whole: true };

async function addRun(bus: string, values: FormValues): Promise<Result> {
  const driver = app.catalogue.driverFor(String(values.model));
  if (!driver) return fail({ code: 'not-a-choice' });
  const { address: first, line } = placeOf(driver, values);
  const count = Number(values.count);
  const [last, { max }] = [first + count - 1, driver.family.addresses];
  if (last > max) return fail({ code: 'run-too-long', last, max });
  const name = String(values.name).trim();
  return app.bus.addInstruments(
    Array.from({ length: count }, (_, index) => first + index).map((address) => ({
      ...{ bus, model: driver.model, address, line },
      name: name && count > 1 ? `${name} #${address}` : name,
    })),
  );
}

/** Adds one instrument, or a run of them at consecutive addresses. The library names the model. */
export function addByHand(named?: string): void {
  const adapter = adapterField();
  const choices = app.catalogue.offered.map(({ model }) => ({ value: model, label: modelName(model) }));
  const initial = named ?? choices[0]?.value ?? '';
  const address = suggestedAddress();
  const hint = app.demo ? t('add.demoHint') : undefined;
  const fields = (model: string): FormField[] => {
    const driver = app.catalogue.driverFor(model);
    return [
      { key: 'model', kind: 'choice', label: t('field.model'), initial, choices, hint },
      ...adapter.fields,
      ...(driver ? placeFields(driver, { address, line: driver.family.lines[0] }) : []),
      { key: 'count', kind: 'number', label: t('add.count'), hint: t('add.countHint'), ...COUNTS },
      { key: 'name', kind: 'text', label: t('field.name'), hint: t('field.nameHint') },
    ];
  };
  openDialog(
    t('add.title'),
    (close) =>
      html`${form({
          submitLabel: t('add.submit'),
          fields: ({ model = initial }) => fields(model),
          async submit(values) {
            const bus = adapter.busIn(values);
            const result = bus.ok ? await addRun(bus.value, values) : bus;
            if (result.ok && named !== undefined) location.hash = '#/bench';
            return result;
          },
          close,
        })}
        <p class="actions links">
          <a href="#/library" @click=${close}>${t('nav.library')}</a>
          <a href="#/sensor" @click=${close}>${t('nav.sensor')}</a>
        </p>`,
  );
}
