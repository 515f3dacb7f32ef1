/** What the sensor says it has, from sections 2.4 to 2.7: masks of channels and parameters, and their names. */
import type { Setting } from '../../configuration';
import { shownText } from '../fields';
import { readPairs } from '../pairs';
import { block } from '../registers';
import { readTexts, textBlocks } from '../text';

/** Each with the maker's name for a bit. */
const MASKS = {
  availableChannels: [block(2048, 2), (bit: number) => (bit < 6 ? `PMC${bit + 1}` : `SMC${bit - 5}`)],
  availableParameters: [block(3072, 2), (bit: number) => `PA${bit + 1}`],
  availableOutputs: [block(4320, 2), (bit: number) => `AO${bit + 1}`],
  availablePoints: [block(5120, 2), (bit: number) => `CP${bit + 1}`],
} as const;

const NAMES = textBlocks({
  oxygenName: 2080,
  temperatureName: 2400,
  salinityName: 3104,
  pressureName: 3136,
  movingAverageName: 3360,
  subMeasurementsName: 3392,
  outputName: 4352,
});

export const CAPABILITY_BLOCKS = {
  ...Object.fromEntries(Object.entries(MASKS).map(([key, [mask]]) => [key, mask])),
  ...NAMES,
};

const BITS = Array.from({ length: 32 }, (_, bit) => bit);
const field = (key: string): ReturnType<typeof shownText> => shownText(key, 240);

export const capabilities: Setting = {
  key: 'capabilities',
  group: 'identification',
  fields: Object.keys(CAPABILITY_BLOCKS).map(field),
  async read(device) {
    const values: Record<string, string> = {};
    for (const [key, [mask, name]] of Object.entries(MASKS)) {
      const bits = (await readPairs(device, mask))?.uint(0);
      if (bits === undefined) continue;
      values[key] = BITS.filter((bit) => (bits >>> bit) & 1)
        .map(name)
        .join(', ');
    }
    Object.assign(values, await readTexts(device, NAMES));
    const fields = Object.keys(values).map(field);
    return fields.length > 0 ? { values, fields } : undefined;
  },
};
