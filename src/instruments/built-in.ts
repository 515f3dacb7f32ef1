import { ccy30 } from './ccy30/manifest';
import type { BuiltInDriver } from './driver';
import { visifermDo } from './hamilton-arc/visiferm-do/manifest';
import { it21 } from './it21/manifest';
import { orp8002, ph8002 } from './sinomeasure/8002/manifest';
import { turbidityProbe } from './yosemitech/turbidity/manifest';

export const BUILT_IN: readonly BuiltInDriver[] = [ph8002, orp8002, visifermDo, it21, turbidityProbe, ccy30];
