import type { Clock } from '../../../src/modbus/clock';
import type { Medium } from '../../../src/model/calibration';
import type { Instrument } from '../../../src/model/instrument';
import { isWrite, parseRequest, type HeardRequest } from '../../../src/simulator/frames';
import { dip } from '../../support/calibrating';
import { toHex } from '../../support/hex';
import { fits, MAKES, type Make, type Model, type Simulator } from './makes';

/** A value that the probe put on the wire. */
export interface SentValue {
  readonly probe: WatchedProbe;
  readonly time: number;
  readonly channel: string;
  readonly value: number;
  readonly inStandard: boolean;
  /** As the tab with the bus had them at that moment. */
  readonly entries: readonly Instrument[];
}

/** A write that the probe heard. */
export interface HeardWrite {
  readonly probe: WatchedProbe;
  readonly time: number;
  readonly register: number;
  readonly frame: string;
  /** Whether a card stood for it. A write to any other device has no history to go into. */
  readonly onBench: boolean;
  readonly changedCoefficients: boolean;
  readonly changedAnything: boolean;
}

interface Witness {
  entries(): readonly Instrument[];
  sent(value: SentValue): void;
  heard(write: HeardWrite): void;
}

/** A simulator, and a witness to all that it says and is told. */
export class WatchedProbe {
  readonly make: Make;
  readonly simulator: Simulator;
  inStandard = false;
  private readonly process: Record<string, number>;

  /** A probe that replaces another takes its `socket`. */
  constructor(
    private readonly clock: Clock,
    readonly model: Model,
    readonly socket: number,
    address: number,
    number: number,
    private readonly witness: Witness,
  ) {
    this.make = MAKES[model];
    this.simulator = this.make.build(clock, address, number);
    this.process = { ...this.simulator.process };
    const receive = this.simulator.receive.bind(this.simulator);
    this.simulator.receive = (frame) => {
      const request = this.simulator['listensTo'](frame[0]) ? parseRequest(frame) : undefined;
      if (!request) return undefined;
      if (isWrite(request.fn)) return this.write(request, frame, receive);
      const reply = receive(frame);
      if (reply?.[1] === request.fn) this.noteValues(request, reply);
      return reply;
    };
  }

  get coefficients(): string {
    return JSON.stringify(this.make.coefficients(this.simulator));
  }

  toString(): string {
    return `the ${this.model} in socket ${this.socket}`;
  }

  dip(medium: Medium): void {
    this.inStandard = true;
    dip(this.simulator, medium);
  }

  /** Back in the process, which has these values in place of its usual ones. */
  putBack(values: Record<string, number> = {}): void {
    this.inStandard = false;
    this.simulator.process = { ...this.process, ...values };
    this.simulator.settle();
  }

  private write(
    { start }: HeardRequest,
    frame: Uint8Array,
    receive: Simulator['receive'],
  ): Uint8Array | undefined {
    const { simulator, make } = this;
    const held = (): string => [this.coefficients, simulator.address, make.setting?.held(simulator)].join();
    const [coefficients, everything] = [this.coefficients, held()];
    const reply = receive(frame);
    this.witness.heard({
      probe: this,
      time: this.clock.wallTime(),
      register: start,
      frame: toHex(frame),
      onBench: this.witness
        .entries()
        .some((entry) => entry.state !== 'removed' && fits(entry, this) && entry.address === frame[0]),
      changedCoefficients: coefficients !== this.coefficients,
      changedAnything: everything !== held(),
    });
    return reply;
  }

  private noteValues({ start, count }: HeardRequest, reply: Uint8Array): void {
    const data = new DataView(reply.buffer, reply.byteOffset + 3);
    const moment = {
      time: this.clock.wallTime(),
      inStandard: this.inStandard,
      entries: this.witness.entries(),
    };
    for (const [channel, { register, decode }] of Object.entries(this.make.channels)) {
      if (register >= start && register < start + count)
        this.witness.sent({ ...moment, probe: this, channel, value: decode(data, 2 * (register - start)) });
    }
  }
}
