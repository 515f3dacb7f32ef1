import { ok } from '../../model/problem';
import { plainReader } from '../reader';
import { holding } from '../register-image';
import { measurement, type Finding } from '../status';
import { pressure, rangeOf } from './range';
import { REGISTER } from './registers';
import type { Word } from './words';

export const reader = plainReader({
  reads: () => [holding(REGISTER.counts, 1)],
  decode(image, { options }) {
    const counts = image.registers(REGISTER.counts, 1)?.int16(REGISTER.counts);
    if (counts === undefined) return ok(measurement([], []));
    const range = rangeOf(options);
    const findings: Finding<Word>[] = [];
    if (counts < 0) findings.push({ key: 'underRange', quality: 'out-of-spec' });
    if (counts > range.fullScale) findings.push({ key: 'overRange', quality: 'out-of-spec' });
    return ok(
      measurement([{ channel: 'pressure', value: pressure(counts, range), unit: range.unit }], findings),
    );
  },
});
