import type { Instrument } from '../model/instrument';

/** It has turned out to be another entry's unit, and is kept only so that older files find their way there. */
export function isMergedAway({ handovers }: Pick<Instrument, 'handovers'>): boolean {
  return handovers?.some(({ from, until }) => from === undefined && until === undefined) ?? false;
}
