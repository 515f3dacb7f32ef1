/** The adapter that the bus tools work on. The choice carries over from one of their screens to the next. */
import { nothing } from 'lit';
import { t } from '../../i18n/translate';
import type { AdapterState, AppState } from '../../model/bus-state';
import { app } from '../app';
import { select } from '../parts/controls';
import { adapterName, adapterOf, adapterPrefix } from '../parts/places';

let chosen = '';

export function chosenAdapter(state: AppState): AdapterState {
  return adapterOf(state, chosen) ?? state.adapters[0];
}

function chooseAdapter(bus: string): void {
  chosen = bus;
  app.changed();
}

/** Nothing with one adapter. */
export function adapterSelect(state: AppState, bus: string, choose = chooseAdapter): unknown {
  if (state.adapters.length === 1) return nothing;
  const names = new Map(state.adapters.map((each) => [each.id, adapterName(each)]));
  return select({
    id: 'tools-adapter',
    label: t('adapter.label'),
    choices: [...names.keys()],
    value: bus,
    text: (id) => names.get(id) ?? '',
    choose,
  });
}

/** To go before a title or a button that is about one of the present site's buses. */
export function busPrefix(bus: string): string {
  const { state } = app;
  const adapter = state && adapterOf(state, bus);
  return adapter ? adapterPrefix(adapter, state) : '';
}
