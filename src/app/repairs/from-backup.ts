/** A backup that is newer than the stored entries brings their merges and splits. */
import { pick } from 'es-toolkit';
import type { Instrument } from '../../model/instrument';
import type { Handover } from '../../model/repair';
import { isMerge, isMergedAway, isSameHandover } from '../../rules/handovers';
import { siteOf } from '../../rules/sites';
import { withIds, type InstrumentIds } from '../../storage/formats/instrument-ids';
import type { LatestEvent } from '../../storage/schema';
import type { WriteTransaction } from '../../storage/transactions';

/** `latest` is what this laptop has logged last. An entry that has logged since a repair keeps its place and settings. */
export async function takeRepairs(
  tx: WriteTransaction,
  entries: readonly Instrument[],
  ids: InstrumentIds,
  latest: readonly LatestEvent[],
): Promise<void> {
  const store = tx.objectStore('instruments');
  const idHere = (id: string): string => ids.get(id) ?? id;
  const made = entries.flatMap((there) => (there.handovers ?? []).map((handover) => ({ there, handover })));
  for (const { there, handover } of made.sort((a, b) => (a.handover.at ?? 0) - (b.handover.at ?? 0))) {
    const [giver, taker] = [await store.get(idHere(there.id)), await store.get(idHere(handover.to))];
    if (!giver || !taker || giver.id === taker.id) continue;
    const records = handover.records?.map((record) => withIds('changes', record, ids));
    const own = { ...handover, to: taker.id, ...(records && { records }) };
    const known = giver.handovers ?? [];
    if (known.some((each) => isSameHandover(each, handover))) {
      // The entry came with this backup, and still has the other laptop's ids.
      const handovers = known.map((each) =>
        isSameHandover(each, handover) && each.to !== own.to ? own : each,
      );
      if (handovers.includes(own)) await store.put({ ...giver, handovers });
      continue;
    }
    const merges = isMerge(handover);
    const isIdle = ({ id }: Instrument): boolean =>
      !latest.some(({ instrument, time }) => instrument === id && time > (handover.at ?? 0));
    const isCircle = merges && taker.handovers?.some(({ to, from }) => to === giver.id && from === undefined);
    if (isMergedAway(giver) || isCircle === true || (merges && !isIdle(giver))) continue;
    const handovers = [...known, own];
    if (!isIdle(giver)) {
      await store.put({ ...giver, handovers });
      continue;
    }
    const { options, correction, serial, setAside } = there;
    const name = merges ? { name: there.name, fileName: undefined } : {};
    await store.put({
      ...giver,
      ...name,
      options,
      correction,
      serial,
      setAside,
      doubt: undefined,
      state: 'removed',
      handovers,
    });
    const takerThere = entries.find(({ id }) => id === handover.to) ?? taker;
    const takesPlace =
      giver.state !== 'removed' && taker.state === 'removed' && siteOf(giver) === siteOf(taker);
    await store.put({
      ...taker,
      ...(isIdle(taker) && { options: takerThere.options, correction: takerThere.correction }),
      ...(takesPlace &&
        !isMergedAway(taker) && { ...pick(giver, ['bus', 'address', 'line', 'state']), setAside: undefined }),
      ...(merges && taker.handovers && { handovers: taker.handovers.map((each) => closedBefore(each, own)) }),
    });
  }
}

function closedBefore(handover: Handover, merge: Handover): Handover {
  return (handover.at ?? 0) < (merge.at ?? 0) ? { ...handover, closed: true } : handover;
}
