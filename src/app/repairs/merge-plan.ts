/** What a merge makes of two entries. It stores nothing. */
import { omit, union } from 'es-toolkit';
import type { ChangeRecord } from '../../model/change';
import type { Instrument } from '../../model/instrument';
import type { Handover, Stint } from '../../model/repair';
import type { Stay } from '../../model/site';
import { isImported } from '../../rules/imported-entries';
import { nameInFiles } from '../../rules/names';
import { sameData } from '../../rules/same-data';
import { periodsOf, siteOf } from '../../rules/sites';
import { isOptionsChange, nextHandoverTime, repairRecord, spansIn, type History } from './history';

export interface Merge extends History {
  /** It is merged away. */
  readonly source: Instrument;
  readonly target: Instrument;
  /** The one of the two that was heard last, or is on the bench. */
  readonly holder: Instrument;
  /** Nothing has broken contact with the holder. */
  readonly inContact: boolean;
  readonly stints: readonly Stint[];
  readonly all: readonly Instrument[];
  readonly optionsTitle: string | undefined;
  readonly operator: string;
  readonly now: number;
}

interface MergePlan {
  /** In the order in which they must be changed. */
  readonly entries: readonly Instrument[];
  readonly uncorrected: boolean;
  readonly endsCalibration: boolean;
}

const hasOptions = (entry: Instrument): boolean =>
  !isImported(entry) && Object.keys(entry.options).length > 0;

export function planMerge(merge: Merge): MergePlan {
  const { source, target, holder, stints, all, operator, now } = merge;
  const last = spansIn(merge).findLast(({ calibration }) => calibration)?.calibration;
  // A correction holds only with the range that it was made against, so the two come from one entry.
  const own = last?.instrument === source.id || (!last && !target.correction && !hasOptions(target));
  const scale = own && !isImported(source) ? source : target;
  // Entering a range for the other entry did nothing to the unit.
  const overrules = merge.changes
    .filter((change) => change.instrument !== scale.id && isOptionsChange(change, merge.optionsTitle))
    .filter(({ time, instrument }) => time > lastCalibrated(merge, instrument) && hasOptions(scale))
    .map(({ id }) => id);
  const changes = merge.changes.filter(({ id }) => !overrules.includes(id));

  const [seen, other] = [holder.coefficients, (holder === source ? target : source).coefficients];
  const differ = seen !== undefined && other !== undefined && seen.text !== other.text;
  const since = stints.findLast(({ instrument }) => instrument === holder.id)?.from ?? holder.addedAt;
  const ending = differ
    ? [repairRecord(target, since, { setting: 'otherCoefficients', endsCalibration: true })]
    : [];
  const after = { ...merge, changes: [...changes, ...ending] };
  const lapses = lapsesIn(after, scale);
  const ended =
    last !== undefined &&
    spansIn({ ...after, changes: after.changes.filter(isLasting) }).at(-1)?.record === undefined;
  const merged = repairRecord(target, now, {
    ...{ setting: 'merged', operator },
    ...{ before: { merged: source.name }, wanted: { merged: target.name } },
  });
  const records = [{ ...merged, ...(overrules.length > 0 && { overrules }) }, ...ending, ...lapses];

  const { site, bus, address, line, elsewhere, state, setAside } = holder;
  const kept: Instrument = {
    ...target,
    ...{ site, bus, address, line, elsewhere, state, setAside },
    stays: staysOf(merge),
    serial: target.serial ?? source.serial,
    nameplate: target.nameplate ?? source.nameplate,
    firmware: holder.firmware ?? target.firmware,
    variant: holder.variant ?? target.variant,
    coefficients: seen ?? other,
    // Nobody has vouched for whatever answers next.
    unproven: merge.inContact ? undefined : holder.unproven,
    doubt: undefined,
    options: ([scale, target, source].find(hasOptions) ?? target).options,
    correction: ended ? undefined : scale.correction,
    logging: target.logging ?? source.logging,
    computed: target.computed ?? source.computed,
    computedChannels: source.computedChannels
      ? union(target.computedChannels ?? [], source.computedChannels)
      : target.computedChannels,
    identified: target.identified || source.identified,
    unconfirmed: target.unconfirmed && source.unconfirmed,
    handovers: target.handovers?.map((handover) => ({ ...handover, closed: true })),
  };
  const handover = { to: target.id, at: nextHandoverTime(all, now), name: nameInFiles(source), records };
  const others = all.filter(({ id, doubt }) => id !== target.id && doubt?.of.includes(source.id));
  return {
    entries: [
      tombstone(source, handover),
      kept,
      ...others.map((entry) => withoutCandidate(entry, source.id)),
    ],
    uncorrected: lapses.length > 0,
    endsCalibration: differ && merge.calibrations.length > 0,
  };
}

const isLasting = ({ lapsesUntil }: ChangeRecord): boolean => lapsesUntil === undefined;

function lastCalibrated({ calibrations }: History, id: string): number {
  return calibrations.findLast(({ instrument }) => instrument === id)?.time ?? -Infinity;
}

/** Where one entry's readings would come to name a calibration whose correction or range only the other had. */
function lapsesIn(merge: Merge, scale: Instrument): ChangeRecord[] {
  const { source, target, stints, changes } = merge;
  const sameScale =
    sameData(source.options, target.options) &&
    !changes.some((it) => isOptionsChange(it, merge.optionsTitle) && it.instrument !== scale.id);
  const rescaled = merge.optionsTitle !== undefined && !sameScale && [source, target].some(hasOptions);
  const spans = spansIn(merge);
  return stints.flatMap((stint) =>
    spans.flatMap(({ from, until, calibration }) => {
      if (!calibration || calibration.instrument === stint.instrument) return [];
      const [start, end] = [Math.max(from, stint.from), Math.min(until, stint.until)];
      if (start >= end || !(calibration.correction ?? rescaled)) return [];
      return {
        ...repairRecord(target, start, { setting: 'uncorrected' }),
        updatedAt: merge.now,
        lapsesUntil: end,
      };
    }),
  );
}

/** Each stint keeps the sites of the entry that logged it. */
function staysOf({ source, target, holder, stints }: Merge): Stay[] | undefined {
  const end = stints.at(-1)?.until ?? -Infinity;
  const turns = [
    ...stints,
    ...(stints.at(-1)?.instrument === holder.id ? [] : [{ instrument: holder.id, from: end }]),
  ];
  const stays = turns.flatMap(({ instrument, from }, index) => {
    const [start, until] = [index === 0 ? -Infinity : from, turns[index + 1]?.from ?? Infinity];
    return periodsOf(instrument === source.id ? source : target)
      .filter((period) => period.to > start && period.from < until)
      .map(({ site, to }) => ({ site, until: Math.min(to, until) }));
  });
  const moves = stays.filter(({ site }, index) => site !== (stays[index + 1]?.site ?? siteOf(holder)));
  return moves.length > 0 ? moves : undefined;
}

/** Nothing on a line or in a file may be taken for it, other than by its id. */
function tombstone(source: Instrument, handover: Handover): Instrument {
  const gone = [
    'serial',
    'fileName',
    'coefficients',
    'correction',
    'doubt',
    'setAside',
    'unproven',
    'elsewhere',
  ] as const;
  return {
    ...omit(source, gone),
    name: `${source.name.slice(0, 40)} [${source.id.slice(0, 8)}]`,
    options: isImported(source) ? omit(source.options, ['name']) : source.options,
    state: 'removed',
    handovers: [...(source.handovers ?? []), handover],
  };
}

function withoutCandidate(entry: Instrument, id: string): Instrument {
  const of = entry.doubt?.of.filter((each) => each !== id) ?? [];
  return { ...entry, doubt: entry.doubt && of.length > 0 ? { ...entry.doubt, of } : undefined };
}
