import { readHoldingRegisters } from '../../modbus/request';
import { line, type LineSettings } from '../../model/line';
import type { Device } from '../device';
import type { Description, Family, SelfReport } from '../family';
import { ADDRESSES, FRAMING_8N2, REGISTER } from './registers';

const FACTORY_LINE = line(9600, '8N1');
const OTHER_LINES: LineSettings[] = [9600, 19200, 38400, 14400, 2400]
  .flatMap((baudRate) => (['8N1', '8N2', '8E1', '8O1'] as const).map((framing) => line(baudRate, framing)))
  .slice(1);

/** The code is the sensor's type, as a decimal number. Any make may have some other number there. */
async function identify(device: Device, sought: readonly string[]): Promise<SelfReport | undefined> {
  const code = String((await device.read(REGISTER.type, 1)).low(REGISTER.type));
  if (!sought.includes(code)) return undefined;
  const serial = (await device.readIfPresent(REGISTER.serial, 2))?.uint32(REGISTER.serial, 'ABCD');
  // A blank serial number would make every such electrode the same instrument.
  if (serial === undefined || serial === 0 || serial === 0xffffffff) return { code, identity: {} };
  return { code, identity: { serial: serial.toString(16).toUpperCase().padStart(8, '0') } };
}

async function describe(device: Device): Promise<Description> {
  const version = await device.readIfPresent(REGISTER.softwareMajor, 2);
  const framing = (await device.readIfPresent(REGISTER.framing, 1))?.uint16(REGISTER.framing);
  return {
    ...(version && {
      firmware: `${version.uint16(REGISTER.softwareMajor)}.${version.uint16(REGISTER.softwareMinor)}`,
    }),
    ...(framing && { stopBits: framing === FRAMING_8N2 ? 2 : 1 }),
  };
}

export const family: Family = {
  lines: [FACTORY_LINE, ...OTHER_LINES],
  addresses: ADDRESSES,
  probe: readHoldingRegisters(REGISTER.type, 1),
  refusesUnknownRegisters: true,
  query: {
    address: 0,
    request: readHoldingRegisters(REGISTER.type, 1),
    answersAsItself: true,
    addressIn: ({ address }) => address,
  },
  identify,
  describe,
};
