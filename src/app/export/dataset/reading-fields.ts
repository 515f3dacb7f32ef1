/** What the columns of a dataset's readings mean. */
import type { PERIOD_COLUMNS } from '../../../csv/period-writer';
import type { tidyColumns } from '../../../csv/tidy-writer';
import { QUALITIES } from '../../../model/reading';
import { GRADES } from '../../../model/review';
import { CHANNEL, INSTRUMENT, UNIT, type DatasetField } from './table';

const FLAGS =
  'QARTOD’s numbers. 1: the quality is good and no review has flagged it, which does not say that it was reviewed. 3: suspect. 4: bad or failed. 9: no value.';

const SHARED = {
  instrument: INSTRUMENT,
  unit: UNIT,
  site: ['string', 'Where it was measured.'],
  computed: ['boolean', 'Whether Probebook worked the value out from other channels.'],
} as const;

export const READING_FIELDS: Readonly<Record<ReturnType<typeof tidyColumns>[number], DatasetField>> = {
  ...SHARED,
  time: [
    'datetime',
    'When it was read, with the offset from UTC. For an archive period, when its first reading was.',
  ],
  channel: [
    'string',
    `${CHANNEL[1]} With an archive period it holds each period’s mean, and channels ending in _min and _max its extremes.`,
  ],
  value: ['number', 'As logged. Empty for a fault code.'],
  quality: [QUALITIES, 'As logged, by NAMUR NE 107. With check, the probe was being calibrated or serviced.'],
  model: ['string', 'The instrument’s model.'],
  serial: ['string', 'Its serial number.'],
  calibration: ['string', 'The record in force, in calibrations.csv.'],
  calibration_outcome: ['string', 'That record’s outcome as last amended.'],
  corrected: [
    'number',
    'The value after the corrections in corrections.csv. The same as value where there is none.',
  ],
  flag: ['integer', FLAGS],
  grade: [
    GRADES,
    'The size of its corrections, by criteria.csv. Empty without a correction or without criteria.',
  ],
};

export const PERIOD_FIELDS: Readonly<Record<(typeof PERIOD_COLUMNS)[number], DatasetField>> = {
  ...SHARED,
  time: ['datetime', 'The start of the period.'],
  until: ['datetime', 'The first moment after the period.'],
  channel: CHANNEL,
  mean: ['number', 'Of the corrected values that count, each with the same weight. Empty if none does.'],
  minimum: ['number', 'The least of them, or of the minima of their archive periods.'],
  maximum: ['number', 'The greatest of them, or of the maxima of their archive periods.'],
  count: ['integer', 'The readings that count.'],
  left_out: ['integer', 'The readings that do not. The package’s description says which.'],
  quality: [QUALITIES, 'The worst among those that count, by NAMUR NE 107.'],
  flag: ['integer', `The worst among those that count. ${FLAGS}`],
  grade: [GRADES, 'The worst among those that count, by criteria.csv. Empty if none has a grade.'],
};
