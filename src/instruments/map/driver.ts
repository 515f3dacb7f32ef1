/** Compiles a register map to the contract that the built-in drivers keep. */
import { line, sameLine, type Place } from '../../model/line';
import {
  BAUD_RATES,
  BUS_ADDRESSES,
  FRAMINGS,
  modelOfMap,
  spanOf,
  type Layout,
  type MapRegister,
} from '../../model/register-map';
import { fixedDecimals, type Channel, type Driver } from '../driver';
import { requestFor } from './blocks';
import { breachOf, mapReader } from './reader';
import { MappedUnits } from './units';
import { resolution } from './values';

const COMMON_LINES = BAUD_RATES.flatMap((baudRate) => FRAMINGS.map((framing) => line(baudRate, framing)));

const UNITS = new WeakMap<Driver, MappedUnits>();

function probesFor(identifying: MapRegister, { longestRead }: Layout): Pick<Driver, 'probe' | 'shortProbe'> {
  const whole = spanOf(identifying);
  if (identifying.type !== 'text') return { probe: requestFor(whole) };
  const count = Math.min(whole.count, longestRead ?? Infinity);
  const mayBeTooLong = longestRead === undefined && count > 1;
  return {
    probe: requestFor({ ...whole, count }),
    ...(mayBeTooLong && { shortProbe: requestFor({ ...whole, count: 1 }) }),
  };
}

function channelOf(register: MapRegister): Channel {
  const usual = register.type === 'float32' ? 3 : Math.min(resolution(register), 6);
  return {
    ...fixedDecimals(register.id, register.decimals ?? usual),
    breach: (value) => breachOf(register, value),
  };
}

export function mapDriver(id: string, layout: Layout): Driver {
  const channels = layout.registers.filter(({ kind }) => kind === 'channel');
  const [main, ...others] = channels;
  if (!main) throw new TypeError('A checked map has a channel');
  const identifying = layout.registers.find(({ identifies }) => identifies !== undefined);

  const units = new MappedUnits(layout);

  // Every line setting of a model with a probe costs a deep search one more sweep.
  const unlisted = identifying
    ? []
    : COMMON_LINES.filter((each) => !layout.lines.some((own) => sameLine(own, each)));
  const driver: Driver = {
    model: modelOfMap(id),
    name: layout.name,
    registerNames: new Map([...layout.retired, ...layout.registers].map(({ id, name }) => [id, name])),
    channels: [channelOf(main), ...others.map(channelOf)],
    lines: [...layout.lines, ...unlisted],
    addresses: BUS_ADDRESSES,
    shortestIntervalMs: () => 0,
    ...(identifying && probesFor(identifying, layout)),
    refusesUnknownRegisters: false,
    identify: (device) => units.at(device).identify(device),
    reader: (contact) => mapReader(layout, units, contact),
    configuration: async () => (await import('./configuration')).mapConfiguration(layout, units),
    procedures: async () => {
      const analogue = channels.filter(({ type }) => type !== 'bit');
      return (await import('../procedures/correction')).appCorrectionProcedures(analogue.map(channelOf));
    },
  };
  UNITS.set(driver, units);
  return driver;
}

/** For a place where another unit may be from now on. */
export function forgetUnit(driver: Driver, place: Place): void {
  UNITS.get(driver)?.forget(place);
}
