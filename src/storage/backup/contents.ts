/** Reads a whole backup and checks it, without writing anything. */
import type { Preferences } from '../../model/archive';
import type { Point } from '../points';
import { damaged, unpackFrames } from './frames';
import { chunkPoints, parseItem, type Item, type ItemOf } from './items';

/** All but the readings, which may not fit in memory. */
export interface Contents {
  readonly instruments: ItemOf<'instrument'>[];
  readonly records: ItemOf<'record'>[];
  readonly settings: ItemOf<'setting'>[];
  readonly gaps: ItemOf<'gaps'>['values'];
  readonly preferences: Preferences;
  readonly readings: number;
  /** Whether it was made in the demo. The first release did not say. */
  readonly demo: boolean | undefined;
}

export type ChunkVisitor = (
  chunk: ItemOf<'chunk'>,
  points: readonly Point[],
  instrument: ItemOf<'instrument'>['value'],
) => Promise<void>;

export async function readContents(file: Blob, signal: AbortSignal, visit: ChunkVisitor): Promise<Contents> {
  const items: Item[] = [];
  const entries = new Map<string, ItemOf<'instrument'>['value']>();
  let readings = 0;
  let last: Item | undefined;
  for await (const frame of unpackFrames(file, signal)) {
    last = parseItem(frame);
    if (last.kind === 'instrument') entries.set(last.value.id, last.value);
    if (last.kind !== 'chunk') {
      items.push(last);
      continue;
    }
    const points = chunkPoints(last, frame.body);
    const entry = entries.get(last.series.instrument);
    readings += points.length;
    if (entry) await visit(last, points, entry);
  }
  if (last?.kind !== 'end' || last.readings !== readings) throw damaged('end');
  const all = <Kind extends Item['kind']>(kind: Kind): ItemOf<Kind>[] =>
    items.filter((item): item is ItemOf<Kind> => item.kind === kind);
  return {
    instruments: all('instrument'),
    records: all('record'),
    settings: all('setting'),
    gaps: all('gaps').flatMap(({ values }) => values),
    preferences: all('preferences')[0]?.value ?? {},
    readings,
    demo: last.demo,
  };
}
