import type { Clock } from '../modbus/clock';
import { withCrc } from '../modbus/crc';
import type { Medium } from '../model/calibration';
import type { LineSettings } from '../model/line';
import { HOUR_MS } from '../model/time';
import { OperatorLevels } from './arc/access';
import type { SimulatedInstrument } from './instrument';
import type { SimulatedModel } from './model';
import type { Probe } from './probe';

/** How much faster a probe's time runs while it is out of the process. */
export const DEMO_SPEED = 20;

const PROCESS: Medium = { kind: 'process', unit: '' };
const LONGEST_SKIP_MS = HOUR_MS;

/** A simulated probe on a clock of its own, which can be moved between the process and standards. */
export class DemoProbe {
  medium = PROCESS;
  private readonly probe: Probe<string>;
  private readonly river: Pick<Probe<string>, 'process' | 'wander'>;
  private since = { line: 0, own: 0 };

  constructor(
    private readonly clock: Clock,
    private readonly model: SimulatedModel,
    address: number,
    line?: LineSettings,
  ) {
    const own: Clock = {
      now: () => this.now(),
      wallTime: () => clock.wallTime(),
      after: (ms, callback) => clock.after(ms, callback),
      pause: (ms) => clock.pause(ms),
    };
    this.probe = model.build(own, { ...model.inRiver, address, ...(line && { line }), noise: 1 });
    this.river = { process: { ...this.probe.process }, wander: this.probe.wander };
  }

  get instrument(): SimulatedInstrument {
    return this.probe;
  }

  /** Undefined if it has no passwords. */
  get levels(): OperatorLevels | undefined {
    const { probe } = this;
    return 'access' in probe && probe.access instanceof OperatorLevels ? probe.access : undefined;
  }

  /** Ends its serial number, if it has one, in three digits of its own, so that it is no twin of another of its model. */
  numbered(unit: number): this {
    const { probe } = this;
    if (!('serial' in probe)) return this;
    const serial = `${String(probe.serial).slice(0, -3)}${500 + (unit % 500)}`;
    probe.serial = typeof probe.serial === 'number' ? Number(serial) : serial;
    return this;
  }

  move(medium: Medium): void {
    const { probe, river } = this;
    const back = medium.kind === 'process';
    if (back && this.medium === PROCESS) return;
    this.skip(0);
    this.medium = back ? PROCESS : medium;
    Object.assign(probe.process, river.process, back ? {} : this.model.inStandard(medium));
    probe.wander = back ? river.wander : {};
    if (back) probe.settle();
  }

  /** Receives again what it was sent before the page was loaded, and lets the time that followed pass. */
  relive(frames: readonly Uint8Array[], medium: Medium | undefined, thenMs: number): void {
    const { probe } = this;
    const [before, after] = this.model.access ?? [];
    this.move(medium ?? PROCESS);
    probe.settle();
    if (before) probe.receive(withCrc([probe.address, ...before]));
    for (const frame of frames) probe.receive(frame);
    if (after) probe.receive(withCrc([probe.address, ...after]));
    this.skip(Math.min(thenMs * DEMO_SPEED, LONGEST_SKIP_MS));
    this.move(PROCESS);
  }

  private now(): number {
    return this.since.own + (this.clock.now() - this.since.line) * (this.medium === PROCESS ? 1 : DEMO_SPEED);
  }

  private skip(ms: number): void {
    this.since = { line: this.clock.now(), own: this.now() + ms };
  }
}
