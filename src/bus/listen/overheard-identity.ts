/** What overheard registers say of which instrument is there. */
import type { Device } from '../../instruments/device';
import type { Driver } from '../../instruments/driver';
import { identifyAs } from '../../instruments/family';
import type { Reader } from '../../instruments/reader';
import type { RegisterImage } from '../../instruments/register-image';
import type { Registers } from '../../modbus/codec';
import { readIn } from '../../modbus/listen/frames';
import { requestFrame, type Request } from '../../modbus/request';
import type { Identity, Instrument } from '../../model/instrument';
import { onBus } from '../../model/line';
import { attempt, ProblemError } from '../../model/problem';
import { isAnswerOf } from '../../rules/identity';

interface Testimony {
  readonly isOwn: boolean;
  /** All of it, where it is of the entry's model and the entry lacks it. */
  readonly identity?: Identity;
}

function unheard(): never {
  throw new ProblemError({ code: 'listening-only' });
}

/** Answers from what has been overheard, and fails for the rest. */
function deviceOf(image: RegisterImage, instrument: Instrument): Device {
  const read = (start: number, count: number): Promise<Registers> =>
    Promise.resolve().then(() => image.registers(start, count) ?? unheard());
  const ask = (request: Request): Promise<Uint8Array> =>
    Promise.resolve().then(() => {
      const span = readIn(requestFrame(instrument.address, request));
      const words = (span && span.function > 2 ? image.words(span) : undefined) ?? unheard();
      return Uint8Array.from(words.flatMap((word) => [word >> 8, word & 0xff]));
    });
  return {
    ...onBus(instrument.bus, instrument),
    probing: true,
    read,
    readIfPresent: read,
    ask,
    askOnce: ask,
    offer: unheard,
  };
}

/** Undefined if the registers that would tell have not been overheard. */
export async function testimonyIn(
  image: RegisterImage,
  instrument: Instrument,
  driver: Driver,
  reader: Reader,
): Promise<Testimony | undefined> {
  const found = driver.family.probe && (await attempt(() => identifyAs(driver, deviceOf(image, instrument))));
  if (found?.ok) {
    if (found.value.kind !== 'match') return { isOwn: false };
    const { identity } = found.value;
    if (!instrument.identified) return { isOwn: true, identity };
    return isAnswerOf({ model: driver.model, identity }, instrument)
      ? { isOwn: true }
      : { isOwn: false, identity };
  }
  const serials = reader.overheard?.serials?.(image);
  return serials && instrument.serial !== undefined
    ? { isOwn: serials.includes(instrument.serial) }
    : undefined;
}
