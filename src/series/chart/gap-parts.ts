import type { Gap } from '../../model/reading';
import type { TraceGapReason } from '../../model/trend';

/** A stretch of a break. The last one has no end of its own, unless the trace went on in another unit. */
interface GapPart {
  readonly from: number;
  readonly to?: number;
  readonly reasons: readonly TraceGapReason[];
}

/** Divides a break, so that a record accounts only for the time that it is about. */
export function gapParts(
  from: number,
  records: readonly Gap[],
  inOtherUnit: readonly number[],
  { ends, reachMs }: { ends: boolean; reachMs: number },
): GapPart[] {
  const [changedAt, lastAt] = [inOtherUnit[0], inOtherUnit.at(-1)];
  if (changedAt === undefined || lastAt === undefined)
    return records.length > 0 || ends ? recorded(from, records, reachMs) : [];
  // The records from between the other unit's readings are about that trace, as are later ones if this never resumes.
  const earlier = recorded(
    from,
    records.filter(({ time }) => time < changedAt),
    reachMs,
    changedAt,
  );
  const later = ends ? records.filter(({ time }) => time >= lastAt) : [];
  const explained = earlier.some(({ reasons }) => reasons.length > 0);
  return [
    ...(explained ? earlier : []),
    {
      from: explained ? changedAt : from,
      to: later[0]?.time ?? (ends ? undefined : lastAt),
      reasons: ['other-unit'],
    },
    ...(later[0] ? recorded(later[0].time, later, reachMs) : []),
  ];
}

/** A deletion stands apart from the records around it, and a record says nothing of a long silence before it. */
function recorded(from: number, records: readonly Gap[], reachMs: number, to?: number): GapPart[] {
  const parts: { from: number; reasons: TraceGapReason[] }[] = [{ from, reasons: [] }];
  for (const { time, reason } of records) {
    const { from: since = from, reasons = [] } = parts.at(-1) ?? {};
    const apart =
      reasons.length === 0
        ? time - since > reachMs
        : time > since && (reason === 'deleted') !== (reasons.at(-1) === 'deleted');
    if (apart) parts.push({ from: time, reasons: [reason] });
    else reasons.push(reason);
  }
  return parts.map((part, index) => ({ ...part, to: parts[index + 1]?.from ?? to }));
}
