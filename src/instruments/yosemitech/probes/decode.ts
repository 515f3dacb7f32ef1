import type { Quality } from '../../../model/reading';
import type { RegisterImage } from '../../register-image';
import {
  measurement,
  NEEDS_START,
  STATUS_NOT_READ,
  type Finding,
  type Measurement,
  type Value,
} from '../../status';
import { FAULT, ORDER } from '../registers';
import type { Glimpse, Unsettled } from '../warm-up';
import type { ProbeLayout } from './registers';
import type { Word } from './words';

export interface ProbeValues extends Glimpse {
  /** Those whose registers are there. */
  readonly values: readonly Value[];
  /** 0 for a model that has none. Undefined if its register is missing. */
  readonly flag: number | undefined;
}

export function valuesIn(image: RegisterImage, layout: ProbeLayout): ProbeValues {
  const floatAt = (register: number): number | undefined =>
    image.registers(register, 2)?.float32(register, ORDER);
  // Zero, or a little less, is a true value only where the main one is down there too.
  const isGiven = (float: number): boolean =>
    float > 0 || (float > -0.5 && (floatAt(layout.values[0].register) ?? 1) <= 0);
  const values = layout.values.flatMap(({ channel, register, unit, scale = 1, onlyWith }): Value[] => {
    const float = floatAt(register);
    if (float === undefined || (onlyWith && !isGiven(float))) return [];
    // No 32-bit float needs more digits, and the product must not gain any.
    return [{ channel, value: Number((scale * float).toPrecision(9)), unit }];
  });
  const valueOf = (id: string): number | undefined => values.find(({ channel }) => channel === id)?.value;
  const flag = layout.flag ? image.registers(layout.flag.register, 1)?.high(layout.flag.register) : 0;
  return {
    values,
    flag,
    value: valueOf(layout.values[0].channel),
    temperature: valueOf('temperature'),
    wiperFault: layout.flag?.fault === 'wiperFault' && flag === FAULT,
  };
}

/** What one reply shows by itself. A probe that has not yet measured may read zero for its temperature too. */
function readsZero({ value, temperature }: ProbeValues, { settling }: ProbeLayout): boolean {
  if (value === undefined) return temperature === 0;
  return value === 0 && (!settling.mayBeZero || temperature === 0);
}

function findingsOf(seen: ProbeValues, layout: ProbeLayout, unsettled?: Unsettled): Finding<Word>[] {
  const finding = (key: Word, quality: Quality, temperature: Quality): Finding<Word> => ({
    key,
    quality,
    affects: {
      ...Object.fromEntries(layout.values.map(({ channel }) => [channel, quality])),
      temperature: seen.temperature === 0 ? 'check' : temperature,
    },
  });
  if (seen.flag === undefined) return [STATUS_NOT_READ];
  if (layout.flag && seen.flag === FAULT) {
    const { fault } = layout.flag;
    // The temperature may stop with the measurement (inferred).
    return [finding(fault, 'failure', fault === 'rangeFault' ? 'good' : 'out-of-spec')];
  }
  const key = readsZero(seen, layout) ? 'readsZero' : unsettled;
  return [
    ...(seen.flag === 0 ? [] : [finding('unknownFlag', 'out-of-spec', 'good')]),
    ...(key
      ? [finding(key === 'readsZero' && layout.start === 'write' ? NEEDS_START : key, 'check', 'good')]
      : []),
  ];
}

const MIXED_UP: Finding<Word> = { key: 'mixedUp', quality: 'check' };

/** `unsettled` is what the earlier values show, which one reply cannot. */
export function measurementOf(seen: ProbeValues, layout: ProbeLayout, unsettled?: Unsettled): Measurement {
  // Where all replies are of one length, one that is sent twice or very late can answer another read.
  const alike = layout.reads.every(({ count }) => count === 2);
  const numbers = seen.values
    .map(({ value }) => value)
    .filter((value) => value !== 0 && !Number.isNaN(value));
  const repeats = alike && new Set(numbers).size < numbers.length;
  return measurement(seen.values, [...findingsOf(seen, layout, unsettled), ...(repeats ? [MIXED_UP] : [])]);
}
