import type { siteFilters as english } from '../en/site-filters';
import type { Chinese } from '../translation';

export const siteFilters: Chinese<typeof english> = {
  'sites.show': '显示',
  'sites.all': '全部站点',
  'sites.instrumentAt': '{name}（{site}）',
  'sites.onlyAt': '仅限在“{site}”采集的读数。',
  'sites.readingsAt': '在“{site}”采集的读数',
  'sites.noReadings': '没有在“{site}”采集的读数。',
};
