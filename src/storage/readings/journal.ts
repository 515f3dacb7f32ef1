/** The newest readings, in order of arrival. As columns they are stored and read several times faster. */
import type { Reading } from '../../model/reading';
import type { SeriesName } from '../../model/series-name';
import type { JournalBatch } from '../schema';
import type { AnyTransaction, WriteTransaction } from '../transactions';
import { qualityCode, qualityOfCode, toReading } from './points';

/** Keeps a batch well under 64 KiB, and the place of each name within a byte. */
const BATCH_READINGS = 250;

function pack(readings: readonly Reading[]): JournalBatch {
  const names: SeriesName[] = [];
  const placeOf = ({ instrument, channel, unit }: Reading): number => {
    const known = names.findIndex(
      (name) => name.instrument === instrument && name.channel === channel && name.unit === unit,
    );
    return known >= 0 ? known : names.push({ instrument, channel, unit }) - 1;
  };
  return {
    names,
    series: new Uint8Array(readings.map(placeOf)),
    times: new Float64Array(readings.map(({ time }) => time)),
    values: new Float64Array(readings.map(({ value }) => value)),
    qualities: new Uint8Array(readings.map(({ quality }) => qualityCode(quality))),
  };
}

export async function addToJournal(tx: WriteTransaction, readings: readonly Reading[]): Promise<void> {
  const batches = Array.from({ length: Math.ceil(readings.length / BATCH_READINGS) }, (_, index) =>
    pack(readings.slice(index * BATCH_READINGS, (index + 1) * BATCH_READINGS)),
  );
  await Promise.all(batches.map((batch) => tx.objectStore('journal').add(batch)));
}

export async function readJournal(tx: AnyTransaction, keys?: IDBKeyRange): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const { names, series, times, values, qualities } of await tx.objectStore('journal').getAll(keys)) {
    series.forEach((place, i) => {
      const name = names[place];
      if (!name) throw new RangeError('A batch of the journal is damaged.');
      const quality = qualityOfCode(qualities[i]);
      readings.push(toReading(name, { time: times[i] ?? NaN, value: values[i] ?? NaN, quality }));
    });
  }
  return readings;
}
