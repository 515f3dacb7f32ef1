/** The register console: any request, to any address, at the user's word. */
import { BYTE_ORDERS, decodeBits, Registers } from '../../modbus/codec';
import type { Master } from '../../modbus/master';
import * as requests from '../../modbus/request';
import { isBits, type ConsoleRequest, type ConsoleRow } from '../../model/console';
import { ok, type Result } from '../../model/problem';

export function requestOf({ code, start, count, values }: ConsoleRequest): requests.Request {
  const bits = values.map((value) => value !== 0);
  const build = {
    1: () => requests.readCoils(start, count),
    2: () => requests.readDiscreteInputs(start, count),
    3: () => requests.readHoldingRegisters(start, count),
    4: () => requests.readInputRegisters(start, count),
    5: () => requests.writeCoil(start, bits[0] ?? false),
    6: () => requests.writeRegister(start, values[0] ?? NaN),
    15: () => requests.writeCoils(start, bits),
    16: () => requests.writeRegisters(start, values),
  };
  return build[code]();
}

function rowsOf({ code, start, count }: ConsoleRequest, data: Uint8Array): ConsoleRow[] {
  if (isBits(code)) {
    return decodeBits(data, count).map((on, index) => ({
      address: start + index,
      unsigned: Number(on),
      signed: Number(on),
      text: '',
    }));
  }
  const block = new Registers(start, data);
  return Array.from({ length: count }, (_, index) => start + index).map((address) => ({
    address,
    unsigned: block.uint16(address),
    signed: block.int16(address),
    text: String.fromCharCode(block.high(address), block.low(address)).replace(/[^ -~]/g, '·'),
    ...(address + 1 < start + count && {
      floats: Object.fromEntries(BYTE_ORDERS.map((order) => [order, block.float32(address, order)])),
    }),
  }));
}

export async function consoleRead(master: Master, asked: ConsoleRequest): Promise<Result<ConsoleRow[]>> {
  // Some makes answer a query address from their real one.
  const reply = await master.transact(asked, requestOf(asked), { anyAddress: asked.address === 0 });
  return reply.ok ? ok(rowsOf(asked, reply.value.data)) : reply;
}
