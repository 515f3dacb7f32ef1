/** Makes sense of bytes that answered no current request: late replies, and another master's requests. */
import { hasValidCrc } from './crc';
import type { Debt } from './peer';
import { findReply } from './reply';
import { MAX_COUNT, readHoldingRegisters, readInputRegisters, type Request } from './request';

export type OverheardFrame = { readonly address: number; readonly start: number; readonly end: number } & (
  | { readonly kind: 'late-reply'; readonly debt: Debt }
  | { readonly kind: 'other-master'; readonly request: Request }
);

const LONGEST_FRAME = 256;

function foreignRead(bytes: Uint8Array, start: number): Request | undefined {
  const frame = bytes.subarray(start, start + 8);
  const [, code, registerHigh = 0, registerLow = 0, countHigh, count = 0] = frame;
  if (frame.length < 8 || (code !== 3 && code !== 4) || countHigh !== 0 || !hasValidCrc(frame))
    return undefined;
  // Any valid frame stays valid with a zero after it, and a one-register reply is then as long as a request.
  if (registerHigh === 2 && frame[7] === 0) return undefined;
  const register = (registerHigh << 8) | registerLow;
  if (count < 1 || count > MAX_COUNT[code] || register + count > 0x10000) return undefined;
  return (code === 3 ? readHoldingRegisters : readInputRegisters)(register, count);
}

/** The first such frame in the bytes. */
export function overhear(
  bytes: Uint8Array,
  owedBy: (address: number) => readonly Debt[],
): OverheardFrame | undefined {
  for (const [start, address] of bytes.entries()) {
    const request = foreignRead(bytes, start);
    if (request) return { kind: 'other-master', address, request, start, end: start + 8 };
    for (const debt of owedBy(address)) {
      if (((bytes[start + 1] ?? 0) & 0x7f) !== debt.request.pdu[0]) continue;
      const window = bytes.subarray(start, start + LONGEST_FRAME);
      const reply = findReply(window, { request: debt.request, from: address }, true);
      if (reply?.start === 0) return { kind: 'late-reply', address, debt, start, end: start + reply.end };
    }
  }
  return undefined;
}
