import type { siteFiles as english } from '../en/site-files';
import type { Chinese } from '../translation';

export const siteFiles: Chinese<typeof english> = {
  'bus.adapterAway': '此转换器未连接。请在工作台连接。',
  'bus.repliesHeard': '已监听到的应答',
  'bus.repliesDropped': '无法确定请求的应答',
  'import.newSites': '新增站点：{names}。',
  'backup.site.start': '备份单个站点',
  'backup.site.help':
    '供同事使用：包含该站点的仪表、读数和校准记录，不含其他站点的任何内容。它不能代替完整备份。',
  'backup.site.which': '要备份的站点',
  'backup.site.submit': '备份',
  'backup.site.done': { other: '已备份“{name}”：{count} 条读数，以及相应的仪表和记录。' },
};
