import { SIMULATORS } from '../../src/simulator/registry';
import type { VirtualClock } from './virtual-clock';

/** One simulator of each of five makes at its factory settings, by model. */
export function five(clock: VirtualClock, addresses = [1, 2, 3, 4, 5], turnaroundMs = 30) {
  const at = (index: number) => ({ address: addresses[index], turnaroundMs });
  return {
    'ph-8002': SIMULATORS['ph-8002'].build(clock, { ...at(0), process: { ph: 7.43 } }),
    'visiferm-do': SIMULATORS['visiferm-do'].build(clock, at(1)),
    it21: SIMULATORS.it21.build(clock, { ...at(2), process: { ph: 6.5 } }),
    turbidity: SIMULATORS.turbidity.build(clock, at(3)),
    ccy30: SIMULATORS.ccy30.build(clock, at(4)),
  };
}
