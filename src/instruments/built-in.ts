import { ccy30 } from './ccy30/driver';
import type { BuiltInDriver } from './driver';
import { it21 } from './it21/driver';
import { orp8002, ph8002 } from './sinomeasure/8002/driver';
import { turbidityProbe } from './yosemitech/turbidity/driver';
import { visifermDo } from './hamilton-arc/visiferm-do/driver';

export const BUILT_IN: readonly BuiltInDriver[] = [ph8002, orp8002, visifermDo, it21, turbidityProbe, ccy30];
