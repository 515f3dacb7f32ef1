import type { WordsByModel } from '../../instruments/word-table';

/** Every model's card words, in one request. */
export const CARDS = import.meta.glob<WordsByModel>('../../instruments/**/words/ru/card.ts', {
  eager: true,
  import: 'models',
});
