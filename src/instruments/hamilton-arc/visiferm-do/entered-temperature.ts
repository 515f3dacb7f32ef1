/**
 * No register says whether an external temperature is in force, and a restart ends it. So the app remembers
 * the sensor's count of restarts when one is entered, and takes it to be in force while that count stands.
 */
import type { Options } from '../../../model/instrument';
import type { Device } from '../../device';
import { BLOCK, ORDER } from '../registers';

/** The key in the instrument's options. */
export const ENTERED_AT = 'externalTemperatureAt';

/** Power-ups and watchdog resets. Empty if the sensor does not count them. */
export async function restarts(device: Device): Promise<string> {
  const { start, count } = BLOCK.counters;
  const counters = await device.readIfPresent(start, count);
  return counters ? `${counters.uint32(start, ORDER)} ${counters.uint32(start + 2, ORDER)}` : '';
}

/** Asks the sensor only for as long as the answer can be yes. */
export function watchEntered(): (device: Device, options: Options) => Promise<boolean> {
  let ended: Options[string] | undefined;
  return async (device, { [ENTERED_AT]: enteredAt }) => {
    if (enteredAt === undefined || enteredAt === ended) return false;
    const now = await restarts(device);
    if (now === enteredAt || now === '' || enteredAt === '') return true;
    ended = enteredAt;
    return false;
  };
}
