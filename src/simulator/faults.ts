import { withCrc } from '../modbus/crc';
import { t35Ms } from '../modbus/timing';
import { compatibleLines, sameLine, type LineSettings } from '../model/line';
import { DAMAGE, type Damage } from './damage';
import { ACKNOWLEDGE, BUSY, exceptionReply, isWrite, parseRequest, replyFrame } from './frames';
import type { SimulatedInstrument } from './instrument';
import type { Random } from './random';

/** What can be wrong with a line. Any of them combine. Rates run from 0 to 1, per reply. */
export interface LineFaults {
  seed?: number;

  /** The adapter hears what it sends. */
  echo?: boolean;
  /** With `echo`: it turns around early, and does not hear its last byte. */
  clippedEcho?: boolean;
  /** Without `echo`: its receiver is off while it sends, so a reply can vanish under a request. */
  deafWhileSending?: boolean;
  /** The adapter hands over what it has on a grid of this period; 16 on common USB chips. */
  packetMs?: number;
  byteByByte?: boolean;
  /** The time that opening the port, or changing its settings, takes. */
  reopenMs?: number;

  /** Stray bytes around every reply, as on a line without bias resistors. */
  leadingJunk?: readonly number[];
  trailingJunk?: readonly number[];
  corruptRate?: number;
  /** What becomes of a corrupt reply. By default one bit is flipped. */
  damage?: Damage;
  /** The reply is lost, after the instrument has acted. */
  dropRate?: number;
  lateRate?: number;
  /** What a late reply adds to the turnaround. */
  lateMs?: readonly [min: number, max: number];

  /** The instrument answers exception 06 and does not act. */
  busyRate?: number;
  /** The instrument carries a write out, and answers exception 05. */
  acknowledgeWrites?: boolean;
  /** Instruments ignore a request that follows the last byte on the wire sooner than this. */
  minGapMs?: number;
  /** Instruments answer even a request that comes before t3.5, as lenient ones do. */
  needsNoGap?: boolean;
  /** Instruments hear only their own number of stop bits. */
  strictStopBits?: boolean;
  /** Which address answers a change of address. */
  addressChangeReply?: 'old' | 'new' | 'none';

  /** Junk without end. */
  babble?: boolean;
  /** A foreign master sends a request every so many milliseconds. */
  otherMaster?: number;
  /** Its request, without the CRC. By default it reads from address 200. */
  otherMasterRequest?: readonly number[];
}

interface FaultyReply {
  readonly bytes: Uint8Array;
  /** From the end of the request. */
  readonly delayMs: number;
}

const DEFAULT_LATE_MS = [200, 600] as const;

/** Lets a gap of exactly t3.5 pass, in spite of floating point. */
const ROUNDING_MS = 1e-4;

/** Whether an instrument takes what was sent with these settings, after this much quiet, as a frame. */
export function hears(
  instrument: SimulatedInstrument,
  line: LineSettings,
  silenceMs: number,
  faults: LineFaults,
): boolean {
  const matches = faults.strictStopBits ? sameLine : compatibleLines;
  const gapMs = Math.max(faults.needsNoGap ? 0 : t35Ms(line), faults.minGapMs ?? 0);
  return matches(instrument.line, line) && silenceMs + ROUNDING_MS >= gapMs;
}

/** Hands a frame to a healthy instrument and spoils its answer. Needs no line and no clock. */
export function faultyReply(
  instrument: SimulatedInstrument,
  frame: Uint8Array,
  faults: LineFaults,
  random: Random,
): FaultyReply | undefined {
  const reply = answer(instrument, frame, faults, random);
  if (!reply || random.chance(faults.dropRate)) return undefined;

  const sent = random.chance(faults.corruptRate) ? DAMAGE[faults.damage ?? 'bit'](reply, random) : reply;
  const lateMs = random.chance(faults.lateRate) ? random.between(...(faults.lateMs ?? DEFAULT_LATE_MS)) : 0;
  return {
    bytes: Uint8Array.of(...(faults.leadingJunk ?? []), ...sent, ...(faults.trailingJunk ?? [])),
    delayMs: instrument.turnaroundMs + lateMs,
  };
}

function answer(
  instrument: SimulatedInstrument,
  frame: Uint8Array,
  faults: LineFaults,
  random: Random,
): Uint8Array | undefined {
  const { address } = instrument;
  const request = frame[0] === address ? parseRequest(frame) : undefined;
  if (!request) return instrument.receive(frame);
  if (random.chance(faults.busyRate)) return replyFrame(address, exceptionReply(request, BUSY));

  let reply = instrument.receive(frame);
  if (reply?.[1] !== request.fn) return reply;
  if (faults.acknowledgeWrites && isWrite(request.fn)) {
    reply = withCrc([address, ...exceptionReply(request, ACKNOWLEDGE)]);
  }
  if (instrument.address === address) return reply;

  switch (faults.addressChangeReply) {
    case 'none':
      return undefined;
    case 'new':
      return withCrc([instrument.address, ...reply.subarray(1, -2)]);
    default:
      return reply;
  }
}
