import type { Options } from '../../../model/instrument';
import { unwrap } from '../../../model/problem';
import type { Device } from '../../device';
import type { Contact, TakeMeasurement, Reader } from '../../reader';
import { RegisterImage, type RegisterBlock } from '../../register-image';
import { ifPresent, overheard, PRIMARY_READS, readPrimary } from '../polling';
import { BLOCK } from '../registers';
import { channelsIn, decode } from './decode';
import { ENTERED_AT, isEntered } from './entered-temperature';

/** Asks for the counters only for as long as an entered temperature can be in force. */
function watchCounters(): (device: Device, options: Options) => Promise<readonly RegisterBlock[]> {
  let ended: { readonly enteredAt: Options[string]; readonly blocks: readonly RegisterBlock[] } | undefined;
  return async (device, options) => {
    const enteredAt = options[ENTERED_AT];
    if (enteredAt === undefined) return [];
    if (enteredAt === ended?.enteredAt) return ended.blocks;
    const blocks = await ifPresent(device, BLOCK.counters);
    const counters = new RegisterImage(blocks).registers(BLOCK.counters.start, BLOCK.counters.count);
    if (!isEntered(options, counters)) ended = { enteredAt, blocks };
    return blocks;
  };
}

function begin({ identity }: Contact): TakeMeasurement {
  const counters = watchCounters();
  return async (device, options) => {
    // Asked first: a restart in between must not leave an entered value unlabelled.
    const blocks = [...(await counters(device, options)), ...(await readPrimary(device, channelsIn))];
    return unwrap(decode(new RegisterImage(blocks), { identity, options }));
  };
}

export const reader: Reader = { reads: () => PRIMARY_READS, decode, begin, overheard };
