import type { Contact, Device, Reader } from '../../driver';
import { measurement, type Finding } from '../../status';
import { ORDER, REGISTER, SETTLING_AFTER_WIPE_MS, START, WIPER_FAULT } from './registers';
import type { Word } from './words';

const SETTLING_MS = { plain: 22_000, wiper: 48_000 };

/** Firmware before 1.7 measures only once it has been started. An unknown version is taken to be one. */
function needsStart(firmware = '0.0'): boolean {
  const [major = 0, minor = 0] = firmware.split('.').map(Number);
  return major < 1 || (major === 1 && minor < 7);
}

/** Within 2 % or 0.05 NTU, which two readings of a probe that is still warming up are not. */
function agree(value: number, previous = NaN): boolean {
  return Math.abs(value - previous) <= Math.max(0.02 * Math.abs(value), 0.05);
}

export function reader({ identity, returned, now }: Contact): Reader {
  const wiper = identity.variant === 'wiper';
  const settlingMs = SETTLING_MS[wiper ? 'wiper' : 'plain'];
  const old = needsStart(identity.firmware);
  let settledAt = returned ? now() + settlingMs : -Infinity;
  let startedAt = -Infinity;
  let startDue = old;
  let previous: number | undefined;
  // It may have been powered just before contact was made. Until then, only two like values show that it was not.
  let provenAt = now() + settlingMs;

  /** Best effort: the value that follows shows whether it worked. */
  async function start(device: Device): Promise<void> {
    const [usual, other] = old ? [START.before17, START.from17] : [START.from17, START.before17];
    if ((await device.offer(usual)) || (await device.offer(other))) settledAt = now() + settlingMs;
    startedAt = now();
    startDue = false;
  }

  return async (device) => {
    if (startDue) await start(device);
    const block = await device.read(REGISTER.temperature, wiper ? 5 : 4);
    const temperature = block.float32(REGISTER.temperature, ORDER);
    const turbidity = block.float32(REGISTER.turbidity, ORDER);

    const findings: Finding<Word>[] = [];
    // A probe that has not yet measured reads zero for its temperature too.
    const unsettled = { turbidity: 'check', temperature: temperature === 0 ? 'check' : 'good' } as const;
    // It may add B to its raw zero (inferred). Real water at exactly 0 °C does not give one value for long.
    const idle = turbidity === 0 || (temperature === 0 && turbidity === (previous ?? turbidity));
    if (agree(turbidity, previous)) provenAt = -Infinity;
    previous = turbidity;
    if (wiper && block.high(REGISTER.wiperFlag) === WIPER_FAULT) {
      // The temperature may stop with the measurement, and it takes a wipe to clear the fault (both inferred).
      settledAt = Math.max(settledAt, now() + SETTLING_AFTER_WIPE_MS);
      findings.push({
        key: 'wiperFault',
        quality: 'failure',
        affects: { turbidity: 'failure', temperature: temperature === 0 ? 'check' : 'out-of-spec' },
      });
    } else if (idle) {
      // It may have lost power between two polls, and forgotten its start.
      settledAt = now() + settlingMs;
      startDue = now() - startedAt > 2 * settlingMs;
      findings.push({ key: 'readsZero', quality: 'check', affects: unsettled });
    } else if (now() < Math.max(settledAt, provenAt)) {
      findings.push({ key: 'warmingUp', quality: 'check', affects: unsettled });
    }
    return measurement(
      [
        { channel: 'turbidity', value: turbidity, unit: 'NTU' },
        { channel: 'temperature', value: temperature, unit: '°C' },
      ],
      findings,
    );
  };
}
