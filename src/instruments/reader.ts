/** How a model's measurements are asked for, and apart from that, what its registers mean. */
import type { Figure } from '../model/calibration';
import type { Coefficients, Identity, Options } from '../model/instrument';
import type { BusPlace } from '../model/line';
import { unwrap, type Result } from '../model/problem';
import type { ReadFunction, Span } from '../model/register-map';
import type { Device } from './device';
import { RegisterImage, type RegisterBlock } from './register-image';
import type { Measurement } from './status';

/** What is known of an instrument without asking it. */
export interface KnownFacts {
  readonly identity: Identity;
  readonly options: Options;
}

export interface Decoder {
  /** The reads that every poll makes, in order. */
  reads(identity: Identity): readonly Span[];
  /**
   * Pure. A channel whose registers are missing is left out, and none is good if its status is missing.
   * It fails if the registers cannot be this model's.
   */
  decode(image: RegisterImage, known: KnownFacts): Result<Measurement>;
  /** For a model that has no serial number and holds its own calibration. Undefined if the registers are missing. */
  readonly coefficients?: {
    readonly span: Span;
    in(image: RegisterImage): Coefficients | undefined;
    /** Whether they are not the ones that a calibration record lists. */
    differFrom(seen: Coefficients, figures: readonly Figure[]): boolean;
  };
  readonly overheard?: Overhearing;
}

/** What it takes, beyond `decode`, to follow an instrument that another master reads. */
export interface Overhearing {
  /** Where each channel's number is, for a model that needs other registers too to read it. */
  readonly numbers?: Readonly<Record<string, Span>>;
  /** A map's read functions. A built-in model has the same registers under functions 3 and 4. */
  readonly functions?: readonly ReadFunction[];
  /** A write to these changes the calibration that the instrument holds. */
  readonly calibratedBy?: readonly Span[];
  /** By a write's first register: for how long afterwards the readings cannot be trusted. */
  readonly unsettlesMs?: Readonly<Record<number, number>>;
  /** For a serial number that is read apart from the model: what it may be. Undefined if it is missing. */
  serials?(image: RegisterImage): readonly string[] | undefined;
  /** For a model whose quality follows from the run of its values. Show it each new main value, for that one's decoder. */
  watch?(contact: Contact): (image: RegisterImage) => Decoder['decode'];
}

/** An unbroken spell of contact with one instrument. */
export interface Contact {
  readonly identity: Identity;
  /** It had gone silent and has come back, so it may have just been powered up. */
  readonly returned: boolean;
  readonly now: () => number;
}

/** Takes one measurement. It may keep state for as long as the contact lasts. */
export type TakeMeasurement = (device: Device, options: Options) => Promise<Measurement>;

export interface Reader extends Decoder {
  begin(contact: Contact): TakeMeasurement;
  /** Drops what it has learned about a place, since another unit may be there from now on. */
  forget?(place: BusPlace): void;
}

/** Of holding registers, which are all that the built-in models have. */
export async function readBlocks(device: Device, spans: readonly Span[]): Promise<RegisterBlock[]> {
  const blocks: RegisterBlock[] = [];
  for (const span of spans) blocks.push({ ...span, data: (await device.read(span.start, span.count)).bytes });
  return blocks;
}

/** For a model whose poll is just its reads. */
export function plainReader(decoder: Decoder): Reader {
  return {
    ...decoder,
    begin:
      ({ identity }) =>
      async (device, options) => {
        const image = new RegisterImage(await readBlocks(device, decoder.reads(identity)));
        return unwrap(decoder.decode(image, { identity, options }));
      },
  };
}
