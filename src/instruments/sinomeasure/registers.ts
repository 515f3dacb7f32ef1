/** Wire addresses, as printed. Each value is followed by its decimals (high byte) and unit (low byte). */
export const REGISTER = {
  deviceType: 0x1000,
  makerCode: 0x1001,
  modelCode: 0x1002,
  /** The manual calls it "device address". It is the serial part of the unique id, not the bus address. */
  serial: 0x1003,
  softwareMajor: 0x1005,
  softwareMinor: 0x1006,
  hardwareMajor: 0x1007,
  hardwareMinor: 0x1008,
  revision: 0x1009,
  buildDate: 0x100b,
  address: 0x1100,
  baudRate: 0x1101,
  framing: 0x1102,
  type: 0x2000,
  ph: 0x2001,
  temperature: 0x2003,
  temperatureFormat: 0x2004,
  millivolts: 0x2005,
  orp: 0x2007,
  temperatureMode: 0x200c,
  faults: 0x200d,
  phPoints: 0x200f,
  orpPoints: 0x2010,
  filter: 0x2011,
  factoryReset: 0x2020,
  bufferSet: 0x3000,
  calibrationState: 0x3001,
  startPoint: 0x3002,
  orpStandard: 0x3003,
  cancelCalibration: 0x3004,
} as const;

/** 0x2000-0x2011, which reads in one request. */
export const MEASUREMENT_COUNT = 18;

export const ADDRESSES = { min: 1, max: 254, whole: true };

export const TYPE = { ph: 0x31, orp: 0x32 } as const;
export type Electrode = keyof typeof TYPE;

export const FRAMING_8N2 = 2;
export const MANUAL_TEMPERATURE = 2;

/** The codes of the manual's unit table that these electrodes can use. */
export const UNITS: Readonly<Record<number, string>> = { 0x00: '°C', 0x01: '°F', 0x02: 'mV', 0x03: 'pH' };
