/** Sections 1.5.2 and 2.9: blocks of 16 characters. */
import { decodeText } from '../../modbus/codec';
import { writeRegisters } from '../../modbus/request';
import type { SettingValues } from '../../model/change';
import type { Device } from '../device';
import type { WritableDevice } from '../configuration';
import { needed } from './fields';
import { readFirmware } from './firmware';
import { block, type ArcBlock } from './registers';

export type Texts = Readonly<Record<string, ArcBlock>>;

/** From the manual's register numbers. */
export function textBlocks(registers: Readonly<Record<string, number>>): Texts {
  return Object.fromEntries(Object.entries(registers).map(([key, register]) => [key, block(register, 8)]));
}

/** Those that the sensor refuses are left out. */
export async function readTexts(device: Device, texts: Texts): Promise<Record<string, string>> {
  const { textOrder } = needed(await readFirmware(device));
  const values: Record<string, string> = {};
  for (const [key, { start, count }] of Object.entries(texts)) {
    const registers = await device.readIfPresent(start, count);
    if (registers) values[key] = decodeText(registers.bytes, textOrder);
  }
  return values;
}

/** This memory lasts 10,000 writes, so a text that stays the same is not written. */
export async function writeTexts(
  device: WritableDevice,
  texts: Texts,
  wanted: SettingValues,
  before: SettingValues,
): Promise<void> {
  const { textOrder } = needed(await readFirmware(device));
  for (const [key, { start, count }] of Object.entries(texts)) {
    const text = wanted[key]?.toString().trim();
    if (text === undefined || text === before[key]) continue;
    const padded = text.padEnd(2 * count, '\0');
    const registers = Array.from({ length: count }, (_, index) => {
      const [first, second] = [padded.charCodeAt(2 * index), padded.charCodeAt(2 * index + 1)];
      return textOrder === 'low' ? first | (second << 8) : (first << 8) | second;
    });
    await device.write(writeRegisters(start, registers));
  }
}
