/** What sites and adapters are called on screen. With only one of a kind, it is not named. */
import { t } from '../../i18n/translate';
import type { AdapterState, AppState } from '../../model/bus-state';
import type { Site } from '../../model/site';
import { siteNumberIn } from '../../rules/sites';

export function siteName({ name }: Pick<Site, 'name'>): string {
  const number = siteNumberIn(name);
  return number === undefined ? name : t('site.numbered', { number });
}

export function adapterName({ number }: Pick<AdapterState, 'number'>): string {
  return t('adapter.numbered', { number });
}

/** To go before a message about one adapter. */
export function adapterPrefix(adapter: AdapterState, { adapters }: AppState): string {
  return adapters.length > 1 ? t('adapter.prefix', { name: adapterName(adapter) }) : '';
}

export function adapterOf({ adapters }: AppState, bus: string): AdapterState | undefined {
  return adapters.find(({ id }) => id === bus);
}
