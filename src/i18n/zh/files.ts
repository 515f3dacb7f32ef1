import type { files as english } from '../en/files';
import type { Chinese } from '../translation';

export const files: Chinese<typeof english> = {
  'problem.archive-busy': '本标签页或其他标签页正在导出、导入、备份或删除。请等待完成。',
  'problem.nothing-to-export': '尚无可导出的读数，或所选范围内没有读数。',
  'problem.export-failed': '无法写入文件。已存读数未受影响。（{detail}）',
  'problem.export-too-large': '导出数据过多，一个文件容纳不下。请减少仪表或缩短时间范围。',
  'problem.file-unreadable': '无法读取文件。请关闭正在写入该文件的程序，然后重新选择。（{detail}）',
  'problem.file-too-large': '文件本身或解压后超过 {gigabytes} GB。请将其拆分。',
  'problem.import-bad-time': '{file} 第 {line} 行：“{text}”不是日期和时间，或年月日顺序与其他日期不一致。',
  'problem.import-skipped-time':
    '{file} 第 {line} 行：本机时区中不存在“{text}”，因为当时时钟已拨快。请选择记录仪所用的时区偏移。',
  'problem.import-bad-number': '{file} 第 {line} 行：“{text}”不是数字。',
  'problem.import-bad-quality':
    '{file} 第 {line} 行：“{text}”不是有效的质量标记。请使用 good、maintenance、out-of-spec、check 或 failure。',
  'problem.import-no-quality':
    '{file} 第 {line} 行：质量为空。请使用 good、maintenance、out-of-spec、check 或 failure。',
  'problem.import-no-name': '{file} 第 {line} 行：缺少仪表或通道，或名称超过 200 个字符。',
  'problem.import-extra-cell':
    '{file} 第 {line} 行：“{text}”超出了最后一列。含逗号的小数或名称可能需要加引号。',
  'problem.import-bad-quotes': '{file} 第 {line} 行：引号未闭合，或引号后还有文字。',
  'problem.import-long-line': '{file} 第 {line} 行：该行超过 {max} 个字符。',
  'problem.import-bad-encoding':
    '{file} 第 {line} 行：文本不是有效的 {encoding} 编码。请将文件另存为 UTF-8。',
  'problem.import-no-table': '{file} 的前 200 行中没有表格。需要一列日期时间和一列数值。',
  'problem.import-not-text': '{file} 不是文本文件。请另存为 CSV。',
  'problem.import-empty': '文件中没有读数。',
  'problem.import-is-backup': '这是 Probebook 备份。请在“从备份恢复”中选择它。',
  'problem.import-workbook': '这是电子表格工作簿。请先另存为 CSV。',
  'problem.import-bad-zip': 'ZIP 文件已损坏、已加密或超过 4 GB。请解压后导入其中的文件。',
  'problem.import-unanswered': '此文件有多种可能的读取方式。',
  'problem.import-too-many-channels': '文件中的通道超过 {max} 个。请检查仪表列和通道列。',
  'problem.import-cut-line':
    '{file} 第 {line} 行：文件在该行中途结束，内容不完整。请重新复制或导出，或跳过该行。',
  'problem.import-demo': '此文件由演示模式导出，其中的读数是模拟的。',
  'problem.import-which-site':
    '文件中的“{site}”有“{name}”，本机也有。每台电脑都有同名站点。这是同一地点吗？在您选择之前不会导入任何内容。',
  'problem.sites-changed': '站点在此期间已更改。请重试。',
  'problem.too-many-sites': '文件中的新站点超过 {max} 个。请检查 site 列，或拆分文件。',
  'problem.import-too-many-moves': '文件中“{name}”更换站点超过 {max} 次。请检查 site 列和 serial 列。',
  'problem.import-too-many-instruments': '文件中的新仪表超过 {max} 台。请检查仪表列，或拆分文件。',
  'problem.import-too-many-files': 'ZIP 文件中的表格超过 {max} 个。请将其拆分。',
  'problem.import-too-many-columns': '{file} 的列数超过 {max}。请删除不需要的列。',
  'problem.import-blank-lines': '{file} 的大部分是空行或空单元格（上限为 {max} 行）。请将其删除。',
  'problem.import-timeless-lines': '{file} 中有超过 {max} 行没有可读取的时间。请确认文件是否正确。',
  'problem.import-swollen-zip':
    'ZIP 文件解压后超过其自身大小的 {max} 倍。如其中确有读数，请解压后导入其中的文件。',
  'problem.backup-swollen': '备份已损坏：解压后的内容远超同等大小的备份所能容纳的数据。未恢复任何数据。',
  'problem.backup-demo':
    '此备份在演示模式中创建，其读数和校准均为模拟数据。未恢复任何数据。可在标记其仪表后恢复，但不含报警、批次、备注、标准物质和快照。',
  'problem.backup-part-demo': '除真实数据外，此备份还包含演示模式的模拟仪表：{names}。未恢复任何数据。',
  'problem.backup-bad-record': '备份已损坏：记录 {record} 不完整。未恢复任何数据。（{detail}）',
  'problem.backup-foreign': '这不是 Probebook 备份。未恢复任何数据。',
  'problem.backup-newer': '此备份由较新版本的 Probebook 创建。请更新应用后重试。未恢复任何数据。',
  'problem.backup-damaged': '备份已损坏或不完整。请从原处重新复制。未恢复任何数据。（{detail}）',
  'problem.undo-failed':
    '导入已中止，已添加的数据暂时无法撤销。请释放磁盘空间并重新加载页面，届时会自动撤销。（{detail}）',
};
