/**
 * No register says whether an external temperature is in force, and a restart ends it. So the app remembers
 * the sensor's count of restarts when one is entered, and takes it to be in force while that count stands.
 */
import type { Registers } from '../../../modbus/codec';
import type { Options } from '../../../model/instrument';
import type { Device } from '../../device';
import { BLOCK, ORDER } from '../registers';

/** The key in the instrument's options. */
export const ENTERED_AT = 'externalTemperatureAt';

/** Power-ups and watchdog resets. Empty if the sensor does not count them. */
function restartsIn(counters: Registers | undefined): string {
  const { start } = BLOCK.counters;
  return counters ? `${counters.uint32(start, ORDER)} ${counters.uint32(start + 2, ORDER)}` : '';
}

export async function restarts(device: Device): Promise<string> {
  return restartsIn(await device.readIfPresent(BLOCK.counters.start, BLOCK.counters.count));
}

/** Without the counters, nothing shows that it has ended. */
export function isEntered({ [ENTERED_AT]: enteredAt }: Options, counters: Registers | undefined): boolean {
  if (enteredAt === undefined) return false;
  const now = restartsIn(counters);
  return now === enteredAt || now === '' || enteredAt === '';
}
