/** Finding an instrument that is new on the bus, and an address for it. Nothing here writes. */
import type { Catalogue } from '../../instruments/catalogue';
import type { Driver } from '../../instruments/driver';
import type { Family } from '../../instruments/family';
import type { Master, TransactOptions } from '../../modbus/master';
import { GENEROUS_GAP_MS, SLOW_REPLY_MS } from '../../modbus/timing';
import { BROADCASTS } from '../../model/console';
import { UNKNOWN_MODEL, type Instrument } from '../../model/instrument';
import { compatibleLines, type LineSettings, type Place } from '../../model/line';
import { endsSending, isAnswer, ProblemError } from '../../model/problem';
import type { Bus } from '../bus';
import { recognise, unknownDevice, type Found } from '../recognise';
import { isOccupied } from '../writes/identity-check';

const FACTORY_ADDRESS = 1;

const BRISK = { allowanceMs: 150, gapMs: GENEROUS_GAP_MS, probing: true };
/** Polling waits meanwhile, so each read gets one try. */
const PATIENT = { ...BRISK, allowanceMs: SLOW_REPLY_MS, attempts: 1 };

export interface Sighting {
  readonly found: readonly Found[];
  /** Something answered and could not be understood, as when two instruments answer together. */
  readonly garbled: boolean;
}

type SetUpBus = Pick<Bus, 'id' | 'catalogue'>;

function ownFirst(catalogue: Catalogue, family: Family): Family[] {
  return [family, ...catalogue.families.filter((other) => other !== family)];
}

/** Most instruments answer at once, so the long wait is spent only if none has. */
async function brisklyThenPatiently(look: (wait: TransactOptions) => Promise<Sighting>): Promise<Sighting> {
  const brisk = await look(BRISK);
  return brisk.found.some(({ model }) => model !== UNKNOWN_MODEL) ? brisk : look(PATIENT);
}

/** What answers at address 1, at each family's factory settings. */
export function atFactoryAddress(bus: SetUpBus, master: Master): Promise<Sighting> {
  return brisklyThenPatiently((wait) => askFactoryAddress(bus, master, wait));
}

/** Asks each maker's query address, factory settings first, and confirms the answer at the real address. */
export function byQueryAddress(bus: SetUpBus, master: Master): Promise<Sighting> {
  return brisklyThenPatiently((wait) => askQueryAddresses(bus, master, wait));
}

async function askFactoryAddress(
  { id: bus, catalogue }: SetUpBus,
  master: Master,
  wait: TransactOptions,
): Promise<Sighting> {
  const found: Found[] = [];
  let garbled = false;
  for (const family of catalogue.families) {
    const place = { bus, address: FACTORY_ADDRESS, line: family.lines[0] };
    if (!family.probe || found.some(({ model }) => catalogue.driverFor(model)?.family === family)) continue;
    const reply = await master.transact(place, family.probe, { ...wait, alone: true });
    if (!reply.ok && endsSending(reply.problem)) throw new ProblemError(reply.problem);
    garbled ||= !reply.ok && reply.problem.code === 'garbled';
    const here = found.filter(({ line }) => compatibleLines(line, place.line));
    if (!reply.ok && (!isAnswer(reply.problem) || here.length > 0)) continue;
    const seen = await recognise(catalogue, master.transact, place, wait, ownFirst(catalogue, family));
    if (seen ? !found.some(({ model }) => model === seen.model) : here.length === 0)
      found.push(seen ?? unknownDevice(place));
  }
  return { found, garbled };
}

async function askQueryAddresses(
  { id: bus, catalogue }: SetUpBus,
  master: Master,
  wait: TransactOptions,
): Promise<Sighting> {
  const { families } = catalogue;
  const tries = [
    ...families.map((family) => ({ family, line: family.lines[0] })),
    // With the long wait, the other line settings would take half a minute.
    ...(wait === PATIENT
      ? []
      : families.flatMap((family) => family.lines.slice(1).map((line) => ({ family, line })))),
  ];
  let garbled = false;
  for (const { family, line } of tries) {
    const { query } = family;
    if (!query) continue;
    const options = { ...wait, anyAddress: query.answersAsItself };
    const reply = await master.transact({ address: query.address, line }, query.request, options);
    if (!reply.ok && endsSending(reply.problem)) throw new ProblemError(reply.problem);
    garbled ||= !reply.ok && reply.problem.code === 'garbled';
    const address = reply.ok ? query.addressIn(reply.value) : 0;
    if (address < 1 || address > 254) continue;
    const found = await recognise(
      catalogue,
      master.transact,
      { bus, address, line },
      wait,
      ownFirst(catalogue, family),
    );
    if (found) return { found: [found], garbled: false };
  }
  return { found: [], garbled };
}

/** The lowest address that is legal for the model, that no entry has at any baud rate, and where nothing answers. */
export async function freeAddress(
  catalogue: Catalogue,
  master: Master,
  driver: Driver,
  lines: readonly LineSettings[],
  bench: readonly Place[],
): Promise<number> {
  for (
    let address = Math.max(driver.family.addresses.min, FACTORY_ADDRESS + 1);
    address <= driver.family.addresses.max;
    address++
  ) {
    if (BROADCASTS.includes(address) || bench.some((place) => place.address === address)) continue;
    let free = true;
    for (const line of lines) free &&= !(await isOccupied(catalogue, master, { address, line }));
    if (free) return address;
  }
  throw new ProblemError({ code: 'no-free-address' });
}

/** The baud rate that most of the others use, if this instrument has another and can be given that one. */
export function commonBaudRate(
  instrument: Instrument,
  driver: Driver,
  others: readonly Instrument[],
): number | undefined {
  const users = (baudRate: number): number => others.filter(({ line }) => line.baudRate === baudRate).length;
  const [best] = driver.family.lines.map(({ baudRate }) => baudRate).sort((a, b) => users(b) - users(a));
  return best !== undefined && users(best) > users(instrument.line.baudRate) ? best : undefined;
}
