import type { StoredInstrument } from '../model/archive';
import type { Instrument } from '../model/instrument';
import type { Database } from '../storage/database';
import { countOf } from '../storage/parts';
import { byAge } from '../storage/registry';
import { openSeries, type SeriesReader } from './reader';

/** Every instrument, removed ones too, in the order they were added. It reads no chunk. */
export function readOverview(db: Database): Promise<StoredInstrument[]> {
  return openSeries(db, {}, ({ instruments, readers }) =>
    instruments.toSorted(byAge).map((instrument) => describe(instrument, readers)),
  );
}

function describe(instrument: Instrument, all: readonly SeriesReader[]): StoredInstrument {
  const readers = all.filter(({ name }) => name.instrument === instrument.id);
  const extents = readers.map(({ extent }) => extent);
  return {
    instrument,
    readings: countOf(extents),
    channels: [...new Set(readers.map(({ name }) => name.channel))],
    ...(extents.length > 0 && {
      first: Math.min(...extents.map(({ first }) => first)),
      last: Math.max(...extents.map(({ last }) => last)),
    }),
  };
}
