import { LANGUAGES, type Language } from '../model/language';
import { EN } from './en';
import { Glossary } from './glossary';
import type { Translation } from './translation';

type Catalogue = Translation<typeof EN>;

/** Only English is part of the first load. The others are precached, so they load offline too. */
const CATALOGUES: Readonly<Record<Language, () => Promise<Catalogue>>> = {
  en: () => Promise.resolve(EN),
  zh: async () => (await import('./zh')).ZH,
  ru: async () => (await import('./ru')).RU,
};

export let language: Language = 'en';
export let catalogue: Catalogue = EN;
/** Empty until a language is first put in force. */
export let glossary = new Glossary();

/** The glossary's entries whose details a screen has asked for. */
const detailed = new Set<string>();
let lastSwitch: Promise<unknown> = Promise.resolve();

/** Nothing changes until all the words in use have been loaded. Switches take effect in the order asked. */
export function useLanguage(next: Language): Promise<void> {
  const done = lastSwitch.then(async () => {
    const [screens, instruments] = await Promise.all([CATALOGUES[next](), Glossary.load(next)]);
    // The loop also reaches an entry that is added while it waits.
    for (const entry of detailed) await instruments.loadDetails(entry);
    [language, catalogue, glossary] = [next, screens, instruments];
  });
  lastSwitch = done.catch(() => undefined);
  return done;
}

/** In the language in force, and in any that follows it. */
export function useDetails(entry: string): Promise<void> {
  detailed.add(entry);
  return glossary.loadDetails(entry);
}

/** With the browser's region where it has this language, so that dates come in the order that the user knows. */
function localeTag(): string {
  const regional =
    language === 'zh'
      ? undefined
      : navigator.languages.find((tag) => new RegExp(`^${language}-[A-Z]{2}$`).test(tag));
  return regional ?? LANGUAGES[language].tag;
}

/** Builds something that depends on the language, such as an `Intl` format, once for each. */
export function localised<T>(build: (tag: string) => T): () => T {
  const built = new Map<Language, T>();
  return () => {
    const value = built.get(language) ?? build(typeof navigator === 'undefined' ? language : localeTag());
    built.set(language, value);
    return value;
  };
}
