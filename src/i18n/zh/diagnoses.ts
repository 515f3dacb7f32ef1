import type { diagnoses as english } from '../en/diagnoses';
import type { Chinese } from '../translation';

export const diagnoses: Chinese<typeof english> = {
  'diagnosis.silence': '线路无信号：没有任何应答。',
  'diagnosis.silence.next':
    '先检查仪表是否通电，再试着对调 A、B 线：各厂家标法不一，对调不会损坏设备。如仍无效，可能是地址或波特率被改过。',
  'diagnosis.echo-only': '只收到转换器自身的回显。',
  'diagnosis.echo-only.next': '转换器正常，但没有仪表应答。请依次检查供电、对调 A、B 线、核对地址。',
  'diagnosis.garbage': '有设备应答，但收到的都是乱码。',
  'diagnosis.garbage.next':
    '请检查波特率和校验方式，并确认 A、B 线未接反。线缆较长时，请在两端各接 120 Ω 终端电阻，加装偏置电阻，并连接信号地。',
  'diagnosis.babble': '线路上持续有噪声。',
  'diagnosis.babble.next':
    '请逐台断开仪表，找出自行发送数据的那一台。如果全部断开后仍有噪声，说明线路悬空，请加装偏置电阻。也可能是另一个主站在用其他波特率通信。',
  'diagnosis.other-master': '总线上有另一个主站。',
  'diagnosis.other-master.next':
    '有 PLC、记录仪或另一台电脑在发送请求，与 Probebook 的请求冲突。请将其断开，或把仪表从该总线上拆下。',
  'diagnosis.shared-address': '可能有两台仪表共用地址 {address}。',
  'diagnosis.shared-address.next':
    '只有此地址的应答损坏。新仪表的地址都是 1：请逐台连接，并为每台分配不同的地址。',
  'diagnosis.silent-instrument': '地址 {address} 无应答，其他地址有应答。',
  'diagnosis.silent-instrument.next': '请检查该仪表的供电和 A、B 线。如果改过地址或波特率，请重新查找。',
  'diagnosis.odd-replies': '地址 {address} 的应答完整，但不符合标准。',
  'diagnosis.odd-replies.next': '线路正常。此类应答中的数值不会被采用。帧监视器会说明每条应答的异常之处。',
  'diagnosis.bystander': '地址 {address} 对发给其他地址的请求回复拒绝。',
  'diagnosis.bystander.next':
    'Probebook 会跳过这些拒绝应答。如果其他仪表的应答损坏，说明两者发生冲突：请更新该设备的固件，或将其接到单独的总线。',
  'diagnosis.every-address': '有一台设备在所有地址上都应答。',
  'diagnosis.every-address.next':
    '该设备只显示一次，地址为 {address}。相同波特率的其他仪表可能因此找不到。请为其设置专用地址，或将其接到单独的总线。',
  'diagnosis.stray-bytes': '应答前后有杂散字节。',
  'diagnosis.stray-bytes.next':
    'Probebook 会跳过这些字节，读数不受影响。这通常说明线路空闲时悬空，加装偏置电阻即可解决。',
  'diagnosis.late-replies': '部分应答来得太迟。',
  'diagnosis.late-replies.next':
    'Probebook 不会把它们误作其他请求的应答，并已延长等待时间。如仍出现，请在仪表页面加大应答超时。',
};
