import { fail, ok, type Result } from '../../../model/problem';
import type { RegisterImage } from '../../register-image';
import type { Finding, Measurement } from '../../status';
import { BLOCK } from '../registers';
import { judgeChannel, measurementOf, primaryIn, type JudgedChannel, type RawChannel } from '../status';
import { labelOf, temperatureUnit, UNNAMED, type SensorTexts } from './labels';
import { statusTables } from './status-bits';
import type { Word } from './words';

/** A unit's code has one bit set. Undefined for any other number. */
export function unitBit(code: number): number | undefined {
  const bit = Math.round(Math.log2(code));
  return 2 ** bit === code && code > 0 ? bit : undefined;
}

function judgeMain(raw: RawChannel, { name, unit: unitOf }: SensorTexts): JudgedChannel {
  const bit = unitBit(raw.unitCode);
  const text = unitOf(raw.unitCode);
  if (bit === undefined) return judgeChannel(raw, labelOf(name, '').channel, undefined);
  // The bit keeps values in different units apart, and claims nothing.
  const { channel, unit } = labelOf(name, text ?? `unit ${bit}`);
  const judged = judgeChannel(raw, channel, unit);
  const unnamed: Finding<Word> = { key: 'unitNotRead', quality: 'check', affects: { [channel]: 'check' } };
  return text === undefined ? { ...judged, findings: [...judged.findings, unnamed] } : judged;
}

export function decodeWith(image: RegisterImage, texts: SensorTexts): Result<Measurement> {
  const [main, temperature] = [primaryIn(image, BLOCK.mainChannel), primaryIn(image, BLOCK.temperature)];
  const degreesOf = ({ unitCode }: RawChannel): string | undefined =>
    temperatureUnit(texts.unit(unitCode) ?? '');
  // The two channels' replies have the same shape. Only the unit shows that one was taken for the other.
  if (main && degreesOf(main)) return fail({ code: 'implausible' });
  if (temperature && temperature.unitCode === main?.unitCode) return fail({ code: 'implausible' });
  const channels = main ? [judgeMain(main, texts)] : [];
  const id = channels[0]?.value.channel ?? UNNAMED;
  if (temperature) channels.push(judgeChannel(temperature, 'temperature', degreesOf(temperature), [id]));
  return ok(measurementOf(image, statusTables(id), channels));
}
