import { decodeText } from '../../../modbus/codec';
import type { Options } from '../../../model/instrument';
import { unwrap } from '../../../model/problem';
import type { Device } from '../../device';
import { readBlocks, type Contact, type Measure, type Reader } from '../../reader';
import { holding, RegisterImage, type RegisterBlock } from '../../register-image';
import { BLOCK, block, type ArcBlock } from '../registers';
import { channelsIn, decode } from './decode';
import { ENTERED_AT, isEntered } from './entered-temperature';

const READS = [BLOCK.mainChannel, BLOCK.temperature].map(({ start, count }) => holding(start, count));

async function ifPresent(device: Device, { start, count }: ArcBlock): Promise<RegisterBlock[]> {
  const registers = await device.readIfPresent(start, count);
  return registers ? [{ ...holding(start, count), data: registers.bytes }] : [];
}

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

function begin({ identity }: Contact): Measure {
  const counters = watchCounters();
  return async (device, options) => {
    // Asked first: a restart in between must not leave an entered value unlabelled.
    const blocks = [...(await counters(device, options))];
    let flagged: ArcBlock[] = [];
    for (const span of READS) {
      blocks.push(...(await readBlocks(device, [span])));
      flagged = unwrap(channelsIn(new RegisterImage(blocks))).raised.map((flags) => flags.block);
    }
    for (const each of flagged) blocks.push(...(await ifPresent(device, each)));
    return unwrap(decode(new RegisterImage(blocks), { identity, options }));
  };
}

/** The three points' commands, the stored points and the factory recall. */
const CALIBRATED_BY = [5162, 5194, 5322, 5340, 5520, 5528, 5560, 8192].map((register) =>
  holding(block(register, 2).start, 2),
);

export const reader: Reader = {
  reads: () => READS,
  decode,
  begin,
  overheard: {
    calibratedBy: CALIBRATED_BY,
    serials(image) {
      const bytes = image.registers(BLOCK.serialNumber.start, BLOCK.serialNumber.count)?.bytes;
      return bytes && [decodeText(bytes, 'low'), decodeText(bytes, 'high')];
    },
  },
};
