/** Which of two entries that are merged has the unit now. */
import type { Bench } from '../../bench/bench';
import type { Instrument } from '../../model/instrument';
import type { Stint } from '../../model/repair';
import { isImported } from '../../rules/imported-entries';

export function holderOf(
  bench: Bench,
  source: Instrument,
  target: Instrument,
  stints: readonly Stint[],
): Instrument {
  const signs: ((entry: Instrument) => unknown)[] = [
    (entry) => !isImported(entry),
    ({ id }) => bench.findStation(id)?.isLive,
    ({ state }) => state !== 'removed',
    ({ doubt }) => doubt?.of.some((id) => id === source.id || id === target.id),
    ({ id }) => stints.at(-1)?.instrument === id,
  ];
  const decisive = signs.find((sign) => Boolean(sign(source)) !== Boolean(sign(target)));
  return decisive?.(source) ? source : target;
}

/** The holder may have logged more than is stored yet. */
export function untilNow(
  stints: readonly Stint[],
  holder: string,
  heardAt: number | undefined,
  now: number,
): Stint[] {
  const last = stints.at(-1);
  if (heardAt === undefined) return [...stints];
  if (last?.instrument === holder)
    return [...stints.slice(0, -1), { ...last, until: Math.max(last.until, now + 1) }];
  return heardAt >= (last?.until ?? heardAt)
    ? [...stints, { instrument: holder, from: heardAt, until: now + 1 }]
    : [...stints];
}
