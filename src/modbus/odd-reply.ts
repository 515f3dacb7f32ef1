/** Recognises a reply that arrived intact and breaks the standard, so that the wiring is not blamed. It gives no value. */
import type { LineProblem, Oddity } from '../model/problem';
import { hasValidCrc } from './crc';
import { indexOfFrame } from './reply';
import { requestFrame, type Request } from './request';

/** Each further byte allowed on either side is another chance in 65,536 that damage looks intact. */
const MOST_STRAY_BYTES = 3;
const SHORTEST_FRAME = 4;

function withCrcSwapped(frame: Uint8Array): Uint8Array {
  return Uint8Array.of(...frame.subarray(0, -2), ...frame.slice(-2).reverse());
}

function hasStandardShape(frame: Uint8Array, { replies }: Request): boolean {
  return replies.some(
    ({ head, length }) => frame.length === length && head.every((byte, index) => frame[index + 1] === byte),
  );
}

/** A frame whose CRC ends in zero stays valid without that byte. */
function isCutShort(frame: Uint8Array, address: number, request: Request): boolean {
  const whole = Uint8Array.of(...frame, 0);
  return hasStandardShape(whole, request) || indexOfFrame(requestFrame(address, request), whole) === 0;
}

function oddityOf(frame: Uint8Array, { pdu, writes, replies }: Request): Oddity {
  const [, code = 0, first, second] = frame;
  if (code >= 0x80) return 'refusal';
  if (code !== pdu[0]) return 'function';
  if (writes) return 'acknowledgement';
  const dataBytes = frame.length - 5;
  if (first === 0 && second === dataBytes - 1) return 'wide-count';
  return frame.length === replies[0].length ? 'count' : 'length';
}

function problemOf(frame: Uint8Array, address: number, request: Request): LineProblem | undefined {
  const odd = (oddity: Oddity): LineProblem => ({ code: 'odd-reply', oddity });
  if (frame[0] !== address) {
    // A change of address may be acknowledged from the new one.
    return !request.writes && hasStandardShape(frame, request) && hasValidCrc(frame)
      ? odd('address')
      : undefined;
  }
  if (!hasValidCrc(frame)) return hasValidCrc(withCrcSwapped(frame)) ? odd('swapped-crc') : undefined;
  if (hasStandardShape(frame, request) || isCutShort(frame, address, request)) return undefined;
  const [, code, registerHigh, registerLow, high = 0, low = 0] = frame;
  const isSameWrite = [code, registerHigh, registerLow].join() === request.pdu.slice(0, 3).join();
  return code === 6 && frame.length === 8 && isSameWrite
    ? { code: 'took-other-value', value: (high << 8) | low }
    : odd(oddityOf(frame, request));
}

/** For bytes that hold no standard reply. */
export function findOddReply(bytes: Uint8Array, address: number, request: Request): LineProblem | undefined {
  for (let start = 0; start <= MOST_STRAY_BYTES; start++) {
    // Shortest first, since any valid frame stays valid with a zero after it.
    const shortest = Math.max(start + SHORTEST_FRAME, bytes.length - MOST_STRAY_BYTES);
    for (let end = shortest; end <= bytes.length; end++) {
      const problem = problemOf(bytes.subarray(start, end), address, request);
      if (problem) return problem;
    }
  }
  return undefined;
}
