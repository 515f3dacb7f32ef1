import type { siteScreens as english } from '../en/site-screens';
import type { Chinese } from '../translation';

export const siteScreens: Chinese<typeof english> = {
  'site.title': '站点',
  'site.help': '每个站点有各自的仪表、转换器和报警。只读取当前站点。',
  'site.present': '（当前）',
  'site.place': '地点',
  'site.placeHint': '可选，如地址或坐标。',
  'site.note': '备注',
  'site.actions': '操作',
  'site.addTitle': '添加站点',
  'site.along': '{time} 以来读取的仪表属于新站点',
  'site.along.hint': '否则已读取的数据留在原站点，这些仪表将不再记录。',
  'site.edit': '编辑',
  'site.editTitle': '编辑{name}',
  'site.switch': '切换',
  'site.merge': '合并…',
  'site.mergeTitle': '将{name}并入另一站点',
  'site.mergeText':
    '{name}的仪表、读数和记录将归入另一站点。重名的位号会加上编号。不会删除任何数据，但无法撤销。',
  'site.mergeInto': '并入',
  'site.mergeSubmit': '合并',
  'site.backUp': '备份',
};
