import { decodeText } from '../../../modbus/codec';
import { unwrap } from '../../../model/problem';
import type { Device } from '../../device';
import { readBlocks, type Contact, type TakeMeasurement, type Reader } from '../../reader';
import { RegisterImage } from '../../register-image';
import { needed } from '../fields';
import { readFirmware, type Firmware } from '../firmware';
import { readPairs } from '../pairs';
import { ifPresent, overheard, PRIMARY_READS, spanOf } from '../polling';
import { BLOCK, block, type ArcBlock } from '../registers';
import { primaryIn, raisedBlocks } from '../status';
import { decodeWith, unitBit } from './decode';
import { expectedTexts } from './labels';

/** The texts are read again at once if a unit changes, and this often in case they change by themselves. */
const TEXTS_LAST_MS = 60_000;
const HAS_TEMPERATURE = 0x20;

/** What the sensor has said of its channels. */
interface Described extends Firmware {
  readonly at: number;
  readonly hasTemperature: boolean;
  mainName?: string;
  /** By code, for the units that it had at the last poll. */
  units: ReadonlyMap<number, string | undefined>;
}

async function describe(device: Device, at: number): Promise<Described> {
  const firmware = needed(await readFirmware(device));
  const channels = (await readPairs(device, BLOCK.availableChannels))?.uint(0) ?? HAS_TEMPERATURE;
  return { ...firmware, at, hasTemperature: (channels & HAS_TEMPERATURE) !== 0, units: new Map() };
}

async function readText(
  device: Device,
  { textOrder }: Firmware,
  { start, count }: ArcBlock,
): Promise<string | undefined> {
  const registers = await device.readIfPresent(start, count);
  const text = registers && decodeText(registers.bytes, textOrder);
  return text === '' || text === 'not used' ? undefined : text;
}

/** Unit bits differ by model, so each is looked up in the sensor's own table. */
async function readTexts(device: Device, described: Described, codes: readonly number[]): Promise<void> {
  const units = new Map<number, string | undefined>();
  for (const code of codes) {
    const bit = unitBit(code);
    units.set(
      code,
      bit === undefined ? undefined : await readText(device, described, block(1920 + 4 * bit, 4)),
    );
  }
  described.mainName = await readText(device, described, BLOCK.mainChannelName);
  described.units = units;
}

function begin({ now }: Contact): TakeMeasurement {
  let kept: Described | undefined;
  return async (device) => {
    const described = kept && now() - kept.at < TEXTS_LAST_MS ? kept : await describe(device, now());
    kept = described;
    const blocks = await readBlocks(device, [spanOf(BLOCK.mainChannel)]);
    if (described.hasTemperature) blocks.push(...(await ifPresent(device, BLOCK.temperature)));
    const channels = [BLOCK.mainChannel, BLOCK.temperature].flatMap(
      (at) => primaryIn(new RegisterImage(blocks), at) ?? [],
    );
    for (const each of raisedBlocks(channels)) blocks.push(...(await ifPresent(device, each)));
    // A value comes in one reply with its unit's code, so the text that is looked up is always that value's.
    const codes = channels.map(({ unitCode }) => unitCode);
    if (codes.some((code) => !described.units.has(code))) await readTexts(device, described, codes);

    const expected = expectedTexts(described.name);
    const unit = (code: number): string | undefined => described.units.get(code) ?? expected.unit(code);
    return unwrap(decodeWith(new RegisterImage(blocks), { name: described.mainName ?? expected.name, unit }));
  };
}

export const reader: Reader = {
  reads: () => PRIMARY_READS,
  // Another master asks for the values and not for the texts.
  decode: (image, { identity }) => decodeWith(image, expectedTexts(identity.firmware)),
  begin,
  overheard,
};
