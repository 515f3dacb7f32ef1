import type { Driver } from '../instruments/driver';
import type { DetailWords, WordsByModel, WordTable } from '../instruments/word-table';
import type { Language } from '../model/language';

type CardFiles = Readonly<Record<string, WordsByModel>>;

const CARD_FILES: Readonly<Record<Language, () => Promise<{ CARDS: CardFiles }>>> = {
  en: () => import('./en/models'),
  zh: () => import('./zh/models'),
  ru: () => import('./ru/models'),
};

type Named = Pick<Driver, 'model' | 'name' | 'registerNames'>;

/** All register maps share one entry. */
export function glossaryEntry({ model, registerNames }: Named): string {
  return registerNames ? 'map' : model;
}

/** The instruments' own words in one language: every card's, and the details that have been loaded. */
export class Glossary {
  readonly models: WordsByModel;
  private readonly cards = new WeakMap<Named, WordTable>();
  private readonly details = new Map<string, DetailWords>();

  constructor(files: CardFiles = {}) {
    this.models = Object.fromEntries(Object.values(files).flatMap((models) => Object.entries(models)));
  }

  static async load(language: Language): Promise<Glossary> {
    return new Glossary((await CARD_FILES[language]()).CARDS);
  }

  async loadDetails(entry: string): Promise<void> {
    const words = await this.models[entry]?.details();
    if (words) this.details.set(entry, words);
  }

  find(driver: Named, key: string): string | undefined {
    const entry = glossaryEntry(driver);
    const card = this.cards.get(driver) ?? this.models[entry]?.card(driver) ?? {};
    this.cards.set(driver, card);
    const { settings = {}, calibration = {} } = this.details.get(entry) ?? {};
    return [card, settings, calibration].find((table) => Object.hasOwn(table, key))?.[key];
  }
}
