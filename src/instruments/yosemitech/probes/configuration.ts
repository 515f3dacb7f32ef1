import { attempt, isAbsent, isSilence, unwrap } from '../../../model/problem';
import type { Configuration, RegisterName, Setting } from '../../configuration';
import { command, writeFloats } from '../registers';
import {
  address,
  coefficientsSetting,
  COMMON_NAMES,
  identification,
  ifWiperFitted,
  WIPER_NAMES,
  wiperControls,
  wiperStatus,
} from '../settings';
import { calibrationResult, electrodeCoefficients } from './electrode';
import type { ProbeModel } from './models';
import { LAYOUTS, REGISTER, type ProbeLayout } from './registers';

/** K and B of one channel, the main one unless another is named. The fields are `k` and `b`. */
export function coefficientsOf(model: ProbeModel, channel?: string): Setting {
  const pair = LAYOUTS[model].pairs.find((each) => each.channel === (channel ?? each.channel));
  if (!pair) throw new TypeError(`${model} has no K and B for ${channel}`);
  return coefficientsSetting(pair);
}

const CAP_KEYS = Array.from({ length: 8 }, (_, index) => `cap${index}`);

const cap: Setting = {
  key: 'cap',
  group: 'measurementGroup',
  help: 'capHelp',
  fields: CAP_KEYS.map((key) => ({ key, kind: 'number', min: -1e9, max: 1e9 })),
  write: {
    send: (device, wanted) =>
      device.write(
        writeFloats(
          REGISTER.cap,
          CAP_KEYS.map((key) => Number(wanted[key])),
        ),
      ),
    check: 'none',
    danger: 'capDanger',
    endsCalibration: true,
    unsettlesMs: LAYOUTS['yosemitech-oxygen'].settling.lastsMs,
    irreversible: true,
  },
};

const start: Setting = {
  key: 'start',
  group: 'measurementGroup',
  help: 'startHelp',
  fields: [],
  write: {
    send: (device) => device.write(command(REGISTER.startByWrite)),
    check: 'none',
    unsettlesMs: LAYOUTS['yosemitech-conductivity'].settling.lastsMs,
    irreversible: true,
  },
};

/** For a block that older probes lack, and so refuse or ignore. One that has gone would not give its serial number. */
export function ifAnswered(setting: Setting): Setting {
  return {
    ...setting,
    async read(device) {
      const state = await attempt(async () => setting.read?.(device));
      if (!state.ok && isAbsent(state.problem)) return undefined;
      if (state.ok || !isSilence(state.problem)) return unwrap(state);
      await device.read(REGISTER.serial, 7);
      return undefined;
    },
  };
}

const ELECTRODE_NAME: RegisterName = { start: REGISTER.electrode, count: 12, name: 'electrode' };

/** What a model has beyond its layout. */
const OWN: Partial<Record<ProbeModel, Configuration>> = {
  'yosemitech-oxygen': { settings: [cap], registers: [{ start: REGISTER.cap, count: 16, name: 'cap' }] },
  'yosemitech-conductivity': {
    settings: [start],
    registers: [{ start: REGISTER.startByWrite, count: 1, name: 'start' }],
  },
  'yosemitech-ph': {
    settings: [ifAnswered(electrodeCoefficients), calibrationResult],
    registers: [
      ELECTRODE_NAME,
      { start: REGISTER.calibrationResult, count: 1, name: 'calibrationResult' },
      { start: REGISTER.calibrationPoint, count: 2, name: 'calibrationPoint' },
    ],
  },
  'yosemitech-ammonium': { settings: [electrodeCoefficients], registers: [ELECTRODE_NAME] },
};

function wiperOf({ wiper, flag }: ProbeLayout): readonly Setting[] {
  if (!wiper) return [];
  const settings = flag ? [wiperStatus, ...wiperControls] : wiperControls;
  return wiper === 'optional' ? ifWiperFitted(settings) : settings;
}

export function configurationOf(model: ProbeModel): Configuration {
  const layout = LAYOUTS[model];
  const { settings = [], registers = [] } = OWN[model] ?? {};
  return {
    settings: [
      ...layout.pairs.map((pair) =>
        pair.mayBeAbsent ? ifAnswered(coefficientsSetting(pair)) : coefficientsSetting(pair),
      ),
      ...settings,
      ...wiperOf(layout),
      address,
      identification,
    ],
    registers: [
      ...COMMON_NAMES,
      ...layout.values.map(({ channel, register }) => ({
        start: register,
        count: 2,
        name: `${channel}Register`,
      })),
      ...layout.pairs.map(({ key, register }) => ({ start: register, count: 4, name: key })),
      ...(layout.flag ? [{ start: layout.flag.register, count: 1, name: 'flagRegister' }] : []),
      ...(layout.start === 'read' ? [{ start: REGISTER.start, count: 1, name: 'startRegister' }] : []),
      ...(layout.wiper ? WIPER_NAMES : []),
      ...registers,
    ],
  };
}
