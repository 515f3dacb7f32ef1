/** Wire addresses: the manual's 4000n is n - 1. Values are signed (inferred: EMF is negative in normal use). */
export const REGISTER = {
  /** High byte 0x10, low byte the bus address. */
  id: 0,
  /** × 100 */
  ph: 1,
  /** mV × 10 */
  emf: 2,
  /** °C × 10 */
  temperature: 3,
  status: 4,
  /** The first of the eight settings, which are written as one block. */
  settings: 5,
  calibration: 13,
  /** mV × 10 */
  calibratedEi: 14,
  /** × 100 */
  calibratedKs: 15,
} as const;

export const MODEL_ID = 0x10;

/** 127 is its broadcast address. */
export const ADDRESSES = { min: 1, max: 126, whole: true };
