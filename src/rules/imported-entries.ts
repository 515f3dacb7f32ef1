import type { Instrument } from '../model/instrument';
import { IMPORTED_MODEL } from '../model/archive';

/** Whether this entry is known only from a CSV file. */
export function isImported({ model }: Instrument): boolean {
  return model === IMPORTED_MODEL;
}

/** Whether a file brought this entry with its exact times. One with rounded times may be another logger's. */
export function isExactImport({ model, options }: Instrument): boolean {
  return model === IMPORTED_MODEL && options.rounded === undefined;
}

/** The step of an entry's times where its chunks do not say: the first release only noted that they were rounded. */
export function roundedStep({ model, options }: Instrument): number {
  return model === IMPORTED_MODEL && options.rounded !== undefined ? 1000 : 1;
}

/** An entry that can never be polled, or be taken for another: a simulated one among real ones, or the reverse. */
export function asImport(entry: Instrument, name: string): Instrument {
  const { id, bus, address, line, addedAt } = entry;
  const model = modelInFiles(entry);
  return {
    ...{ id, bus, name, address, line, addedAt },
    model: IMPORTED_MODEL,
    options: { name, model },
    timing: {},
    identified: false,
    unconfirmed: true,
    state: 'removed',
  };
}

/** The model that files give for an instrument: for an imported one, the model it came with, if any. */
export function modelInFiles({ model, options }: Instrument): string {
  return model === IMPORTED_MODEL ? String(options.model ?? model) : model;
}
