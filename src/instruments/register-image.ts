/** Registers as they came off the line, whoever asked for them. */
import { decodeBits, Registers } from '../modbus/codec';
import type { Span } from '../model/register-map';

/** What one read covered, and the data of its reply. */
export interface RegisterBlock extends Span {
  readonly data: Uint8Array;
}

export function holding(start: number, count: number): Span {
  return { function: 3, start, count };
}

/** A coil counts as a word that is 0 or 1. */
export function wordsIn({ function: code, count, data }: RegisterBlock): number[] {
  if (code <= 2) return decodeBits(data, count).map(Number);
  const registers = new Registers(0, data);
  return Array.from({ length: count }, (_, index) => registers.uint16(index));
}

/** The blocks of one measurement. A value is never put together from two, since it could change in between. */
export class RegisterImage {
  /** Oldest first. */
  constructor(private readonly blocks: readonly RegisterBlock[]) {}

  /** Holding registers, by wire address. Undefined unless one block has them all. */
  registers(start: number, count: number): Registers | undefined {
    const block = this.covering(holding(start, count));
    if (!block) return undefined;
    const offset = 2 * (start - block.start);
    return new Registers(start, block.data.subarray(offset, offset + 2 * count));
  }

  /** The same for any kind of read, such as of input registers or coils. */
  words(span: Span): number[] | undefined {
    const block = this.covering(span);
    if (!block) return undefined;
    const offset = span.start - block.start;
    return wordsIn(block).slice(offset, offset + span.count);
  }

  private covering({ function: code, start, count }: Span): RegisterBlock | undefined {
    return this.blocks.findLast(
      (block) =>
        block.function === code && block.start <= start && start + count <= block.start + block.count,
    );
  }
}
