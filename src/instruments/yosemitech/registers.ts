/** What every model has, by wire address as printed: the manual's "subtract 1" is wrong. */
export const SHARED_REGISTER = {
  hardwareVersion: 0x0700,
  softwareVersion: 0x0701,
  /** Seven registers: a junk byte, twelve characters, a filler. */
  serial: 0x0900,
  k: 0x1100,
  b: 0x1102,
  /** In the high byte. */
  address: 0x3000,
} as const;

export const ADDRESSES = { min: 1, max: 247, whole: true };

export const ORDER = 'DCBA';
