import type { CalibrationRecord } from '../model/calibration';
import type { RoundProbe, RoundView } from '../model/round';

/** The names of the probes that were chosen for a round, and have none of these records. */
export function withoutRecord(records: readonly CalibrationRecord[]): string[] {
  const names = records.find(({ rack, altered }) => rack && !altered)?.rack?.names ?? [];
  return names.filter((_, place) => !records.some(({ rack }) => rack?.place === place));
}

/** With no dip left, those that refused their adjustment keep the round from its verdicts until the user decides. */
export function awaitingDecision({ dip, probes }: RoundView): RoundProbe[] {
  return dip ? [] : probes.filter(({ state }) => state === 'refused');
}
