/** How a dialog names the adapter that it acts on. */
import { t } from '../../i18n/translate';
import { fail, ok, type Result } from '../../model/problem';
import { app } from '../app';
import type { FormField, FormValues } from './form';
import { adapterName, adapterOf } from './places';

interface AdapterField {
  /** Empty with one adapter. */
  readonly fields: readonly FormField[];
  busIn(values: FormValues): Result<string>;
}

/** The site or its adapters can change under an open dialog. */
export function presentBus(bus: string | undefined): Result<string> {
  return bus !== undefined && app.state && adapterOf(app.state, bus)
    ? ok(bus)
    : fail({ code: 'adapter-changed' });
}

/** Offers the adapters that there are now, so that what is typed for one never goes to another. */
export function adapterField(): AdapterField {
  const choices = (app.state?.adapters ?? []).map((each) => ({ value: each.id, label: adapterName(each) }));
  const initial = choices[0]?.value;
  return {
    fields:
      choices.length > 1 ? [{ key: 'bus', kind: 'choice', label: t('adapter.label'), choices, initial }] : [],
    busIn: ({ bus }) => presentBus(bus === undefined ? initial : String(bus)),
  };
}
