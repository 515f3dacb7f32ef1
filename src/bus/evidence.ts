import type { Catalogue } from '../instruments/catalogue';
import type { Instrument } from '../model/instrument';
import type { Place } from '../model/line';
import { attempt } from '../model/problem';
import { deviceAt, type LineAccess } from './device';

/** How sure it is that an instrument is on a line: by its serial number, by its model only, or not at all. */
export type Evidence = 'serial' | 'model' | 'none';

/** For an instrument that has not been timed. The second try also hears a reply to the first that takes twice this. */
const UNTIMED_MS = 400;

/** Looks for it at a place, and waits as long as it needs where it was last heard. */
export async function evidenceOf(
  catalogue: Catalogue,
  line: LineAccess,
  instrument: Instrument,
  place: Place = instrument,
): Promise<Evidence> {
  const { latencyMs, usualAllowanceMs } = line.peer(instrument);
  const options = {
    allowanceMs: latencyMs > 0 ? usualAllowanceMs : UNTIMED_MS,
    ...instrument.timing,
    probing: true,
  };
  const result = await attempt(async () =>
    catalogue.driverFor(instrument.model)?.identify(deviceAt(line.transact, place, options)),
  );
  if (!result.ok || result.value?.kind !== 'match' || result.value.identity.serial !== instrument.serial)
    return 'none';
  return instrument.serial === undefined ? 'model' : 'serial';
}

/** Enough to tell one bus from another without making a reload slow. */
const WITNESSES = 4;

/** The best evidence that this line is the one with these instruments. */
export async function bestEvidence(
  catalogue: Catalogue,
  line: LineAccess,
  instruments: readonly Instrument[],
): Promise<Evidence> {
  const witnesses = instruments
    .filter(({ state, identified }) => state !== 'removed' && identified)
    .sort((a, b) => Number(a.serial === undefined) - Number(b.serial === undefined))
    .slice(0, WITNESSES);
  for (const instrument of witnesses) {
    const evidence = await evidenceOf(catalogue, line, instrument);
    if (evidence !== 'none') return evidence;
  }
  return 'none';
}
