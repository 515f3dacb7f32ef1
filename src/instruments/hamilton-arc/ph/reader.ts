import { unwrap } from '../../../model/problem';
import type { TakeMeasurement, Reader } from '../../reader';
import { RegisterImage } from '../../register-image';
import { readPairs } from '../pairs';
import { ifPresent, overheard, PRIMARY_READS, readPrimary } from '../polling';
import { BLOCK } from '../registers';
import { decode, LOGGED, primariesIn } from './decode';
import { secondariesIn, SECONDARY_BLOCKS, type Secondary } from './registers';

function begin(): TakeMeasurement {
  let offered: readonly Secondary[] | undefined;
  return async (device) => {
    const blocks = await readPrimary(device, primariesIn);
    // Which secondary channels there are depends on the electrode, and one that it lacks is never asked for.
    offered ??= secondariesIn((await readPairs(device, BLOCK.availableChannels))?.uint(0) ?? 0);
    const read = unwrap(primariesIn(new RegisterImage(blocks))).map(({ value }) => value.channel);
    for (const { key, channel } of LOGGED) {
      if (offered.includes(key) && !read.includes(channel))
        blocks.push(...(await ifPresent(device, SECONDARY_BLOCKS[key])));
    }
    return unwrap(decode(new RegisterImage(blocks)));
  };
}

export const reader: Reader = { reads: () => PRIMARY_READS, decode, begin, overheard };
