import { deviceAt, type Transact } from '../../../src/bus/device';
import type { WritableDevice } from '../../../src/instruments/configuration';
import { withCrc } from '../../../src/modbus/crc';
import { findReply } from '../../../src/modbus/reply';
import { requestFrame, type Request } from '../../../src/modbus/request';
import { line } from '../../../src/model/line';
import { fail, ok, unwrap } from '../../../src/model/problem';
import type { Sample } from '../../../src/model/reading';
import { hex, toHex } from '../../support/hex';

/** Replies by request, both in hex. */
export type Script = Record<string, string>;

/** For frames that no manual prints: adds the CRC to each. */
export const sealed = (script: Script): Script =>
  Object.fromEntries(
    Object.entries(script).map((frames) => frames.map((frame) => toHex(withCrc(hex(frame))))),
  );

/** An instrument that answers exactly these frames, and is silent to any other. No simulator is involved. */
export function scripted(script: Script, address = 1): WritableDevice & { sent: string[] } {
  const sent: string[] = [];
  const place = { address, line: line(9600, '8N1') };
  const transact: Transact = async (_, request) => {
    sent.push(toHex(requestFrame(address, request)));
    const reply = findReply(hex(script[sent.at(-1)] ?? ''), { request, from: address }, true);
    if (!reply) return fail({ code: 'no-reply' });
    return reply.exception ? fail({ code: 'refused', exception: reply.exception }) : ok(reply);
  };
  const write = async (request: Request) => void unwrap(await transact(place, request));
  return { ...deviceAt(transact, place, {}), write, sent };
}

export const CONTACT = { identity: {}, returned: false, now: () => 0 };

/** Such as `7.43 pH good`, by channel. */
export const summary = ({ samples }: { samples: readonly Sample[] }) =>
  Object.fromEntries(
    samples.map(({ channel, value, unit, quality }) => [channel, `${value} ${unit} ${quality}`]),
  );
