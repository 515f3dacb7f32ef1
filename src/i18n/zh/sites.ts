import type { sites as english } from '../en/sites';
import type { Chinese } from '../translation';

export const sites: Chinese<typeof english> = {
  'site.label': '站点',
  'site.numbered': '站点 {number}',
  'adapter.label': '转换器',
  'adapter.numbered': '转换器 {number}',
  'adapter.prefix': '{name}：',
  'gap.left-site': '已离开站点',
  'gap.in-doubt': '可能是另一台仪表',
  'alarms.end.left-site': '已离开站点',
  'newer.kind.sites': '站点',
  'problem.merge-different': '两者的型号或序列号不同，不是同一台仪表。',
};
