/** Finds the reply to a request among the bytes heard. No I/O, and no reliance on silence between frames. */
import { hasValidCrc } from './crc';
import type { ReplyShape, Request } from './request';

export interface Reply {
  /** Who answered. */
  readonly address: number;
  /** What follows the reply's head: the registers or bits of a read, and nothing for a write. */
  readonly data: Uint8Array;
  readonly exception?: number;
  /** Where the frame lies in the bytes that were searched. */
  readonly start: number;
  readonly end: number;
}

export interface Expectation {
  readonly request: Request;
  /** Who must answer. Undefined for a query address that is answered from the real one. */
  readonly from: number | undefined;
}

export const EXCEPTION_LENGTH = 5;

/** Whether the bytes at `offset` agree with the pattern as far as they go. */
function agrees(bytes: Uint8Array, offset: number, pattern: ArrayLike<number>): boolean {
  const length = Math.min(pattern.length, bytes.length - offset);
  for (let index = 0; index < length; index++) if (bytes[offset + index] !== pattern[index]) return false;
  return true;
}

export function indexOfFrame(bytes: Uint8Array, frame: Uint8Array): number {
  for (let offset = 0; offset + frame.length <= bytes.length; offset++) {
    if (agrees(bytes, offset, frame)) return offset;
  }
  return -1;
}

/**
 * The earliest frame with the right address, function, length and CRC. While more bytes may come, an
 * unfinished reply holds up the search, so that its data is never mistaken for an exception.
 */
export function findReply(
  bytes: Uint8Array,
  { request, from }: Expectation,
  final: boolean,
): Reply | undefined {
  const refusal: ReplyShape = { head: [(request.pdu[0] ?? 0) | 0x80], length: EXCEPTION_LENGTH };
  const shapes = [...request.replies, refusal];
  for (const [start, address] of bytes.entries()) {
    if (from !== undefined && address !== from) continue;
    let unfinished = false;
    for (const shape of shapes) {
      if (!agrees(bytes, start + 1, shape.head)) continue;
      const end = start + shape.length;
      if (end > bytes.length) {
        unfinished = true;
      } else if (hasValidCrc(bytes.subarray(start, end))) {
        const data = bytes.slice(start + 1 + shape.head.length, end - 2);
        return { address, data, start, end, ...(shape === refusal && { exception: data[0] }) };
      }
    }
    if (unfinished && !final) return undefined;
  }
  return undefined;
}

export interface Heard {
  /** Whether a copy of the request came back and was set aside. */
  readonly echoed: boolean;
  /** The bytes ahead of that copy. */
  readonly beforeEcho: Uint8Array;
  /** The bytes in which the reply was looked for. */
  readonly rest: Uint8Array;
  readonly reply?: Reply;
}

/**
 * Sets the adapter's echo aside, then looks for the reply. An echo has a valid CRC, and with a stray zero
 * after it can even parse as data, so a copy of the request is never taken for a reply. The one exception is
 * functions 5 and 6, whose reply is such a copy, on a line known not to echo.
 *
 * An adapter that turns around early loses its echo's last byte. That byte may also equal the reply's first, so it is
 * counted to the echo only if no reply starts with it.
 */
export function hear(
  bytes: Uint8Array,
  sent: Uint8Array,
  expectation: Expectation,
  line: { readonly echoes: boolean | undefined; readonly final: boolean },
): Heard {
  const copyIsReply = answeredByCopy(expectation.request) && line.echoes === false;
  const echoAt = copyIsReply ? -1 : indexOfEcho(bytes, sent, expectation, line.echoes);
  if (echoAt >= 0) {
    const tail = bytes.subarray(echoAt + sent.length - 1);
    const found = findReply(tail, expectation, line.final);
    const last = Number(tail[0] === sent.at(-1) && found?.start !== 0);
    return {
      echoed: true,
      beforeEcho: bytes.subarray(0, echoAt),
      rest: tail.subarray(last),
      reply: found && { ...found, start: found.start - last, end: found.end - last },
    };
  }
  const reply = findReply(bytes, expectation, line.final);
  const couldBeEchoSoFar =
    reply !== undefined &&
    line.echoes !== false &&
    !(line.final && line.echoes === undefined) &&
    agrees(bytes, reply.start, sent);
  return {
    echoed: false,
    beforeEcho: bytes.subarray(0, 0),
    rest: bytes,
    reply: couldBeEchoSoFar ? undefined : reply,
  };
}

function indexOfEcho(
  bytes: Uint8Array,
  sent: Uint8Array,
  expectation: Expectation,
  echoes: boolean | undefined,
): number {
  const clipped = sent.subarray(0, -1);
  // A request that ends in zero is a valid frame without it, and can then be the very reply that is due.
  const mayBeReply = echoes === false && findReply(clipped, expectation, true) !== undefined;
  return indexOfFrame(bytes, mayBeReply ? sent : clipped);
}

export function answeredByCopy(request: Request): boolean {
  return request.pdu[0] === 5 || request.pdu[0] === 6;
}
