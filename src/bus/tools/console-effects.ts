/** What a write from the console would do to the instruments on its bus, as far as their manuals tell. */
import type { Catalogue } from '../../instruments/catalogue';
import type { Configuration, RegisterName } from '../../instruments/configuration';
import type { Family } from '../../instruments/family';
import type { Master } from '../../modbus/master';
import { BROADCASTS, isBits, type ConsoleEffect, type ConsoleRequest } from '../../model/console';
import type { Instrument } from '../../model/instrument';
import { compatibleLines, sameLine, samePlace, type Place } from '../../model/line';
import { canBeAt } from '../recognise';
import type { BusEntries } from '../host';
import { namesIn } from '../writes/mask';
import { takenAt } from '../writes/move';
import { requestOf } from './console';

/** Raw registers say nothing of their effect, so any write ends the calibration record unless it is known not to. */
function touchesCalibration({ settings }: Configuration, names: readonly RegisterName[]): boolean {
  const harmless = ({ start, name, secret }: RegisterName): boolean =>
    secret === true ||
    settings.some(
      ({ key, write }) =>
        write && !write.endsCalibration && (key === name || write.decode?.(new Map([[start, 0]]))),
    );
  return names.length === 0 || !names.every(harmless);
}

/** One frame can set the address, the baud rate and the framing together. */
function destinationOf({ settings }: Configuration, from: Place, asked: ConsoleRequest): Place | undefined {
  if (isBits(asked.code)) return undefined;
  const written = new Map(asked.values.map((word, index) => [asked.start + index, word]));
  let to: Place = { address: from.address, line: from.line };
  for (const { write } of settings) {
    const values = write?.decode?.(written);
    if (values && write?.moves) to = write.moves(values, to);
  }
  return to.address === from.address && sameLine(to.line, from.line) ? undefined : to;
}

function mayObey(
  instrument: Instrument,
  { query }: Family,
  configuration: Configuration,
  asked: ConsoleRequest,
): boolean {
  return (
    [0, configuration.broadcast, query?.address].includes(asked.address) &&
    compatibleLines(instrument.line, asked.line) &&
    namesIn(requestOf(asked), configuration.registers).length > 0
  );
}

/** `addressed` is the entry at the request's own place. A broadcast reaches others too. It only reads. */
export async function effectsOf(
  catalogue: Catalogue,
  master: Master,
  entries: BusEntries,
  asked: ConsoleRequest,
  addressed: Instrument | undefined,
): Promise<ConsoleEffect[]> {
  const effects: ConsoleEffect[] = [];
  for (const instrument of entries.present) {
    const isAddressed = instrument.id === addressed?.id;
    if (!isAddressed && !BROADCASTS.includes(asked.address)) continue;
    const driver = catalogue.driverFor(instrument.model);
    const configuration = await driver?.configuration();
    if (!driver || !configuration) {
      if (isAddressed) effects.push({ instrument, endsCalibration: true });
      continue;
    }
    if (!isAddressed && !mayObey(instrument, driver.family, configuration, asked)) continue;
    const endsCalibration = touchesCalibration(
      configuration,
      namesIn(requestOf(asked), configuration.registers),
    );
    const to = destinationOf(configuration, instrument, asked);
    if (!to || !canBeAt(driver.family, to)) {
      effects.push({ instrument, endsCalibration, ...(to && { strands: true }) });
      continue;
    }
    const fellow = effects.find((each) => each.to && samePlace(each.to, to))?.instrument;
    const taken = fellow
      ? { address: to.address, name: fellow.name, collides: true }
      : await takenAt(catalogue, master, entries, instrument, to);
    effects.push({ instrument, endsCalibration, to, taken });
  }
  return effects;
}
