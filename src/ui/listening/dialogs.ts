import { html } from 'lit';
import { modelName } from '../../i18n/describe';
import { formatSeries } from '../../i18n/format';
import { t } from '../../i18n/translate';
import { compatibleLines, lineLabel, type BusPlace } from '../../model/line';
import { fail, ok, type Result } from '../../model/problem';
import { modelOfMap } from '../../model/register-map';
import { checkNumber } from '../../rules/fields';
import { app } from '../app';
import { banner } from '../parts/banner';
import { openDialog } from '../parts/dialog';
import { form, type FormField, type FormValues } from '../parts/form';

export function askToShare(bus: string, prefix: string): void {
  openDialog(
    prefix + t('share.title'),
    (close) =>
      html`${banner('warning', t('share.warning'))}
        <p>${t('share.when')}</p>
        ${form({
          fields: () => [],
          submit: () => app.bus.chooseSending(bus, 'always'),
          submitLabel: t('share.submit'),
          danger: true,
          close,
        })}`,
  );
}

async function add(model: string, places: readonly BusPlace[]): Promise<Result<unknown>> {
  const map = app.catalogue.maps.find(({ id }) => modelOfMap(id) === model);
  if (!map) return app.bus.addInstruments(places.map((place) => ({ ...place, model })));
  for (const place of places) {
    const used = await app.maps.use(map.id, place);
    if (!used.ok) return used;
  }
  return ok(undefined);
}

/**
 * Offers the models that can be at that place. Nothing is sent, so it rests on the user's word.
 * `alike` are the other addresses that are asked for the same registers.
 */
export function chooseModel({ bus, address, line: heard }: BusPlace, alike: readonly number[]): void {
  const fitting = app.catalogue.offered.flatMap(({ model, family }) => {
    const line = family.lines.find((own) => compatibleLines(own, heard));
    return line && checkNumber(address, family.addresses).ok ? { model, line, family } : [];
  });
  const choices = fitting.map(({ model }) => ({ value: model, label: modelName(model) }));
  const alikeFor = (model: unknown): number[] => {
    const family = fitting.find((each) => each.model === model)?.family;
    return alike.filter((other) => !family || checkNumber(other, family.addresses).ok);
  };
  const fields = ({ model }: FormValues): FormField[] => {
    const addresses = formatSeries(alikeFor(model).map(String));
    const also = {
      key: 'also',
      kind: 'check',
      label: t('others.also', { addresses }),
      hint: t('others.also.help'),
    } as const;
    return [{ key: 'model', kind: 'choice', label: t('field.model'), choices }, ...(addresses ? [also] : [])];
  };
  openDialog(
    t('others.chooseTitle', { address }),
    (close) =>
      html`<p class="muted">
          ${t(fitting.length > 0 ? 'others.chooseHelp' : 'others.noModel', { line: lineLabel(heard) })}
        </p>
        ${form({
          fields,
          async submit(values) {
            const chosen = fitting.find(({ model }) => model === values.model);
            if (!chosen) return fail({ code: 'not-a-choice' });
            const { model, line } = chosen;
            const addresses = [address, ...(values.also ? alikeFor(model) : [])].sort((a, b) => a - b);
            return add(
              model,
              addresses.map((each) => ({ bus, address: each, line })),
            );
          },
          submitLabel: t('add.submit'),
          close,
        })}`,
  );
}
