/** What kind of sensor a unit has. */
import type { Device } from '../device';
import { REGISTER } from './registers';

/** The manual's PR, PA and PAA, by their codes. */
const KINDS = ['gauge', 'sealed', 'absolute'] as const;

type SensorKind = (typeof KINDS)[number] | 'unknown';

/** Firmware that does not name itself does not tell. */
export async function readSensorKind(device: Device, firmware: string | undefined): Promise<SensorKind> {
  const mode = firmware === undefined ? undefined : await device.readIfPresent(REGISTER.pressureMode, 1);
  return (mode && KINDS[mode.low(REGISTER.pressureMode) & 0x0f]) ?? 'unknown';
}
