/** Section 2.3: the RS-485 port. */
import type { Field } from '../../model/field';
import type { Setting } from '../configuration';
import { choiceOf } from '../register-setting';
import { readPairs, uint, writePairs, writtenUint } from './pairs';
import { block } from './registers';

export const PORT_BLOCKS = {
  address: block(4096, 2),
  addressLimits: block(4098, 4),
  baudRate: block(4102, 2),
  baudRateLimits: block(4104, 4),
};

const BAUD_CODES = { 4800: 2, 9600: 3, 19200: 4, 38400: 5, 57600: 6, 115200: 7 };

function addressField(min = 1, max = 32): Field {
  return { key: 'address', kind: 'number', min, max, whole: true };
}

function baudField(min = 2, max = 7): Field {
  const offered = Object.entries(BAUD_CODES).filter(([, code]) => code >= min && code <= max);
  return { key: 'baudRate', kind: 'choice', choices: offered.map(([rate]) => rate) };
}

const address: Setting = {
  key: 'address',
  group: 'serialPort',
  fields: [addressField()],
  async read(device) {
    const held = await readPairs(device, PORT_BLOCKS.address);
    const limits = await readPairs(device, PORT_BLOCKS.addressLimits);
    // Address 0 is the broadcast address, and a search ends at 32, whatever a sensor allows.
    const field = limits
      ? addressField(Math.max(limits.uint(0), 1), Math.min(limits.uint(1), 32))
      : addressField();
    return held && { values: { address: held.uint(0) }, fields: [field] };
  },
  write: {
    level: 'levelS',
    danger: 'addressDanger',
    send: (device, wanted) => device.write(writePairs(PORT_BLOCKS.address, uint(wanted.address))),
    check: 'read-back',
    moves: (wanted, from) => ({ ...from, address: Number(wanted.address) }),
    decode(written) {
      const address = writtenUint(written, PORT_BLOCKS.address);
      return address === undefined ? undefined : { address };
    },
  },
};

const baudRate: Setting = {
  key: 'baudRate',
  group: 'serialPort',
  fields: [baudField()],
  async read(device) {
    const held = await readPairs(device, PORT_BLOCKS.baudRate);
    const limits = await readPairs(device, PORT_BLOCKS.baudRateLimits);
    const rate = Object.entries(BAUD_CODES).find(([, code]) => code === held?.uint(0))?.[0];
    if (rate === undefined) return undefined;
    return { values: { baudRate: rate }, fields: [baudField(limits?.uint(0), limits?.uint(1))] };
  },
  write: {
    level: 'levelS',
    danger: 'baudRateDanger',
    send(device, wanted) {
      const code = Object.entries(BAUD_CODES).find(([rate]) => rate === wanted.baudRate)?.[1];
      return device.write(writePairs(PORT_BLOCKS.baudRate, uint(code)));
    },
    check: 'read-back',
    moves: (wanted, from) => ({ ...from, line: { ...from.line, baudRate: Number(wanted.baudRate) } }),
    decode(written) {
      const code = writtenUint(written, PORT_BLOCKS.baudRate);
      return code === undefined ? undefined : { baudRate: choiceOf(BAUD_CODES, code) };
    },
  },
};

export const portSettings = [address, baudRate];
