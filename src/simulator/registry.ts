import { CCY30 } from './ccy30';
import { IT21 } from './it21';
import type { SimulatedModel } from './model';
import { ORP_8002, PH_8002 } from './sinomeasure-8002';
import { TURBIDITY_PROBE } from './turbidity-probe';
import { VISIFERM_DO } from './visiferm';

/** By model id. The order gives the demo's addresses, which its database keeps, so a new model goes last. */
export const SIMULATORS = {
  'ph-8002': PH_8002,
  'visiferm-do': VISIFERM_DO,
  it21: IT21,
  turbidity: TURBIDITY_PROBE,
  ccy30: CCY30,
  'orp-8002': ORP_8002,
} satisfies Record<string, SimulatedModel>;
