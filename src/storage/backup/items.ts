/** What the frames of a backup hold. */
import * as v from 'valibot';
import { ProblemError } from '../../model/problem';
import { MAX_INTERVAL_MS } from '../../model/settings';
import { Count, Id, InstrumentShape, StoredShape, Time } from '../shapes';
import { CHUNK_READINGS, decodeChunk, encodeChunk } from '../chunk';
import type { Point } from '../points';
import { RECORD_KINDS } from '../schema';
import type { PartPoints } from '../archive-view';
import { damaged, joinBytes, type Frame } from './frames';

const TimeStep = v.pipe(v.number(), v.finite(), v.minValue(1));

/** Loose objects let through the fields that later work adds to a record. */
const Item = v.variant('kind', [
  v.object({
    kind: v.literal('instrument'),
    value: InstrumentShape,
    /** The time of its last reading, if it was being logged. */
    loggedUntil: v.optional(Time),
  }),
  v.object({
    kind: v.literal('setting'),
    key: v.string(),
    value: v.looseObject({
      intervalMs: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_INTERVAL_MS))),
      adapter: v.optional(v.looseObject({ vendorId: v.optional(v.number()) })),
    }),
  }),
  v.object({ kind: v.literal('preferences'), value: v.record(v.string(), v.string()) }),
  v.object({
    kind: v.literal('gaps'),
    values: v.array(v.looseObject({ instrument: Id, time: Time, reason: v.string() })),
  }),
  v.object({
    kind: v.literal('record'),
    store: v.string(),
    // The rest is checked by `damagedField`, so that one bad record need not cost the whole backup.
    value: StoredShape,
  }),
  v.object({
    kind: v.literal('chunk'),
    series: v.object({ instrument: Id, channel: v.string(), unit: v.string() }),
    first: Time,
    count: v.pipe(Count, v.maxValue(CHUNK_READINGS)),
    checksum: Count,
    timeStep: v.optional(TimeStep),
  }),
  v.object({ kind: v.literal('end'), readings: Count, demo: v.optional(v.boolean()) }),
]);

export type Item = v.InferOutput<typeof Item>;
export type ItemOf<Kind> = Extract<Item, { kind: Kind }>;

export function parseItem({ head }: Frame): Item {
  const parsed = v.safeParse(Item, head, { abortEarly: true });
  if (!parsed.success) throw damaged(v.getDotPath(parsed.issues[0]) ?? 'frame');
  const item = parsed.output;
  if (item.kind === 'record' && !RECORD_KINDS.some((kind) => kind === item.store)) {
    throw new ProblemError({ code: 'backup-newer' });
  }
  return item;
}

/** The points must fit one chunk. */
export function chunkFrame(
  { instrument, channel, unit, timeStep }: PartPoints,
  points: readonly Point[],
): Frame {
  const { first, checksum, offsets, digits, lowWords, flags } = encodeChunk(points);
  const head: Item = {
    kind: 'chunk',
    series: { instrument, channel, unit },
    first,
    count: points.length,
    checksum,
    timeStep,
  };
  return { head, body: joinBytes([offsets, digits, lowWords, flags]) };
}

export function chunkPoints({ first, count, checksum }: ItemOf<'chunk'>, body: Uint8Array): Point[] {
  const doubles = (body.length - 9 * count) / 4;
  if (!Number.isInteger(doubles) || doubles < 0) throw damaged('chunk length');
  const { buffer } = body.slice();
  const chunk = {
    first,
    checksum,
    offsets: new Uint32Array(buffer, 0, count),
    digits: new Int32Array(buffer, 4 * count, count),
    lowWords: new Int32Array(buffer, 8 * count, doubles),
    flags: new Uint8Array(buffer, 8 * count + 4 * doubles),
  };
  const points = decodeChunk(chunk, { first, count });
  if (!points) throw damaged('chunk checksum');
  return points;
}
