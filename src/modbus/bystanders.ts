/** Some devices refuse every request that they hear, whoever it is for. Their refusals are no damage, and no reply. */
import { hasValidCrc } from './crc';
import { EXCEPTION_LENGTH } from './reply';

/** After this many refusals that nothing asked for, one is no longer taken for a late reply. */
const CERTAIN = 3;
const MEMORY_MS = 30_000;

/** The latest request on the line. */
export interface Asked {
  readonly address: number;
  readonly code: number;
}

export class Bystanders {
  private readonly seen = new Map<number, { readonly count: number; readonly at: number }>();

  /** Splits the bytes into bystanders' refusals and the rest. `owes` tells whose own reply is outstanding. */
  sift(
    bytes: Uint8Array,
    asked: Asked,
    now: number,
    owes: (address: number) => boolean,
  ): { rest: Uint8Array; refusals: Uint8Array[] } {
    const refusals: Uint8Array[] = [];
    let rest = bytes;
    for (let start = 0; start + EXCEPTION_LENGTH <= rest.length; start++) {
      const address = rest[start] ?? 0;
      if (rest[start + 1] !== (asked.code | 0x80) || address === asked.address) continue;
      const frame = rest.slice(start, start + EXCEPTION_LENGTH);
      const last = this.seen.get(address);
      const count = last && now - last.at < MEMORY_MS ? last.count : 0;
      if (!hasValidCrc(frame) || (count < CERTAIN && owes(address))) continue;
      this.seen.set(address, { count: count + 1, at: now });
      refusals.push(frame);
      rest = Uint8Array.of(...rest.subarray(0, start), ...rest.subarray(start + EXCEPTION_LENGTH));
      start--;
    }
    return { rest, refusals };
  }
}
