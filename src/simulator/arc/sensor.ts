import type { Clock } from '../../modbus/clock';
import { flags, replyFrame, within, type HeardRequest } from '../frames';
import { Probe, type ProbeModel, type ProbeOptions } from '../probe';
import { OperatorLevels } from './access';
import { BlockTable } from './block-table';
import { float, isOneOf, readable, text, U, uint, writable, type Block, type TextOrder } from './blocks';
import { Counters } from './counters';
import { anyFlag, flagFields, noFlags, type Flags } from './flags';
import { portBlocks } from './port';
import { CELSIUS, FAHRENHEIT, fromCelsius, KELVIN } from './units';

export interface ArcOptions<Key extends string> extends ProbeOptions<Key> {
  readonly firmware?: string;
  readonly serial?: string;
  readonly textOrder?: TextOrder;
}

const TEMPERATURE_RANGE = [-20, 130] as const;

const TEMPERATURE_UNITS = KELVIN | CELSIUS | FAHRENHEIT;

/** What the pH Arc and its relatives have alike: the port, levels, counters, temperature, warnings and errors. */
export abstract class ArcSensor<Key extends string> extends Probe<Key | 'temperature'> {
  serial: string;
  textOrder: TextOrder;
  temperatureUnit = CELSIUS;
  /** Raw bits, on top of those that the sensor works out for itself. */
  readonly faults = { warnings: noFlags(), errors: noFlags(), quietLogin: false };
  readonly counters = new Counters(TEMPERATURE_RANGE[1], TEMPERATURE_RANGE[1]);

  readonly access = new OperatorLevels(() => this.faults);
  private table: BlockTable | undefined;
  private countedUntil: number;

  protected constructor(
    clock: Clock,
    model: ProbeModel<Key | 'temperature'>,
    readonly firmware: string,
    options: ArcOptions<Key | 'temperature'>,
  ) {
    super(clock, model, options);
    this.serial = options.serial ?? '0001001';
    this.textOrder = options.textOrder ?? 'low-byte-first';
    this.countedUntil = clock.now();
  }

  /** The operator level's code: 0x03, 0x0C or 0x30. */
  get level(): number {
    return this.access.level;
  }

  protected get celsius(): number {
    return this.sense('temperature');
  }

  protected get inMeasuringRange(): boolean {
    return within(this.celsius, ...TEMPERATURE_RANGE);
  }

  protected readonly encode = (value: string): number[] => text(value, 16, this.textOrder);

  protected abstract ownBlocks(): Block[];

  protected warnings(): Flags {
    return this.faults.warnings;
  }

  protected errors(): Flags {
    return this.faults.errors;
  }

  /** Of both primary channels. */
  protected status(): number {
    const outside = !this.inMeasuringRange;
    return flags(outside, outside, false, anyFlag(this.warnings()), anyFlag(this.errors()));
  }

  protected listensTo(address: number): boolean {
    return address === this.address;
  }

  protected respond(request: HeardRequest): Uint8Array | undefined {
    this.table ??= new BlockTable(
      [...this.sharedBlocks(), ...this.ownBlocks()],
      () => this.counters.flashWrites++,
    );
    return replyFrame(request.address, this.table.serve(request, this.access.level));
  }

  protected override catchUp(): void {
    super.catchUp();
    this.counters.elapse(this.clock.now() - this.countedUntil, this.celsius);
    this.countedUntil = this.clock.now();
  }

  protected temperatureBlocks(): Block[] {
    const shown = (celsius: number): number[] => float(fromCelsius(celsius, this.temperatureUnit));
    return [
      readable(2400, 8, U, () => [this.encode('T')]),
      readable(2408, 2, U, () => [uint(TEMPERATURE_UNITS)]),
      readable(2410, 10, U, () => [
        uint(this.temperatureUnit),
        shown(this.celsius),
        uint(this.status()),
        ...TEMPERATURE_RANGE.map(shown),
      ]),
      writable(
        2410,
        2,
        U,
        (data) => isOneOf(data.uint(0), TEMPERATURE_UNITS),
        (data) => (this.temperatureUnit = data.uint(0)),
      ),
    ];
  }

  private sharedBlocks(): Block[] {
    return [
      ...this.access.blocks(),
      ...portBlocks(this),
      ...this.counters.blocks(),
      ...[4608, 4612].map((register) => readable(register, 4, U, () => TEMPERATURE_RANGE.map(float))),
      readable(4736, 8, U, () => flagFields(this.warnings())),
      readable(4800, 8, U, () => flagFields(this.errors())),
    ];
  }
}
