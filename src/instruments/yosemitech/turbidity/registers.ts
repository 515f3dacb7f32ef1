import type { Request } from '../../../modbus/request';

/** Wire addresses, as printed: the manual's "subtract 1" is wrong. Never read 0x2E00, which stops the probe. */
export const REGISTER = {
  hardwareVersion: 0x0700,
  softwareVersion: 0x0701,
  /** Seven registers: a junk byte, twelve characters, a filler. */
  serial: 0x0900,
  k: 0x1100,
  b: 0x1102,
  start: 0x2500,
  temperature: 0x2600,
  turbidity: 0x2602,
  /** Wiper model only. */
  wiperFlag: 0x2604,
  stop: 0x2e00,
  /** In the high byte. */
  address: 0x3000,
  wipe: 0x3100,
  /** Minutes, low byte first. */
  wiperInterval: 0x3200,
} as const;

export const ADDRESSES = { min: 1, max: 247, whole: true };

export const ORDER = 'DCBA';
export const WIPER_FAULT = 0xff;
export const SETTLING_AFTER_WIPE_MS = 20_000;

/** The two digits after `YL` in the serial number. Other codes are other sensors with the same registers. */
export const MODEL_CODE = { plain: '10', wiper: '29' } as const;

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
