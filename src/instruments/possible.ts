import { QUANTITIES, type BoundedQuantityId } from '../model/quantities';
import { fixedDecimals, type BoundedChannel } from './driver';

/** A channel that fails where its value cannot physically be. */
export function boundedChannel(id: BoundedQuantityId, decimals: number): BoundedChannel {
  const { units, sources } = QUANTITIES[id];
  return { ...fixedDecimals(id, decimals), possible: (unit) => units?.[unit], sources };
}
