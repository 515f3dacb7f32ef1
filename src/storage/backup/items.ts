/** What the frames of a backup hold. */
import * as v from 'valibot';
import type { StoredRecord } from '../../model/record';
import type { Fields } from '../formats/kinds';
import { Count, Id, StoredShape, Time } from '../formats/shapes';
import type { PartPoints } from '../readings/archive-view';
import { CHUNK_READINGS, decodeChunk, encodeChunk } from '../readings/chunk';
import type { Point } from '../readings/points';
import { damaged, joinBytes, type BackupFrame } from './frames';

const TimeStep = v.pipe(v.number(), v.finite(), v.minValue(1));

/** These come as they are, in the order of their fields. `upgrade` checks them, once their format is known. */
const Unchecked = v.custom<Fields>((value) => typeof value === 'object' && value !== null);
const AnyRecord = v.custom<Fields & StoredRecord>((value) => v.is(StoredShape, value));

const Item = v.variant('kind', [
  v.object({
    kind: v.literal('instrument'),
    value: Unchecked,
    /** The time of its last reading, if it was being logged. */
    loggedUntil: v.optional(Time),
    /** Other ids by which records of a newer format refer to it. */
    aliases: v.optional(v.array(Id)),
  }),
  v.object({ kind: v.literal('setting'), key: v.string(), value: Unchecked }),
  v.object({ kind: v.literal('preferences'), value: v.record(v.string(), v.string()) }),
  v.object({ kind: v.literal('gaps'), values: v.array(Unchecked) }),
  v.object({ kind: v.literal('record'), store: v.string(), value: AnyRecord }),
  v.object({
    kind: v.literal('chunk'),
    series: v.object({ instrument: Id, channel: v.string(), unit: v.string() }),
    first: Time,
    count: v.pipe(Count, v.maxValue(CHUNK_READINGS)),
    checksum: Count,
    timeStep: v.optional(TimeStep),
  }),
  v.object({
    kind: v.literal('end'),
    readings: Count,
    demo: v.optional(v.boolean()),
    /** The one site that was backed up. */
    site: v.optional(Id),
    /** See `SiteAliases`. */
    siteAliases: v.optional(v.array(v.tuple([Id, Id]))),
  }),
]);

export type Item = v.InferOutput<typeof Item>;
export type ItemOf<Kind> = Extract<Item, { kind: Kind }>;

export function parseItem({ head }: BackupFrame): Item {
  const parsed = v.safeParse(Item, head, { abortEarly: true });
  if (!parsed.success) throw damaged(v.getDotPath(parsed.issues[0]) ?? 'frame');
  return parsed.output;
}

/** The points must fit one chunk. */
export function chunkFrame(
  { instrument, channel, unit, timeStep }: PartPoints,
  points: readonly Point[],
): BackupFrame {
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
