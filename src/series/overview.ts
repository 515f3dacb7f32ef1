import type { StoredInstrument } from '../model/archive';
import type { Instrument } from '../model/instrument';
import { isMergedAway } from '../rules/handovers';
import type { Database } from '../storage/database';
import { countOf } from '../storage/readings/parts';
import { byAge } from '../storage/registry';
import type { Extent } from '../storage/schema';
import { openSeries, type SeriesReader } from './reader';
import { SelectedReadings } from './selected-readings';

/**
 * Every instrument, removed ones too, in the order they were added. With a site, only the readings taken there count.
 * It reads no chunk, but those in which an instrument has moved.
 */
export async function readOverview(db: Database, site?: string): Promise<StoredInstrument[]> {
  const { instruments, readers } = await openSeries(db, { site }, (open) => open);
  const describe = async (instrument: Instrument): Promise<StoredInstrument> => {
    const own = readers.filter(({ name }) => name.instrument === instrument.id);
    const extents = own.every(({ isWhole }) => isWhole)
      ? own.map(({ extent }) => extent)
      : await (await SelectedReadings.open(db, { instruments: [instrument.id], site })).extents();
    return described(instrument, own, extents);
  };
  return Promise.all(
    instruments
      .filter((entry) => !isMergedAway(entry))
      .sort(byAge)
      .map(describe),
  );
}

function described(
  instrument: Instrument,
  readers: readonly SeriesReader[],
  extents: readonly Extent[],
): StoredInstrument {
  return {
    instrument,
    readings: countOf(extents),
    channels: [...new Set(readers.map(({ name }) => name.channel))],
    ...(extents.length > 0 && {
      first: extents.reduce((min, { first }) => Math.min(min, first), Infinity),
      last: extents.reduce((max, { last }) => Math.max(max, last), -Infinity),
    }),
  };
}
