import type { Catalogue } from '../instruments/catalogue';
import { identifyAs } from '../instruments/family';
import type { Instrument } from '../model/instrument';
import { onBus, type Place } from '../model/line';
import { attempt } from '../model/problem';
import { evidenceIn, type Evidence } from '../rules/identity';
import { deviceAt, type LineAccess } from './device';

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
  const driver = catalogue.driverFor(instrument.model);
  if (!driver) return 'none';
  const result = await attempt(() =>
    identifyAs(driver, deviceAt(line.transact, onBus(instrument.bus, place), options)),
  );
  if (!result.ok || result.value.kind !== 'match') return 'none';
  return evidenceIn({ model: driver.model, identity: result.value.identity }, instrument);
}
