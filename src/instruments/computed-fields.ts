/** What can be computed from which input, and the parameters that the user sets for it. */
import { INPUT_OF, sourceOf, type ComputedId, type Computing, type Input } from '../model/computed';
import type { Field } from '../model/field';
import type { Instrument } from '../model/instrument';
import { PASCALS } from '../model/pressure-units';
import { isQuantity } from '../model/quantities';
import type { Condition, Sample } from '../model/reading';
import type { Driver } from './driver';

/** To mS/cm, per cent and pascals. */
const FACTORS: Readonly<Record<Input, Readonly<Record<string, number>>>> = {
  conductivity: {
    'µS/cm': 1e-3,
    'uS/cm': 1e-3,
    'us/cm': 1e-3,
    'mS/cm': 1,
    'ms/cm': 1,
    'dS/m': 1,
    'mS/m': 0.01,
    'S/m': 10,
    'мкСм/см': 1e-3,
    'мСм/см': 1,
  },
  saturation: { '%-sat': 1, '%sat': 1, '%': 1 },
  pressure: { ...PASCALS, Па: 1, кПа: 1000, МПа: 1e6, бар: 1e5 },
};

/** Undefined for a unit that is not of that input. */
export function factorOf(input: Input, unit: string): number | undefined {
  const spelled = unit.replace('\u03bc', 'µ');
  return Object.hasOwn(FACTORS[input], spelled) ? FACTORS[input][spelled] : undefined;
}

export function computingOf(driver: Driver, instrument: Pick<Instrument, 'computed'>): Computing {
  return instrument.computed ?? driver.computed ?? {};
}

export const isOn = (computing: Computing, id: ComputedId): boolean => computing[`${id}On`] === 'on';

/** A model's own channel is never filled in, unless the model says that some of its units lack it. */
export function isOwnChannel(driver: Driver, id: ComputedId): boolean {
  return driver.channels.some((channel) => channel.id === id) && !isOn(driver.computed ?? {}, id);
}

/** What the instrument gives now, or last gave. */
interface Given {
  readonly samples: readonly Sample[];
  readonly conditions: readonly Condition[];
}

/** A map's channel may have any name, so its unit decides. Per cent alone could be of anything. */
function sourcesIn(samples: readonly Sample[], input: Input): string[] {
  return samples
    .filter(
      ({ channel, unit }) =>
        channel === input || (!isQuantity(channel) && (unit !== '%' || /sat|насыщ|饱和/.test(channel))),
    )
    .flatMap(({ channel, unit }) => (factorOf(input, unit) === undefined ? [] : channel));
}

function number(key: string, unit: string, min: number, max: number, initial?: number): Field {
  return { key, kind: 'number', unit, min, max, initial };
}

function choice(key: string, choices: readonly string[], initial?: string): Field {
  return {
    key,
    kind: 'choice',
    choices,
    initial: initial ?? (choices.length === 1 ? choices[0] : undefined),
  };
}

function conductivityFields(chosen: Computing, hasTemperature: boolean): Field[] {
  const compensations = ['25', '20', ...(hasTemperature ? ['none'] : [])];
  return [
    choice('compensatedTo', compensations, '25'),
    number('compensationSlope', '%/°C', 0, 5, 1.91),
    ...(isOn(chosen, 'tds') ? [number('tdsFactor', '', 0.3, 1.2, 0.64)] : []),
  ];
}

/** A sensor that says it is absolute cannot be taken for a gauge one, which would add ten metres. */
function depthFields(chosen: Computing, { conditions }: Given): Field[] {
  const says = (key: string): boolean => conditions.some((condition) => condition.key === key);
  const kinds = says('absolutePressure')
    ? ['absolute']
    : [...(says('sealedPressure') ? [] : ['gauge']), 'absolute', 'sealed'];
  const kind = chosen.pressureKind ?? kinds[0];
  return [
    choice('pressureKind', kinds),
    ...(kind && kind !== 'gauge' ? [number('depthAirPressure', 'hPa', 500, 1200)] : []),
    number('waterDensity', 'kg/m³', 500, 2500, 998.2),
    number('depthOffset', 'm', -10_000, 10_000, 0),
  ];
}

const PARAMETERS: Readonly<Record<Input, readonly string[]>> = {
  conductivity: ['compensatedTo', 'compensationSlope', 'tdsFactor'],
  saturation: ['oxygenAirPressure', 'waterSalinity'],
  pressure: ['pressureKind', 'depthAirPressure', 'waterDensity', 'depthOffset'],
};

export function outputsOf(input: Input): ComputedId[] {
  return (Object.keys(INPUT_OF) as ComputedId[]).filter((id) => INPUT_OF[id] === input);
}

/** Every key that one input's form can set. */
export function keysOf(input: Input): string[] {
  return [...outputsOf(input).map((id) => `${id}On`), `${input}From`, ...PARAMETERS[input]];
}

/** The form for one input, given what has been chosen so far. Empty if nothing can be computed from it. */
export function computedFields(
  input: Input,
  driver: Driver,
  held: Computing,
  given: Given,
  chosen: Computing,
): Field[] {
  const measured = given.samples.filter(({ computed }) => !computed);
  const has = (id: string): boolean => measured.some(({ channel }) => channel === id);
  const sources = sourcesIn(measured, input);
  // What is on can always be turned off, even while its input is missing.
  const outputs = outputsOf(input).filter((id) => {
    if (has(id) || isOwnChannel(driver, id)) return false;
    return isOn(held, id) || (sources.length > 0 && (has('temperature') || id === 'tds' || id === 'depth'));
  });
  const switches = outputs.map((id) => choice(`${id}On`, ['on', 'off'], 'off'));
  if (!outputs.some((id) => isOn(chosen, id))) return switches;
  const parameters = {
    conductivity: () => conductivityFields(chosen, has('temperature') || held.compensatedTo === 'none'),
    saturation: () => [
      number('oxygenAirPressure', 'hPa', 500, 1100, 1013.25),
      number('waterSalinity', 'PSU', 0, 40, 0),
    ],
    pressure: () => depthFields(chosen, given),
  };
  const from = choice(`${input}From`, sources.length > 0 ? sources : [sourceOf(held, input)]);
  return [...switches, from, ...parameters[input]()];
}
