import type { reviewExport as english } from '../en/review-export';
import type { Chinese } from '../translation';

export const reviewExport: Chinese<typeof english> = {
  'problem.review-unsigned': '请填写姓名和原因。',
  'problem.review-empty-period': '时段的结束必须晚于开始。',
  'problem.review-bad-pairs': '每个偏移量都需要各自的数值，且数值必须递增。',
  'problem.review-gone': '该标记或修正已被撤回或移除。未作任何更改。',
  'problem.review-twice': '该时段的一部分已有同类修正。请先将其撤回。',
  'problem.review-bad-criteria': '每个限值都需要不小于 0 的数值或百分比，且任一等级都不能比前一等级更严格。',
  'problem.export-all-left-out': '所选范围内没有符合所选质量的读数。',
  'export.dataset': '导出数据集',
  'export.datasetHint':
    '数据集是供 R 或 pandas 使用的一个 zip 文件：包含读数，以及仪表、校准、巡检、修正、备注和缺口的表格。',
  'export.everyChannel': '全部通道',
  'export.noChannel': '请至少选择一个通道。',
  'export.quality': '质量',
  'export.quality.all': '全部读数',
  'export.quality.usable': '排除错误和故障读数',
  'export.quality.good': '仅正常读数',
  'export.qualityHint.all': '包括存疑、已标记和故障的读数。',
  'export.qualityHint.usable': '保留存疑的读数，例如缓冲液中的读数。',
  'export.qualityHint.good': '不含存疑或已标记的读数。',
  'export.layout.periods': '平均值、最小值和最大值',
  'export.layoutHint.tidy': '原始值和修正值，附标记和等级。',
  'export.layoutHint.wide': '原始值，不含修正和标记。',
  'export.layoutHint.periods': '按每个时段的修正值计算。',
  'export.period': '时段',
};
