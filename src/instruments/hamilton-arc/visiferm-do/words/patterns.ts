/** Words that follow one pattern in every language. */
import type { WordTable } from '../../../word-table';
import type { REFUSALS } from '../stored-calibration';

type Refusal = (typeof REFUSALS)[number];
type Entry = readonly [key: string, text: string];

const TEXTS = 28;
const STANDARD_POINTS = ['cp1', 'cp2'] as const;
const POINTS = [...STANDARD_POINTS, 'cp6'] as const;

function table<Key extends string>(entries: readonly Entry[]): WordTable<Key> {
  return Object.fromEntries(entries) as WordTable<Key>;
}

export function numberedTexts(text: string): WordTable<`text${number}`> {
  return table(Array.from({ length: TEXTS }, (_, index) => [`text${index + 1}`, `${text} ${index + 1}`]));
}

export function pointWords<Block extends string>(
  blocks: WordTable<Block>,
): WordTable<`${(typeof POINTS)[number]}${Block}`> {
  return table(
    POINTS.flatMap((point) =>
      Object.entries<string>(blocks).map(([key, text]): Entry => [point + key, point.toUpperCase() + text]),
    ),
  );
}

export function refusalWords(
  reasons: WordTable<Refusal>,
  remedies: WordTable<Refusal>,
  refused: (point: string, reason: string) => string,
): WordTable<`${(typeof STANDARD_POINTS)[number]}${Refusal}${'' | 'Remedy'}`> {
  return table(
    STANDARD_POINTS.flatMap((point) => [
      ...Object.entries(reasons).map(([key, reason]): Entry => [
        point + key,
        refused(point.toUpperCase(), reason),
      ]),
      ...Object.entries(remedies).map(([key, remedy]): Entry => [`${point}${key}Remedy`, remedy]),
    ]),
  );
}
