/** What a maker's models share on the line, and how one identification names the model. */
import type { Reply } from '../modbus/reply';
import type { Request } from '../modbus/request';
import type { NumberLimits } from '../model/field';
import type { Identity } from '../model/instrument';
import type { LineSettings } from '../model/line';
import type { Device } from './device';

/** What an instrument says of itself. */
export interface SelfReport {
  /** The maker's code for its model, in a family that has such codes. */
  readonly code?: string;
  readonly identity: Identity;
}

/** What is worth knowing about an instrument, and does not decide which one it is. */
export interface Description {
  readonly firmware?: string;
  /** As it is configured, which answering a request does not show. */
  readonly stopBits?: 1 | 2;
}

/** How to ask a lone instrument for its address. Every instrument of the make answers, so it must be alone. */
export interface AddressQuery {
  readonly address: number;
  readonly request: Request;
  /** It answers from its real address, not from the query address. */
  readonly answersAsItself: boolean;
  readonly addressIn: (reply: Reply) => number;
}

/** All that a search knows of its models, so that one more of them costs it nothing. */
export interface Family {
  /** Every line setting that its models can be given, the factory's first. */
  readonly lines: readonly [LineSettings, ...LineSettings[]];
  readonly addresses: NumberLimits;
  /** A harmless read that its models always answer. A search sends it to every address. Without one, they
   * cannot be told from others, and are only ever added by hand. */
  readonly probe?: Request;
  /** The start of a long probe, for an instrument that ignores long reads. Sent to the common addresses only. */
  readonly shortProbe?: Request;
  /** It answers any other family's probe too, with an exception, so a fast search can spare its own. */
  readonly refusesUnknownRegisters: boolean;
  readonly query?: AddressQuery;
  /**
   * The fewest reads that tell the model and then the serial number. The last is repeated while logging.
   * Undefined if it is not of this family. Where a code alone is weak proof of that, only the `sought` count.
   */
  identify(device: Device, sought: readonly string[]): Promise<SelfReport | undefined>;
  /** For a family with no identity register: a further check, after which it is still only probable. */
  readonly corroborate?: (device: Device) => Promise<boolean>;
  /** Some units ignore or refuse `identify`. One that is added by hand is read all the same. */
  readonly mayBeAnonymous?: true;
  /** A read that those units answer, if they do not answer `probe`. */
  readonly anonymousProbe?: Request;
  /** Their refusals have a wrong CRC. */
  readonly garblesRefusals?: true;
  describe?(device: Device): Promise<Description>;
  /** For a family whose serial numbers hold the model's code. Undefined if this one is not of the family. */
  codeIn?(serial: string): string | undefined;
}

/** The variant of a unit that does not answer its family's identity read. See `Family.mayBeAnonymous`. */
export const ANONYMOUS = 'anonymous';

/** A read that every unit of the family answers, anonymous ones too. */
export function commonProbe({ anonymousProbe, probe }: Family): Request | undefined {
  return anonymousProbe ?? probe;
}

/** A model, as identification sees it. */
export interface FamilyMember {
  readonly family: Family;
  /** The codes that name it, each with the variant that it means. Left out in a family that has no codes. */
  readonly codes?: Readonly<Record<string, Pick<Identity, 'variant'>>>;
}

export function codesOf(members: readonly FamilyMember[]): string[] {
  return members.flatMap(({ codes = {} }) => Object.keys(codes));
}

/** Undefined if the report, which its family has read, is another model's. */
export function identityAs(
  { codes }: FamilyMember,
  { code = '', identity }: SelfReport,
): Identity | undefined {
  if (!codes) return identity;
  return Object.hasOwn(codes, code) ? { ...identity, ...codes[code] } : undefined;
}

export type Identification =
  | { readonly kind: 'match'; readonly identity: Identity }
  /** It is of this model's family, and says that it is something else. */
  | { readonly kind: 'relative'; readonly identity: Identity }
  | { readonly kind: 'other' };

/** Whether what answers is this one model. */
export async function identifyAs(member: FamilyMember, device: Device): Promise<Identification> {
  const report = await member.family.identify(device, codesOf([member]));
  if (!report) return { kind: 'other' };
  const identity = identityAs(member, report);
  return identity ? { kind: 'match', identity } : { kind: 'relative', identity: report.identity };
}
