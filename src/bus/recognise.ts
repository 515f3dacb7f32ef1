/** Works out what answers at one place, by reading only. */
import type { Description, Device, Driver } from '../instruments/driver';
import type { TransactOptions } from '../modbus/master';
import { checkNumber } from '../rules/fields';
import { UNKNOWN_MODEL, type Identity } from '../model/instrument';
import { compatibleLines, type LineSettings, type Place } from '../model/line';
import { attempt, ProblemError } from '../model/problem';
import { deviceAt, type Transact } from './device';

export interface Found extends Place {
  readonly model: string;
  readonly identity: Identity;
  readonly unconfirmed: boolean;
}

export function canBeAt(driver: Driver, { address, line }: Place): boolean {
  return checkNumber(address, driver.addresses).ok && driver.lines.some((own) => compatibleLines(own, line));
}

export function unknownDevice(place: Place, identity: Identity = {}): Found {
  return { address: place.address, line: place.line, model: UNKNOWN_MODEL, identity, unconfirmed: false };
}

/** An instrument answers under both 8N1 and 8N2. This is the one that it is really set to. */
function ownLine(
  driver: Driver,
  answered: LineSettings,
  { stopBits = answered.stopBits }: Description,
): LineSettings {
  const possible = driver.lines.filter((own) => compatibleLines(own, answered));
  return possible.find((own) => own.stopBits === stopBits) ?? possible[0] ?? answered;
}

export async function describe(
  driver: Driver,
  device: Device,
  place: Place,
  identity: Identity,
): Promise<Found> {
  const result = await attempt(async () => (await driver.describe?.(device)) ?? {});
  const description = result.ok ? result.value : {};
  return {
    model: driver.model,
    address: place.address,
    line: ownLine(driver, place.line, description),
    identity: { ...identity, ...(description.firmware !== undefined && { firmware: description.firmware }) },
    unconfirmed: driver.corroborate !== undefined,
  };
}

/** Models that share an identity read, such as two electrodes of one maker, send it once between them. */
export function askingOnce(transact: Transact): Transact {
  const answers = new Map<string, ReturnType<Transact>>();
  return (place, request, options) => {
    const answer = answers.get(request.pdu.join()) ?? transact(place, request, options);
    answers.set(request.pdu.join(), answer);
    return answer;
  };
}

/**
 * Gives a known model, or a relative of one as an unknown device. It tries the drivers in order, except that one
 * with no identity register counts only if no other matches.
 */
export async function recognise(
  transact: Transact,
  place: Place,
  drivers: readonly Driver[],
  options: TransactOptions,
): Promise<Found | undefined> {
  const device = deviceAt(askingOnce(transact), place, { ...options, probing: true });
  const ordered = [
    ...drivers.filter((each) => !each.corroborate),
    ...drivers.filter((each) => each.corroborate),
  ];
  for (const driver of ordered.filter((each) => each.probe && canBeAt(each, place))) {
    const result = await attempt(async () => {
      const identification = await driver.identify(device);
      if (identification.kind === 'relative') return unknownDevice(place, identification.identity);
      if (identification.kind === 'other' || (await driver.corroborate?.(device)) === false) return undefined;
      return describe(driver, device, place, identification.identity);
    });
    if (result.ok && result.value) return result.value;
    if (!result.ok && ['port-lost', 'cancelled', 'internal'].includes(result.problem.code))
      throw new ProblemError(result.problem);
  }
  return undefined;
}
