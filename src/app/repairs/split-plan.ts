/** What a split makes of an entry. It stores nothing. */
import { pick } from 'es-toolkit';
import type { Instrument } from '../../model/instrument';
import type { Handover, SplitOutlook } from '../../model/repair';
import {
  countOriginals,
  isOptionsChange,
  nextHandoverTime,
  repairRecord,
  spansIn,
  type History,
} from './history';

interface Split extends History {
  readonly entry: Instrument;
  /** A blank entry at its place. */
  readonly successor: Instrument;
  readonly from: number;
  /** The second unit is answering now. */
  readonly isLive: boolean;
  /** The entry's coefficients are still the first unit's, since a calibration has put off the doubt. */
  readonly doubtDeferred: boolean;
  readonly all: readonly Instrument[];
  readonly optionsTitle: string | undefined;
  /** The user says that the second unit has the first one's range. */
  readonly sameRange: boolean;
  readonly operator: string;
  readonly now: number;
}

export interface SplitPlan extends Omit<SplitOutlook, 'readings'> {
  readonly entries: readonly [first: Instrument, second: Instrument];
}

export function planSplit(split: Split): SplitPlan {
  const { entry, successor, from, operator, now } = split;
  const until = now + 1;
  const spans = spansIn({ ...split, changes: split.changes.filter((it) => it.lapsesUntil === undefined) });
  const isLater = ({ time }: { time: number }): boolean => time >= from;
  // The first calibration or reset of the second unit put an end to what the first had left in the entry.
  const turn = spans.findIndex(({ from: time, calibration }) => isLater(calibration ?? { time }));
  const inherited = turn < 0 ? entry.correction : spans[turn - 1]?.calibration?.correction;
  const miscorrected = inherited && { channel: inherited.channel, until: spans[turn]?.from ?? until };
  const rescaling = split.changes.find((it) => isLater(it) && isOptionsChange(it, split.optionsTitle));
  const laterCorrection = turn >= 0 && spans.at(-1)?.calibration?.correction && entry.correction;
  const firstOptions = rescaling?.before ?? entry.options;
  const hasRange = split.optionsTitle !== undefined && Object.keys(firstOptions).length > 0;
  const scaled = hasRange && !split.sameRange;
  // A calibration of the second unit has tried the range on it.
  const tried = spans.find(({ calibration }) => calibration && isLater(calibration));
  const misscaledUntil = Math.min(rescaling?.time ?? until, tried?.from ?? until);

  const names = { before: { splitOff: entry.name }, wanted: {}, operator };
  const handover: Handover = {
    ...{ to: successor.id, from, until, at: nextHandoverTime(split.all, now) },
    ...(miscorrected && { miscorrected }),
    ...(scaled && { misscaledUntil }),
    records: [
      // Dated outside the range, so that it stays with the first unit.
      { ...repairRecord(entry, from - 1, { setting: 'splitAway', operator }), updatedAt: now },
      { ...repairRecord(successor, from, { setting: 'splitOff', ...names }), updatedAt: now },
    ],
  };
  const { serial, firmware, elsewhere, state } = entry;
  const [before, coefficients] = split.doubtDeferred ? [entry.coefficients] : [undefined, entry.coefficients];
  const unproven = split.isLive ? undefined : entry.unproven;
  const stays = entry.stays?.filter((stay) => stay.until > from);
  const first: Instrument = {
    ...entry,
    // What was last seen was the second unit.
    ...{ serial: undefined, coefficients: before, elsewhere: undefined, doubt: undefined },
    options: firstOptions,
    correction: inherited,
    state: 'removed',
    setAside: state === 'removed' ? entry.setAside : true,
    handovers: [...(entry.handovers ?? []), handover],
  };
  const second: Instrument = {
    ...successor,
    ...{ serial, firmware, coefficients, elsewhere, unproven, state },
    ...(stays?.length && { stays }),
    ...pick(entry, ['computed', 'computedChannels']),
    ...((split.sameRange || (rescaling ?? tried)) && { options: entry.options }),
    ...(laterCorrection && { correction: laterCorrection }),
  };
  return {
    entries: [first, second],
    calibrations: countOriginals(split.calibrations.filter(isLater)),
    miscorrected: miscorrected !== undefined,
    scaled,
  };
}
