import type { SimulatedInstrument } from '../../src/simulator/instrument';

/** Puts `alter` between a simulator and the line: it gets each request to it, and the reply that it would give. */
export function altered<T extends SimulatedInstrument>(
  sim: T,
  alter: (request: Uint8Array, reply: Uint8Array | undefined) => Uint8Array | undefined,
): T {
  const receive = sim.receive.bind(sim);
  sim.receive = (frame) => (frame[0] === sim.address ? alter(frame, receive(frame)) : receive(frame));
  return sim;
}

export const registerOf = (request: Uint8Array) => (request[2] << 8) | request[3];
