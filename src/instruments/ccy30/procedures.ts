import { appCorrectionProcedures } from '../procedures/correction';
import { decimalsOf, rangeOf } from './range';

/** It has no calibration registers. */
export const procedures = appCorrectionProcedures(
  [{ id: 'pressure', decimals: (_unit, options) => decimalsOf(rangeOf(options)) }],
  rangeOf,
);
