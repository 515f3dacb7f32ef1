import type { RegisterMap } from '../model/register-map';
import { ccy30 } from './ccy30/driver';
import type { BuiltInDriver, Driver } from './driver';
import { it21 } from './it21/driver';
import { orp8002, ph8002 } from './sinomeasure-8002/driver';
import { turbidityProbe } from './turbidity/driver';
import { visifermDo } from './visiferm-do/driver';

const BUILT_IN: readonly BuiltInDriver[] = [ph8002, orp8002, visifermDo, it21, turbidityProbe, ccy30];

/** By the map's id and version. A damaged map has no driver. */
let compiled = new Map<string, Driver | undefined>();
let offered: readonly Driver[] = BUILT_IN;
let known = new Map<string, Driver>(BUILT_IN.map((driver) => [driver.model, driver]));

/** The models that can be searched for or added, the built-in ones first. */
export function catalogue(): readonly Driver[] {
  return offered;
}

export function builtIn(): readonly Driver[] {
  return BUILT_IN;
}

/** Undefined for an unknown device. A deleted map keeps its driver, which names what was logged with it. */
export function driverFor(model: string): Driver | undefined {
  return known.get(model);
}

export type MapKit = typeof import('./map');

/** Loaded on demand, so that a bench with no maps does not pay for them. */
export function mapKit(): Promise<MapKit> {
  return import('./map');
}

/** A map that has not changed keeps its driver, so that its instruments are polled without a break. */
export async function setMaps(maps: readonly RegisterMap[]): Promise<void> {
  const kit = maps.length > 0 ? await mapKit() : undefined;
  const entries = maps.map((map) => {
    const key = `${map.id}@${map.updatedAt}`;
    const layout = compiled.has(key) ? undefined : kit?.layoutOf(map);
    return { key, map, driver: layout ? kit?.mapDriver(map.id, layout) : compiled.get(key) };
  });
  compiled = new Map(entries.map(({ key, driver }) => [key, driver]));
  offered = [...BUILT_IN, ...entries.flatMap(({ map, driver }) => (driver && !map.deleted ? driver : []))];
  const all = [...BUILT_IN, ...entries.flatMap(({ driver }) => driver ?? [])];
  known = new Map(all.map((driver) => [driver.model, driver]));
}
