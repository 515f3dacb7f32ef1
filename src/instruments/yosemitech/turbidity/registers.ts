import type { Request } from '../../../modbus/request';
import { SHARED_REGISTER } from '../registers';

/** Wire addresses. Never read 0x2E00, which stops the probe. */
export const REGISTER = {
  ...SHARED_REGISTER,
  start: 0x2500,
  temperature: 0x2600,
  turbidity: 0x2602,
  /** Wiper model only. */
  wiperFlag: 0x2604,
  stop: 0x2e00,
  wipe: 0x3100,
  /** Minutes, low byte first. */
  wiperInterval: 0x3200,
} as const;

export const WIPER_FAULT = 0xff;
export const SETTLING_AFTER_WIPE_MS = 20_000;

/** The start command is a read of 0x2500. Its reply has a byte count of 0, and from 1.7 two filler bytes. */
function start(quantity: 0 | 1): Request {
  return {
    pdu: [0x03, 0x25, 0x00, 0x00, quantity],
    writes: false,
    replies: [
      { head: [0x03, 0], length: 5 + 2 * quantity },
      { head: [0x03, 0], length: 7 - 2 * quantity },
      { head: [0x03, 2], length: 7 },
    ],
  };
}

export const START = { before17: start(0), from17: start(1) } as const;
