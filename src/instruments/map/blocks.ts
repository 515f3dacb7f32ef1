/** Which requests read a map's values. */
import {
  MAX_COUNT,
  readCoils,
  readDiscreteInputs,
  readHoldingRegisters,
  readInputRegisters,
  type Request,
} from '../../modbus/request';
import {
  spanOf,
  widthOf,
  type Coding,
  type Layout,
  type MapRegister,
  type Span,
} from '../../model/register-map';
import type { Device } from '../device';
import { wordsIn, type RegisterBlock } from '../register-image';
import { decode } from './values';

interface ChannelSpan extends Span {
  readonly channels: readonly MapRegister[];
}

const READS = { 1: readCoils, 2: readDiscreteInputs, 3: readHoldingRegisters, 4: readInputRegisters };

/** Up to this many unwanted registers take less time on the wire than another request would. */
const LONGEST_BRIDGE = 12;

export function requestFor({ function: code, start, count }: Span): Request {
  return READS[code](start, count);
}

export async function readBlock(device: Pick<Device, 'ask'>, span: Span): Promise<RegisterBlock> {
  const { function: code, start, count } = span;
  return { function: code, start, count, data: await device.ask(requestFor(span)) };
}

export async function readWords(device: Pick<Device, 'ask'>, span: Span): Promise<number[]> {
  return wordsIn(await readBlock(device, span));
}

export type ReadSetting = (device: Device, register: MapRegister) => Promise<number | string>;

/** Text is read `piece` registers at a time. A number is never cut, since it could change in between. */
export async function readValue(device: Device, coding: Coding, piece: number): Promise<number | string> {
  const whole = spanOf(coding);
  const step = coding.type === 'text' ? piece : whole.count;
  const words: number[] = [];
  while (words.length < whole.count) {
    const count = Math.min(step, whole.count - words.length);
    words.push(...(await readWords(device, { ...whole, start: whole.start + words.length, count })));
  }
  return decode(coding, words);
}

function addresses(from: number, count: number): number[] {
  return Array.from({ length: Math.max(count, 0) }, (_, index) => from + index);
}

/** Neighbours share a request. A request never covers an address that the map does not list as readable. */
export function planBlocks({
  registers,
  longestRead,
}: Pick<Layout, 'registers' | 'longestRead'>): ChannelSpan[] {
  const listed = new Set(
    registers
      .filter(({ access }) => access !== 'write')
      .flatMap((each) => addresses(each.address, widthOf(each)).map((at) => `${each.function}:${at}`)),
  );
  const channels = registers
    .filter(({ kind }) => kind === 'channel')
    .sort((a, b) => a.function - b.function || a.address - b.address);
  const blocks: ChannelSpan[] = [];
  for (const channel of channels) {
    const last = blocks.at(-1);
    if (last?.function === channel.function) {
      const gap = channel.address - last.start - last.count;
      const count = Math.max(last.count, channel.address + widthOf(channel) - last.start);
      const joins =
        count <= (longestRead ?? MAX_COUNT[last.function]) &&
        gap <= LONGEST_BRIDGE &&
        addresses(last.start + last.count, gap).every((at) => listed.has(`${last.function}:${at}`));
      if (joins) {
        blocks.splice(-1, 1, { ...last, count, channels: [...last.channels, channel] });
        continue;
      }
    }
    blocks.push({ ...spanOf(channel), channels: [channel] });
  }
  return blocks;
}
