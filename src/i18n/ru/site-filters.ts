import type { siteFilters as english } from '../en/site-filters';
import type { Russian } from '../translation';

export const siteFilters: Russian<typeof english> = {
  'sites.show': 'Показать',
  'sites.all': 'Все объекты',
  'sites.instrumentAt': '{name} ({site})',
  'sites.onlyAt': 'Только показания, снятые на объекте «{site}».',
  'sites.readingsAt': 'Показания объекта «{site}»',
  'sites.noReadings': 'На объекте «{site}» нет показаний.',
};
