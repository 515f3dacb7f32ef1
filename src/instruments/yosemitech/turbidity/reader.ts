import { ok } from '../../../model/problem';
import type { Device } from '../../device';
import { readBlocks, type Contact, type Measure, type Reader } from '../../reader';
import { holding, RegisterImage } from '../../register-image';
import { measurementOf, valuesIn } from './decode';
import { REGISTER, START } from './registers';
import { WarmUp } from './warm-up';

/** Firmware before 1.7 measures only once it has been started. An unknown version is taken to be one. */
function needsStart(firmware = '0.0'): boolean {
  const [major = 0, minor = 0] = firmware.split('.').map(Number);
  return major < 1 || (major === 1 && minor < 7);
}

const reads: Reader['reads'] = ({ variant }) => [holding(REGISTER.temperature, variant === 'wiper' ? 5 : 4)];

function begin(contact: Contact): Measure {
  const { identity, now } = contact;
  const warmUp = new WarmUp(contact);
  const old = needsStart(identity.firmware);
  let startedAt = -Infinity;
  let startDue = old;

  /** Best effort: the value that follows shows whether it worked. */
  async function start(device: Device): Promise<void> {
    const [usual, other] = old ? [START.before17, START.from17] : [START.from17, START.before17];
    if ((await device.offer(usual)) || (await device.offer(other))) warmUp.restart();
    startedAt = now();
    startDue = false;
  }

  return async (device) => {
    if (startDue) await start(device);
    const values = valuesIn(new RegisterImage(await readBlocks(device, reads(identity))), identity);
    const unsettled = warmUp.next(values);
    // It may have lost power between two polls, and forgotten its start.
    if (unsettled === 'readsZero') startDue = now() - startedAt > 2 * warmUp.lastsMs;
    return measurementOf(values, unsettled);
  };
}

export const reader: Reader = {
  reads,
  decode: (image, { identity }) => ok(measurementOf(valuesIn(image, identity))),
  begin,
};
