import { decodeText } from '../../modbus/codec';
import type { Device } from '../device';
import { BLOCK } from './registers';

/** Oxygen, pH and the two conductivity sensors. All four have the same registers. */
const ARC_FIRMWARE = /^(ODO|EPH|CON|CPW)UM/;

export interface Firmware {
  readonly name: string;
  /** The byte of a register that holds the first of its two characters. */
  readonly textOrder: 'low' | 'high';
}

/** Undefined if it is no Arc sensor. */
export async function readFirmware(device: Device): Promise<Firmware | undefined> {
  const { bytes } = await device.read(BLOCK.firmwareName.start, BLOCK.firmwareName.count);
  // The byte order of text is only inferred from the manual, so the firmware name settles it.
  return (['low', 'high'] as const)
    .map((textOrder) => ({ name: decodeText(bytes, textOrder), textOrder }))
    .find(({ name }) => ARC_FIRMWARE.test(name));
}
