import type { sites as english } from '../en/sites';
import type { Russian } from '../translation';

export const sites: Russian<typeof english> = {
  'site.label': 'Объект',
  'site.numbered': 'Объект {number}',
  'adapter.label': 'Адаптер',
  'adapter.numbered': 'Адаптер {number}',
  'adapter.prefix': '{name}: ',
  'gap.left-site': 'Переход на другой объект',
  'gap.in-doubt': 'Возможно, другой экземпляр',
  'alarms.end.left-site': 'переход на другой объект',
  'newer.kind.sites': 'объекты',
  'problem.merge-different': 'Это разные приборы: не совпадает модель или серийный номер.',
};
