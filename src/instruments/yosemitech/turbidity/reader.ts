import { ok } from '../../../model/problem';
import type { Device } from '../../device';
import { readBlocks, type Contact, type Measure, type Overhearing, type Reader } from '../../reader';
import { holding, RegisterImage } from '../../register-image';
import { measurementOf, valuesIn, type ProbeValues, type Unsettled } from './decode';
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

/** The probe's own pace. Read any faster, it repeats its value, which would pass for a settled one. */
const MEASURES_EVERY_MS = 2000;

const watch: Overhearing['watch'] = (contact) => {
  const warmUp = new WarmUp(contact);
  let judgedAt = -Infinity;
  let unsettled: Unsettled | undefined;
  // A probe that has never said what it is has a wiper if its flag is read.
  const valuesOf = (image: RegisterImage): ProbeValues => {
    const hasFlag = contact.identity.serial === undefined && image.registers(REGISTER.wiperFlag, 1);
    return valuesIn(image, hasFlag ? { variant: 'wiper' } : contact.identity);
  };
  return (seen) => {
    const values = valuesOf(seen);
    const alarming = values.turbidity === 0 || values.wiperFault === true;
    if (alarming || contact.now() - judgedAt >= 0.9 * MEASURES_EVERY_MS) {
      unsettled = warmUp.next(values);
      judgedAt = contact.now();
    }
    return (image) => ok(measurementOf(valuesOf(image), unsettled));
  };
};

export const reader: Reader = {
  reads,
  decode: (image, { identity }) => ok(measurementOf(valuesIn(image, identity))),
  begin,
  overheard: { calibratedBy: [holding(REGISTER.k, 4)], watch },
};
