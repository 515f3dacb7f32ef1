import { newId } from '../model/id';
import type { Instrument } from '../model/instrument';
import type { ChangeRecord, AppChange } from '../model/change';

/** A change to how the app works out an instrument's values. It sends nothing, and as a rule ends a calibration. */
export function appChangeRecord({ id, model }: Instrument, time: number, change: AppChange): ChangeRecord {
  return {
    ...change,
    id: newId(),
    time,
    updatedAt: time,
    instrument: id,
    model,
    after: change.wanted,
    outcome: 'verified',
    frames: [],
    endsCalibration: change.endsCalibration ?? true,
  };
}
