import type { AppChange } from '../model/change';
import { appChangeRecord } from '../rules/changes';
import type { Instrument } from '../model/instrument';
import { ProblemError } from '../model/problem';
import { storageProblem } from '../storage/database';
import type { BusContext } from './context';

export async function recordAppChange(
  context: Pick<BusContext, 'clock' | 'records'>,
  instrument: Instrument,
  change: AppChange,
): Promise<void> {
  await context
    .records('changes')
    .put(appChangeRecord(instrument, context.clock.wallTime(), change))
    .catch((error: unknown) => {
      throw new ProblemError(storageProblem(error));
    });
}
