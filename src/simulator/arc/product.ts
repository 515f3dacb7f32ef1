import { A, readable, uint, writable, type Block } from './blocks';

const OUTSIDE_CALIBRATION_RANGE = 0x01000000;
const OUT_OF_RANGE = 0x02000000;
const ACTIVE = 0x04000000;
const INITIAL_MEASUREMENT = 0x08000000;
const ASSIGNED = 0x10000000;

const MEASURE = 1;
const CANCEL = 2;
const RESTORE_STANDARD = 3;
const RESTORE_PRODUCT = 4;

interface ProductRules<Sample> {
  /** What the sensor sees now. Undefined if it is outside the calibration range. */
  readonly observe: () => Sample | undefined;
  /** Stores the point, or says that the value is out of range. */
  readonly assign: (sample: Sample, value: number) => boolean;
  /** The product calibration has come into force, or gone out of it. */
  readonly use: (active: boolean) => void;
}

/** The commands and states of the product calibration at CP6 (manual 2.7.3.2). */
export class ProductCalibration<Sample> {
  private state: 'none' | 'stored' | 'active' = 'none';
  private sample: Sample | undefined;
  private failure = 0;
  private lastCommand = 0;

  constructor(private readonly rules: ProductRules<Sample>) {}

  /** Its bits of the calibration status. */
  get status(): number {
    const state = { none: 0, stored: ASSIGNED, active: ASSIGNED | ACTIVE }[this.state];
    return this.failure | state | (this.sample ? INITIAL_MEASUREMENT : 0);
  }

  cancel(): void {
    this.command(CANCEL);
  }

  blocks(): Block[] {
    return [
      writable(
        5322,
        2,
        A,
        (data) => this.sample !== undefined && Number.isFinite(data.float(0)),
        (data) => this.assign(data.float(0)),
      ),
      readable(5340, 2, A, () => [uint(this.lastCommand)]),
      writable(
        5340,
        2,
        A,
        (data) => this.canDo(data.uint(0)),
        (data) => this.command(data.uint(0)),
      ),
    ];
  }

  private canDo(command: number): boolean {
    if (command === RESTORE_STANDARD) return this.state === 'active';
    if (command === RESTORE_PRODUCT) return this.state === 'stored';
    return command === MEASURE || command === CANCEL;
  }

  private command(command: number): void {
    this.lastCommand = command;
    this.failure = 0;
    if (command === MEASURE) {
      this.sample = this.rules.observe();
      if (!this.sample) this.failure = OUTSIDE_CALIBRATION_RANGE;
    } else if (command === CANCEL) {
      this.sample = undefined;
      this.use('none');
    } else {
      this.use(command === RESTORE_PRODUCT ? 'active' : 'stored');
    }
  }

  private assign(value: number): void {
    const taken = this.sample !== undefined && this.rules.assign(this.sample, value);
    this.failure = taken ? 0 : OUT_OF_RANGE;
    if (!taken) return;
    this.sample = undefined;
    this.use('active');
  }

  private use(state: 'none' | 'stored' | 'active'): void {
    this.state = state;
    this.rules.use(state === 'active');
  }
}
