import { nothing } from 'lit';
import { loadWords, problemText } from '../../i18n/describe';
import type { CalibrationRecord } from '../../model/calibration';
import type { Result } from '../../model/problem';
import { app } from '../app';
import { banner } from '../parts/banner';
import { LivePart } from '../parts/element';
import { Query } from '../parts/query';
import './calibration.css';

async function readRecords(): Promise<Result<CalibrationRecord[]>> {
  const records = await app.calibration.records();
  const models = new Set(records.ok ? records.value.map(({ model }) => model) : []);
  await Promise.all([...models].map(loadWords));
  return records;
}

/** A part that shows stored records. */
export abstract class RecordsPart extends LivePart {
  // Removing an instrument closes its open records, when they are next read.
  private readonly records = new Query(this, { follows: ['calibrations', 'instruments'], read: readRecords });

  /** Oldest first, amendments included. */
  protected abstract show(records: readonly CalibrationRecord[]): unknown;

  protected override render(): unknown {
    const records = this.records.result;
    if (!records) return nothing;
    return records.ok ? this.show(records.value) : banner('danger', problemText(records.problem));
  }
}
