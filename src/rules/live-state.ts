import { onBus, samePlace, type Place } from '../model/line';
import { isAnswer } from '../model/problem';
import type { LiveInstrument, Diagnosis, BusState, SearchState } from '../model/bus-state';

const MIN_FRESH_MS = 3000;

export function staleAfterMs(periodMs: number): number {
  return Math.max(MIN_FRESH_MS, 1.5 * periodMs + 2000);
}

/** Whether the value on screen may be trusted to be the present one. */
export function isFresh({ latest, gap, periodMs }: LiveInstrument, now: number): boolean {
  if (!latest || gap) return false;
  // Either way, because the clock can be set back.
  return Math.abs(now - latest.time) <= staleAfterMs(periodMs);
}

/** Whether the bus is too busy to keep this instrument's interval. */
export function isLagging({ periodMs, achievedMs, gap }: LiveInstrument): boolean {
  return !gap && achievedMs !== undefined && periodMs > 0 && achievedMs > 1.15 * periodMs + 20;
}

/** By this part of a search, address 1 has been asked at every usual line setting. */
const LIKELY_PART = 0.3;

/** Whether a running search has gone so far without a find that the wiring is the likelier fault. */
export function isFruitless(search: SearchState): boolean {
  return search.phase === 'running' && search.found === 0 && search.fraction > LIKELY_PART;
}

/** What the last search found wrong, less the silence that an answering instrument on its bus disproves. */
export function searchDiagnoses(
  { id: bus, search }: BusState,
  bench: readonly LiveInstrument[],
): readonly Diagnosis[] {
  if (!search || search.phase === 'running') return [];
  const instruments = bench.filter(({ instrument }) => instrument.bus === bus);
  const answers = instruments.some(({ latest, gap, problem }) =>
    problem ? isAnswer(problem) || problem.code === 'register-ignored' : latest && !gap,
  );
  const isRead = (place: Place): boolean =>
    instruments.some(
      ({ instrument, latest, gap }) => latest && !gap && samePlace(instrument, onBus(bus, place)),
    );
  return search.diagnoses.filter((diagnosis) =>
    diagnosis.code === 'odd-replies'
      ? !isRead(diagnosis.place)
      : !answers || (diagnosis.code !== 'silence' && diagnosis.code !== 'echo-only'),
  );
}
