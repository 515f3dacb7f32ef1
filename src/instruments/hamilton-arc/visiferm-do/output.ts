/** Section 2.4: what the analogue output follows, and how it is scaled. */
import type { SettingValues } from '../../../model/change';
import type { Field } from '../../../model/field';
import type { Problem } from '../../../model/problem';
import type { Setting } from '../../configuration';
import {
  fact,
  figureFields,
  hex,
  numberField,
  readFigures,
  selection,
  shownChoice,
  unitName,
  type FactRow,
} from '../fields';
import { CHANNELS, ECS_MODES, MODES, OUTPUT_BLOCKS as AT } from './output-blocks';
import { ecsSettings, loopCurrentSettings } from './output-currents';
import { float, readPairs, writePairs } from '../pairs';
import { rule } from './rule';

const group = 'loopGroup';

/** No register limits the scaling. This takes in every unit's range. */
const SCALING_LIMITS = { min: -100_000, max: 100_000 };

/**
 * The sensor stores bare numbers. The channel and the unit are fields with one choice each, so that numbers
 * from a snapshot or an undo are refused if they were meant for another.
 */
function scalingFields(channel: string, unit: string): Field[] {
  return [
    { key: 'scalingChannel', kind: 'choice', choices: [channel] },
    { key: 'scalingUnit', kind: 'choice', choices: [unit] },
    ...['at4mA', 'at12mA', 'at20mA'].map((key) => numberField(key, unit, SCALING_LIMITS)),
    shownChoice('outputMode', Object.values(MODES)),
  ];
}

function checkScaling({ at4mA, at12mA, at20mA }: SettingValues, before: SettingValues): Problem | undefined {
  if (Math.fround(Number(at4mA)) === Math.fround(Number(at20mA))) return rule('scalingHasNoSpan');
  const between = (Number(at12mA) - Number(at4mA)) * (Number(at20mA) - Number(at12mA)) > 0;
  return between || before.outputMode !== 'bilinear' ? undefined : rule('scalingMiddleOutside');
}

const scaling: Setting = {
  key: 'scaling',
  group,
  help: 'scalingHelp',
  fields: scalingFields('oxygen', '%-sat'),
  async read(device) {
    const points = await readPairs(device, AT.scaling);
    const unitCode = (await readPairs(device, AT.scalingUnit))?.uint(0);
    const channelCode = (await readPairs(device, AT.outputChannel))?.uint(0);
    const mode = (await readPairs(device, AT.outputMode))?.uint(0);
    if (!points || unitCode === undefined || channelCode === undefined || mode === undefined)
      return undefined;
    const [channel, unit] = [CHANNELS[channelCode] ?? hex(channelCode), unitName(unitCode)];
    return {
      values: {
        scalingChannel: channel,
        scalingUnit: unit,
        at4mA: points.float(0),
        at12mA: points.float(2),
        at20mA: points.float(1),
        outputMode: MODES[mode] ?? hex(mode),
      },
      fields: scalingFields(channel, unit),
    };
  },
  write: {
    level: 'levelS',
    validate: checkScaling,
    send: (device, { at4mA, at12mA, at20mA }) =>
      device.write(writePairs(AT.scaling, float(at4mA), float(at20mA), float(at12mA))),
    check: 'read-back',
  },
  copied: true,
};

function currentFigures(unit: string): FactRow[] {
  return [
    ['currentSetPoint', AT.outputCurrent, 0, 'float', unit, 3],
    ['currentMeasured', AT.outputCurrent, 1, 'float', unit, 3],
  ];
}

const outputCurrent: Setting = {
  key: 'outputCurrent',
  group,
  help: 'outputCurrentHelp',
  fields: figureFields(currentFigures('mA')),
  async read(device) {
    const mode = (await readPairs(device, AT.outputMode))?.uint(0);
    return mode === undefined
      ? undefined
      : readFigures(device, currentFigures(mode & ECS_MODES ? 'nA' : 'mA'));
  },
};

const channel = { held: AT.outputChannel, offered: AT.outputChannels };
const mode = { held: AT.outputMode, offered: AT.outputModes };

/** The mode comes after what it uses, so that a snapshot switches the output over last. */
export const outputSettings: readonly Setting[] = [
  { ...selection('outputChannel', CHANNELS, channel, 'outputChannelDanger', 'levelS'), group },
  scaling,
  ...loopCurrentSettings,
  ...ecsSettings,
  { ...selection('outputMode', MODES, mode, 'outputModeDanger', 'levelS'), group },
  outputCurrent,
  fact('outputRange', group, [
    ['lowestCurrent', AT.currentLimits, 0, 'float', 'mA'],
    ['highestCurrent', AT.currentLimits, 1, 'float', 'mA'],
    ['scaleStart', AT.scalingCurrents, 0, 'float', 'mA'],
    ['scaleMiddle', AT.scalingCurrents, 2, 'float', 'mA'],
    ['scaleEnd', AT.scalingCurrents, 1, 'float', 'mA'],
  ]),
];
