import { ok } from '../../../model/problem';
import { readBlocks, type Contact, type TakeMeasurement, type Overhearing, type Reader } from '../../reader';
import { holding, RegisterImage } from '../../register-image';
import { offerStart } from '../start';
import { WarmUp } from '../warm-up';
import { measurementOf, valuesIn, type TurbidityValues } from './decode';
import { REGISTER } from './registers';

const SETTLING_MS = { plain: 22_000, wiper: 48_000 };

function warmUpOf(contact: Contact): WarmUp {
  const lastsMs = SETTLING_MS[contact.identity.variant === 'wiper' ? 'wiper' : 'plain'];
  return new WarmUp(contact, { lastsMs, band: 0.05, share: 0.02 });
}

/** Firmware before 1.7 measures only once it has been started. An unknown version is taken to be one. */
function needsStart(firmware = '0.0'): boolean {
  const [major = 0, minor = 0] = firmware.split('.').map(Number);
  return major < 1 || (major === 1 && minor < 7);
}

const reads: Reader['reads'] = ({ variant }) => [holding(REGISTER.temperature, variant === 'wiper' ? 5 : 4)];

function begin(contact: Contact): TakeMeasurement {
  const { identity, now } = contact;
  const warmUp = warmUpOf(contact);
  const old = needsStart(identity.firmware);
  let startedAt = -Infinity;
  let startDue = old;

  return async (device) => {
    if (startDue) {
      if (await offerStart(device, old ? 'older' : 'newer')) warmUp.restart();
      startedAt = now();
      startDue = false;
    }
    const values = valuesIn(new RegisterImage(await readBlocks(device, reads(identity))), identity);
    const unsettled = warmUp.next({ ...values, value: values.turbidity });
    // It may have lost power between two polls, and forgotten its start.
    if (unsettled === 'readsZero') startDue = now() - startedAt > 2 * warmUp.lastsMs;
    return measurementOf(values, unsettled);
  };
}

const MEASURES_EVERY_MS = 2000;

const watch: Overhearing['watch'] = (contact) => {
  const warmUp = warmUpOf(contact);
  // A probe that has never said what it is has a wiper if its flag is read.
  const valuesOf = (image: RegisterImage): TurbidityValues => {
    const hasFlag = contact.identity.serial === undefined && image.registers(REGISTER.wiperFlag, 1);
    return valuesIn(image, hasFlag ? { variant: 'wiper' } : contact.identity);
  };
  return (seen) => {
    const values = valuesOf(seen);
    const unsettled = warmUp.overheard({ ...values, value: values.turbidity }, MEASURES_EVERY_MS);
    return (image) => ok(measurementOf(valuesOf(image), unsettled));
  };
};

export const reader: Reader = {
  reads,
  decode: (image, { identity }) => ok(measurementOf(valuesIn(image, identity))),
  begin,
  overheard: { calibratedBy: [holding(REGISTER.k, 4)], watch },
};
