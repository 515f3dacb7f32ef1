/** Which calibration an instrument's changes found in force. A change's own record says only that it would end one. */
import { calibrationSpans, type CalibrationSpan } from '../../rules/calibration-status';
import type { BusContext } from '../context';
import { stored } from './stored';

type Context = Pick<BusContext, 'records'>;

async function spansOf(context: Context, id: string): Promise<CalibrationSpan[]> {
  const store = context.records('calibrations');
  const records = { readable: await stored(store.ofInstrument(id)), newer: await stored(store.newer()) };
  const changes = await stored(context.records('changes').all());
  return calibrationSpans(records, changes).filter(({ instrument }) => instrument === id);
}

export async function hasCalibrationInForce(context: Context, id: string): Promise<boolean> {
  const { record, newer } = (await spansOf(context, id)).at(-1) ?? {};
  return (record ?? newer) !== undefined;
}

/** The times of the changes that ended a calibration. */
export async function calibrationEndings(context: Context, id: string): Promise<number[]> {
  const spans = await spansOf(context, id);
  return spans
    .filter(({ record }, index) => record === undefined && spans[index - 1]?.record !== undefined)
    .map(({ from }) => from);
}
