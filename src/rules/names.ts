import { type Instrument, MAX_NAME_LENGTH } from '../model/instrument';

/** Whatever the case, and however an accent is encoded. */
export function nameKey(name: string): string {
  return name.normalize().toLowerCase();
}

const NAME_KEYS = new WeakMap<Instrument, string>();

/** Remembered, because an import compares each name with every other. */
export function nameKeyOf(entry: Instrument): string {
  const key = NAME_KEYS.get(entry) ?? nameKey(entry.name);
  NAME_KEYS.set(entry, key);
  return key;
}

export function sameName(a: string, b: string): boolean {
  return nameKey(a) === nameKey(b);
}

/** The wanted name, numbered if it is taken, and cut to fit. */
export function freeName(wanted: string, all: readonly Instrument[]): string {
  const taken = new Set(all.map(nameKeyOf));
  let name = wanted.slice(0, MAX_NAME_LENGTH);
  for (let number = 2; taken.has(nameKey(name)); number++) {
    name = `${wanted.slice(0, MAX_NAME_LENGTH - ` (${number})`.length)} (${number})`;
  }
  return name;
}

/** In every language, since it is a part of the name and goes into exports. */
const DEMO_SUFFIX = ' (demo)';

export function isDemoName(name: string): boolean {
  return name.includes(DEMO_SUFFIX);
}

/** What a simulated instrument is called among real ones. */
export function demoName(name: string): string {
  return isDemoName(name) ? name : name.slice(0, MAX_NAME_LENGTH - DEMO_SUFFIX.length) + DEMO_SUFFIX;
}
