import { expect, test } from 'vitest';
import { problemText } from '../../../src/i18n/describe';
import { withCrc } from '../../../src/modbus/crc';
import { findOddReply } from '../../../src/modbus/odd-reply';
import { readHoldingRegisters, writeRegisters } from '../../../src/modbus/request';
import { hex } from '../../support/hex';

const READ = readHoldingRegisters(0, 1);
const sealed = (text: string) => withCrc(hex(text));

test.each([
  ['wide-count', hex('01 03 00 02 00 FB A5 89'), READ],
  ['swapped-crc', hex('01 03 02 00 FB C7 F9'), READ],
  ['refusal', hex('01 83 41 81'), READ],
  ['count', sealed('01 03 01 00 FB'), READ],
  ['length', sealed('01 03 04 00 FB 00 01'), READ],
  ['function', sealed('01 04 02 00 FB'), READ],
  ['address', sealed('02 03 02 00 FB'), READ],
  ['acknowledgement', sealed('01 10 00 03 00 02'), writeRegisters(3, [1])],
])('%s is named, also between stray bytes', (oddity, frame, request) => {
  for (const bytes of [frame, Uint8Array.of(0xff, ...frame, 0)])
    expect(findOddReply(bytes, 1, request)).toEqual({ code: 'odd-reply', oddity });
});

test('a reply with any one bit flipped is damaged, not odd', () => {
  const reply = sealed('01 03 02 00 FB');
  for (let bit = 0; bit < 8 * reply.length; bit++)
    expect(findOddReply(reply.with(bit >> 3, reply[bit >> 3] ^ (1 << (bit & 7))), 1, READ)).toBeUndefined();
});

test.each([
  [8, 'memory parity error'],
  [10, 'gateway path unavailable'],
  [11, 'gateway target device failed to respond'],
])('exception %i has its standard meaning', (exception, meaning) => {
  expect(problemText({ code: 'refused', exception })).toContain(meaning);
});
