import type { Device } from '../instruments/device';
import { Registers } from '../modbus/codec';
import type { Master, TransactOptions } from '../modbus/master';
import { SLOW_REPLY_MS } from '../modbus/timing';
import { readHoldingRegisters, type Request } from '../modbus/request';
import type { BusPlace } from '../model/line';
import { isAbsent, unwrap, type Problem } from '../model/problem';

/** The master, or a stand-in that gives way to other work before each request. */
export type Transact = Master['transact'];

export interface LineAccess extends Pick<Master, 'peer'> {
  readonly transact: Transact;
}

/** Illegal function, address or value: a lasting answer, unlike "busy" or "device failure". */
export function isLastingRefusal(problem: Problem): boolean {
  return problem.code === 'refused' && problem.exception >= 1 && problem.exception <= 3;
}

function onlyRead(request: Request): Request {
  if (request.writes) throw new TypeError('A write must take the guarded path');
  return request;
}

/** What a driver sees of the line. It cannot write. */
export function deviceAt(transact: Transact, place: BusPlace, options: TransactOptions): Device {
  return {
    bus: place.bus,
    address: place.address,
    line: place.line,
    probing: options.probing ?? false,
    async read(start, count) {
      const reply = await transact(place, readHoldingRegisters(start, count), options);
      return new Registers(start, unwrap(reply).data);
    },
    async readIfPresent(start, count) {
      const reply = await transact(place, readHoldingRegisters(start, count), options);
      return !reply.ok && isAbsent(reply.problem) ? undefined : new Registers(start, unwrap(reply).data);
    },
    async ask(request) {
      return unwrap(await transact(place, onlyRead(request), options)).data;
    },
    async askOnce(request) {
      const once = { ...options, attempts: 1, leastAllowanceMs: SLOW_REPLY_MS };
      return unwrap(await transact(place, onlyRead(request), once)).data;
    },
    async offer(request) {
      return (await transact(place, onlyRead(request), { ...options, attempts: 1, probing: true })).ok;
    },
  };
}
