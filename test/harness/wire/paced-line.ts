import type { Clock } from '../../../src/modbus/clock';
import type { LineFaults } from '../../../src/simulator/faults';
import { GenericDevice, type GenericDeviceOptions } from '../../../src/simulator/generic-device';
import type { SimulatedInstrument } from '../../../src/simulator/instrument';
import { atEveryAddress, refusingOthers } from '../../../src/simulator/intruders';
import type { It21Options } from '../../../src/simulator/it21';
import { SimulatedLine, type ObservedRequest } from '../../../src/simulator/line';
import { SIMULATORS } from '../../../src/simulator/registry';
import { CountingIt21 } from './counting-it21';
import { LeadingClock } from './leading-clock';
import type { Terminal } from './terminal';

/** Every model by its id, and devices that only tests use. */
const KINDS = {
  ...SIMULATORS,
  'counting-it21': { build: (clock: Clock, options?: It21Options) => new CountingIt21(clock, options) },
  'generic-device': {
    build: (clock: Clock, options?: GenericDeviceOptions) => new GenericDevice(clock, options),
  },
  bystander: {
    build: (clock: Clock, options?: GenericDeviceOptions) =>
      refusingOthers(new GenericDevice(clock, options)),
  },
  'every-address': {
    build: (clock: Clock, options?: GenericDeviceOptions) =>
      atEveryAddress(new GenericDevice(clock, options)),
  },
};

type Kinds = typeof KINDS;

export type InstrumentSpec = {
  [Kind in keyof Kinds]: { readonly kind: Kind; readonly options?: Parameters<Kinds[Kind]['build']>[1] };
}[keyof Kinds];

/** Opening a real port takes as long as it takes. */
export type PacedFaults = Omit<LineFaults, 'reopenMs'>;

export interface SimulatorOptions {
  readonly instruments: readonly InstrumentSpec[];
  readonly faults?: PacedFaults;
}

const PORT_CHECK_MS = 10;

const isRecord = (value: unknown): value is object => value?.constructor === Object;

/**
 * The simulated line behind a terminal, in real time.
 * Instruments are numbered from 0 in the order they were added, and a removal renumbers none.
 */
export class PacedLine {
  private readonly clock = new LeadingClock();
  private readonly line = new SimulatedLine(this.clock, []);
  private readonly instruments: SimulatedInstrument[] = [];
  private readonly seen: ObservedRequest[] = [];
  private portCheck: NodeJS.Timeout | undefined;

  constructor(
    private readonly terminal: Pick<Terminal, 'listen' | 'send' | 'state'>,
    { instruments, faults = {} }: SimulatorOptions,
  ) {
    for (const spec of instruments) this.add(spec);
    this.setFaults(faults);
    this.line.onRequest = (request) => this.seen.push(request);
    this.line.listen({
      data: (bytes) => terminal.send(bytes, this.clock.now()),
      // A pseudo-terminal has no framing errors. An adapter that does not report them passes on a zero.
      noise: () => terminal.send(Uint8Array.of(0), this.clock.now()),
      lost: () => undefined,
    });
    terminal.listen(({ time, line, bytes }) => {
      this.clock.advanceTo(time);
      void this.line.configure(line);
      void this.line.write(bytes);
      this.clock.runAhead();
    });
  }

  /** Every request so far, or those that began after a time taken from `monotonicMs()`. */
  requests(since = -Infinity): ObservedRequest[] {
    return this.seen.filter(({ time }) => time > since);
  }

  /** Replaces all faults. */
  setFaults(faults: PacedFaults): void {
    this.clock.advanceTo();
    this.line.faults = { ...faults, reopenMs: 0 };
    // These are heard before any request has told the line of the port's settings.
    clearInterval(this.portCheck);
    if (faults.babble || faults.otherMaster)
      this.portCheck = setInterval(() => this.followPort(), PORT_CHECK_MS);
  }

  /** Returns the new instrument's number. */
  add({ kind, options }: InstrumentSpec): number {
    this.clock.advanceTo();
    const instrument = KINDS[kind].build(this.clock, options as never);
    this.line.instruments.push(instrument);
    return this.instruments.push(instrument) - 1;
  }

  /** Takes an instrument off the wire. It keeps its state. */
  remove(number: number): void {
    const instrument = this.instrument(number);
    this.line.instruments = this.line.instruments.filter((other) => other !== instrument);
  }

  /** Puts a removed instrument back. */
  restore(number: number): void {
    this.remove(number);
    this.line.instruments.push(this.instrument(number));
  }

  /** Sets an instrument's fields. An object, such as `{ process: { ph: 4 } }`, changes only what it names. */
  assign(number: number, fields: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(fields)) {
      const old = this.member(number, name);
      Reflect.set(
        this.instrument(number),
        name,
        isRecord(old) && isRecord(value) ? { ...old, ...value } : value,
      );
    }
  }

  read(number: number, field: string): unknown {
    const value = this.member(number, field);
    // A copy, because a watched object cannot leave the thread.
    return isRecord(value) ? { ...value } : value;
  }

  /** Calls one of an instrument's methods, such as `settle`. */
  invoke(number: number, method: string, ...args: unknown[]): unknown {
    return Reflect.apply(this.member(number, method) as () => unknown, this.instrument(number), args);
  }

  private async followPort(): Promise<void> {
    const { open, line } = await this.terminal.state();
    this.clock.advanceTo();
    await (open && line ? this.line.configure(line) : this.line.close());
  }

  private instrument(number: number): SimulatedInstrument {
    if (!this.instruments[number]) throw new Error(`There is no instrument number ${number}`);
    this.clock.advanceTo();
    return this.instruments[number];
  }

  private member(number: number, name: string): unknown {
    const instrument = this.instrument(number);
    if (!(name in instrument)) throw new Error(`Instrument number ${number} has no "${name}"`);
    return Reflect.get(instrument, name);
  }
}
