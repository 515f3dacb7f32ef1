/** Every value but text is 32 bits in a pair of registers, the low register first. */
import { writeRegisters, type Request } from '../../modbus/request';
import { checkNumber } from '../../rules/fields';
import { unwrap } from '../../model/problem';
import type { Device } from '../device';
import { ORDER, type ArcBlock } from './registers';

export const UINT32 = { min: 0, max: 0xffff_ffff, whole: true } as const;

/** A block's values, counted from 0. */
export interface Pairs {
  readonly uint: (index: number) => number;
  readonly float: (index: number) => number;
}

/** Undefined if the sensor refuses the block. */
export async function readPairs(device: Device, { start, count }: ArcBlock): Promise<Pairs | undefined> {
  const registers = await device.readIfPresent(start, count);
  return (
    registers && {
      uint: (index) => registers.uint32(start + 2 * index, ORDER),
      float: (index) => registers.float32(start + 2 * index, ORDER),
    }
  );
}

/** The first value of a block, among the words of a write from the console. */
export function writtenUint(written: ReadonlyMap<number, number>, { start }: ArcBlock): number | undefined {
  const [low, high] = [written.get(start), written.get(start + 1)];
  return low === undefined || high === undefined ? undefined : high * 0x10000 + low;
}

export type RegisterPair = readonly [low: number, high: number];

export function uint(value: unknown): RegisterPair {
  const whole = unwrap(checkNumber(Number(value), UINT32));
  return [whole & 0xffff, whole >>> 16];
}

export function float(value: unknown): RegisterPair {
  const view = new DataView(new ArrayBuffer(4));
  view.setFloat32(0, Number(value));
  return uint(view.getUint32(0));
}

export function writePairs({ start }: ArcBlock, ...pairs: RegisterPair[]): Request {
  return writeRegisters(start, pairs.flat());
}
