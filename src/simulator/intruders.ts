/** Devices that answer requests which are not theirs. */
import { withCrc } from '../modbus/crc';
import type { SimulatedInstrument } from './instrument';
import { exceptionReply, ILLEGAL_FUNCTION, parseRequest, replyFrame } from './frames';

/** Makes it refuse, under its own address, every request to another. */
export function refusingOthers<T extends SimulatedInstrument>(device: T): T {
  const receive = device.receive.bind(device);
  device.receive = (frame) => {
    const request = parseRequest(frame);
    if (!request || request.address === device.address) return receive(frame);
    return replyFrame(device.address, exceptionReply(request, ILLEGAL_FUNCTION));
  };
  return device;
}

/** Makes it take every request for its own, and reply under the address that was asked. */
export function atEveryAddress<T extends SimulatedInstrument>(device: T): T {
  const receive = device.receive.bind(device);
  device.receive = (frame) => {
    const request = parseRequest(frame);
    const reply = request && receive(withCrc([device.address, ...frame.subarray(1, -2)]));
    return reply && withCrc([request.address, ...reply.subarray(1, -2)]);
  };
  return device;
}
