import { omit } from 'es-toolkit';
import { type Instrument, MAX_NAME_LENGTH } from '../model/instrument';
import { entriesOfSite, siteOf } from './sites';

/** Whatever the case, and however an accent is encoded. */
export function nameKey(name: string): string {
  return name.normalize().toLowerCase();
}

/** Unique among all instruments of all sites, because exports tell them apart by it. */
export function nameInFiles({ name, fileName = name }: Pick<Instrument, 'name' | 'fileName'>): string {
  return fileName;
}

const NAME_KEYS = new WeakMap<Instrument, string>();

/** Of its name in files. Remembered, because an import compares each name with every other. */
export function nameKeyOf(entry: Instrument): string {
  const key = NAME_KEYS.get(entry) ?? nameKey(nameInFiles(entry));
  NAME_KEYS.set(entry, key);
  return key;
}

export function sameName(a: string, b: string): boolean {
  return nameKey(a) === nameKey(b);
}

/** The wanted name, numbered if its key is taken, and cut to fit. */
export function numbered(wanted: string, taken: ReadonlySet<string>, longest = MAX_NAME_LENGTH): string {
  let name = wanted.slice(0, longest);
  for (let number = 2; taken.has(nameKey(name)); number++) {
    name = `${wanted.slice(0, longest - ` (${number})`.length)} (${number})`;
  }
  return name;
}

/** The entry with a name that is free at its site, and a name in files that is free everywhere. */
export function withFreeName(entry: Instrument, siteName: string, all: readonly Instrument[]): Instrument {
  const others = all.filter(({ id }) => id !== entry.id);
  const atSite = entriesOfSite(siteOf(entry), others);
  const tags = atSite.map((other) => (other.fileName === undefined ? nameKeyOf(other) : nameKey(other.name)));
  const name = numbered(entry.name, new Set(tags));
  const inFiles = new Set(others.map(nameKeyOf));
  const named = { ...omit(entry, ['fileName']), name };
  if (!inFiles.has(nameKey(name))) return named;
  return { ...named, fileName: numbered(`${name} (${siteName})`, inFiles, 3 * MAX_NAME_LENGTH) };
}

/** Takes off the site that `withFreeName` has put after a name. */
export function tagAt(siteName: string, nameInFile: string): string {
  const suffix = ` (${siteName})`;
  return nameInFile.endsWith(suffix) ? nameInFile.slice(0, -suffix.length) : nameInFile;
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
