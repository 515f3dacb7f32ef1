import type { Identity } from '../../../model/instrument';
import type { RegisterImage } from '../../register-image';
import { measurement, STATUS_NOT_READ, type Finding, type Measurement } from '../../status';
import { FAULT, ORDER } from '../registers';
import type { Unsettled } from '../warm-up';
import { REGISTER } from './registers';
import type { Word } from './words';

/** Each is undefined if its registers are missing. */
export interface TurbidityValues {
  readonly turbidity: number | undefined;
  readonly temperature: number | undefined;
  readonly wiperFault: boolean | undefined;
}

export function valuesIn(image: RegisterImage, { variant }: Identity): TurbidityValues {
  const float = (register: number): number | undefined =>
    image.registers(register, 2)?.float32(register, ORDER);
  const flag = image.registers(REGISTER.wiperFlag, 1);
  return {
    turbidity: float(REGISTER.turbidity),
    temperature: float(REGISTER.temperature),
    wiperFault: variant === 'wiper' && flag && flag.high(REGISTER.wiperFlag) === FAULT,
  };
}

function findingsOf(
  { turbidity, temperature, wiperFault }: TurbidityValues,
  unsettled?: Unsettled,
): Finding<Word>[] {
  // A probe that has not yet measured reads zero for its temperature too.
  const cold = temperature === 0;
  if (wiperFault) {
    // The temperature may stop with the measurement (inferred).
    const affects = { turbidity: 'failure', temperature: cold ? 'check' : 'out-of-spec' } as const;
    return [{ key: 'wiperFault', quality: 'failure', affects }];
  }
  if (wiperFault === undefined) return [STATUS_NOT_READ];
  const key = (turbidity ?? temperature) === 0 ? 'readsZero' : unsettled;
  if (!key) return [];
  return [{ key, quality: 'check', affects: { turbidity: 'check', temperature: cold ? 'check' : 'good' } }];
}

/** `unsettled` is what the earlier values show, which one reply cannot. */
export function measurementOf(values: TurbidityValues, unsettled?: Unsettled): Measurement {
  const { turbidity, temperature } = values;
  return measurement(
    [
      ...(turbidity === undefined ? [] : [{ channel: 'turbidity', value: turbidity, unit: 'NTU' }]),
      ...(temperature === undefined ? [] : [{ channel: 'temperature', value: temperature, unit: '°C' }]),
    ],
    findingsOf(values, unsettled),
  );
}
