import type { problems as english } from '../en/problems';
import type { Chinese } from '../translation';

export const problems: Chinese<typeof english> = {
  'problem.no-reply': '无应答。请检查供电和接线。',
  'problem.echo-only': '无应答：只收到转换器的回显。请检查仪表的供电和接线。',
  'problem.garbled': '收到的应答已损坏。请检查接线，并确认没有其他仪表使用此地址。',
  'problem.line-busy': '线路空闲时间始终太短，无法发送请求。',
  'problem.echo-unknown': '收到的内容与请求相同，可能是应答，也可能是转换器的回显。请读取该值加以确认。',
  'problem.refused': '仪表拒绝了请求：{meaning}（异常码 {exception}）。',
  'problem.odd-reply':
    '应答完整，但不符合 Modbus 标准：{oddity}。请向厂家询问标准 Modbus RTU 模式或新版固件。',
  'problem.took-other-value': '仪表应答称其采用了 {value}，而不是所发送的值。它可能对此设置做了限幅或取整。',
  'problem.port-lost': '转换器已被拔出或停止工作。',
  'problem.line-unsupported': '此转换器不支持该波特率或校验方式。',
  'problem.implausible': '应答内容与此仪表不符，已丢弃。',
  'problem.replaced': '在此地址应答的是另一台仪表，不会以此名称记录数据。',
  'problem.not-connected': '未连接转换器。请在工作台点击“连接转换器”。',
  'problem.other-tab':
    '总线正由另一个标签页使用。请在那里操作，或将其关闭，由本标签页接管。这里仍可导出已存数据。',
  'problem.unsupported-browser':
    '此浏览器不支持 Web Serial，无法访问转换器。请在笔记本或台式机上使用 Chrome 或 Edge。Firefox 从 151 版起支持 Web Serial，但 Probebook 未在其中试用过。演示和已存数据在这里仍可使用。',
  'problem.insecure-origin':
    '此页面未通过安全连接加载，浏览器不允许它访问转换器。请通过 HTTPS 或 localhost 打开 Probebook。',
  'problem.chooser-dismissed':
    '未选择转换器。如果列表中没有您的转换器，请重新插拔或换一个 USB 口；在 Windows 上可能需要安装驱动（CH340、CP210x 或 FTDI）。',
  'problem.chooser-blocked': '浏览器阻止了转换器列表。请在网站设置中允许使用串口，或联系此电脑的管理员。',
  'problem.port-will-not-open':
    '无法打开串口。请确认转换器已插好，并关闭占用它的其他程序。在 Linux 上，用户须属于 dialout 组；brltty 可能占用 CH340 转换器；Snap 版浏览器需连接 raw-usb 接口。（{detail}）',
  'problem.adapter-missing': '转换器未插入，或浏览器已不再允许使用它。',
  'problem.adapter-ambiguous': '此电脑用过多个相同的转换器，Probebook 无法判断哪一个连接着这些仪表。',
  'problem.not-a-number': '请输入数字，如 2.5 或 2,5。',
  'problem.ambiguous-comma': '该逗号可能是千位分隔符，也可能是小数点。千位请不要加逗号，小数请用小数点。',
  'problem.out-of-range': '请输入 {min} 至 {max} 的数字。',
  'problem.not-whole': '请输入 {min} 至 {max} 的整数。',
  'problem.not-a-choice': '请从给出的值中选择。',
  'problem.range-reversed': '量程上限必须高于下限。',
  'problem.name-empty': '请输入名称。',
  'problem.name-too-long': '名称最多 {max} 个字符。',
  'problem.name-taken': '工作台或存档中已有名为“{name}”的仪表。导出文件按名称区分仪表。',
  'problem.place-taken': '工作台上此地址已有“{name}”。',
  'problem.no-such-instrument': '此仪表不在工作台上。',
  'problem.storage-failed': '浏览器存储出错。请释放磁盘空间，并确认允许此网站存储数据。（{detail}）',
  'problem.storage-newer':
    '已存数据由较新版本的 Probebook 保存，未作任何改动。请关闭所有 Probebook 标签页，联网后重新打开。',
  'problem.cancelled': '已取消。',
  'problem.internal': 'Probebook 发生内部错误。请刷新页面，已存数据不受影响。（{detail}）',

  'oddity.swapped-crc': 'CRC 的两个字节顺序颠倒',
  'oddity.wide-count': '字节数字段占两个字节，而不是一个',
  'oddity.count': '字节数与数据不符',
  'oddity.length': '数据长度与请求的不符',
  'oddity.function': '功能码与请求的不同',
  'oddity.address': '地址与请求的不同',
  'oddity.refusal': '这是一个没有正确异常码的拒绝应答',
  'oddity.acknowledgement': '未复述所写入的内容',
  'exception.1': '非法功能码',
  'exception.2': '非法数据地址',
  'exception.3': '非法数据值',
  'exception.4': '设备故障',
  'exception.5': '已确认，仍在处理',
  'exception.6': '设备忙',
  'exception.8': '存储器奇偶校验错误',
  'exception.10': '网关路径不可用',
  'exception.11': '网关目标设备无响应',
  'exception.other': '无标准含义',
};
