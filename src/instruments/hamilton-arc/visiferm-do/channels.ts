/** Section 2.5: the measurement channels and their units. */
import type { Setting } from '../../configuration';
import { fact, selection } from '../fields';
import { BLOCK, block, OXYGEN_UNITS, TEMPERATURE_UNITS } from '../registers';

export const CHANNEL_BLOCKS = {
  oxygenUnits: block(2088, 2),
  /** The unit is written to the first two registers of each channel's block. */
  oxygenChannel: BLOCK.mainChannel,
  temperatureUnits: block(2408, 2),
  temperatureChannel: BLOCK.temperature,
};

const { oxygenUnits, oxygenChannel, temperatureUnits, temperatureChannel } = CHANNEL_BLOCKS;
const group = 'measurementGroup';

export const channelSettings: readonly Setting[] = [
  {
    ...selection(
      'oxygenUnit',
      OXYGEN_UNITS,
      { held: oxygenChannel, offered: oxygenUnits },
      'unitDanger',
      'levelS',
    ),
    group,
  },
  {
    ...selection(
      'temperatureUnit',
      TEMPERATURE_UNITS,
      { held: temperatureChannel, offered: temperatureUnits },
      'unitDanger',
      undefined,
    ),
    group,
  },
  fact('channelLimits', group, [
    ['oxygenMin', oxygenChannel, 3, 'float', 0, 2],
    ['oxygenMax', oxygenChannel, 4, 'float', 0, 2],
    ['temperatureMin', temperatureChannel, 3, 'float', 0, 1],
    ['temperatureMax', temperatureChannel, 4, 'float', 0, 1],
  ]),
];
