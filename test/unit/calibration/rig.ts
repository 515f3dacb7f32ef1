import type { CalibrationRecord, Medium } from '../../../src/model/calibration';
import { SIMULATORS } from '../../../src/simulator/registry';
import type { Database } from '../../../src/storage/database';
import { BusRig, MemoryRecords } from '../../support/bus-rig';
import { processIn } from '../../support/calibrating';
import { VirtualClock } from '../../support/virtual-clock';
import { emptyArchive } from '../storage/fixtures';
import { Technician } from './technician';

/** Quick to settle, so that little virtual time has to be run through. */
const QUICK = { timeConstantMs: 1 };

export type Model = keyof typeof SIMULATORS;

const OUT_OF_CALIBRATION: { [M in Model]?: Parameters<(typeof SIMULATORS)[M]['build']>[1] } = {
  'ph-8002': { ...QUICK, error: { slope: 0.97, offset: -9 } },
  'orp-8002': { ...QUICK, error: { offset: 17 } },
  it21: { ...QUICK, error: { slope: 0.97, offset: 9 } },
  'visiferm-do': { ...QUICK, error: { slope: 0.94, offset: 1 } },
  turbidity: { ...QUICK, firmware: '2.01', error: { slope: 1.25, offset: 2 } },
  ccy30: { error: { slope: 0.98, offset: 10 } },
};

/** The real service, flow, procedures, write path and bus, with one simulated instrument. */
export class CalibrationRig<M extends Model = Model> extends Technician {
  readonly clock = new VirtualClock();
  readonly probe: ReturnType<(typeof SIMULATORS)[M]['build']>;
  celsius = 25;

  private constructor(
    readonly model: M,
    options: object,
    private readonly db: Database,
  ) {
    super();
    this.probe = SIMULATORS[model].build(this.clock, {
      ...(OUT_OF_CALIBRATION[model] ?? QUICK),
      ...options,
    }) as typeof this.probe;
    this.boot();
  }

  static async of<M extends Model>(model: M, options: object = {}) {
    const rig = new CalibrationRig(model, options, (await emptyArchive()).db);
    await rig.service.finish('none');
    rig.id = await rig.bus.add(model, rig.probe);
    return rig;
  }

  put(medium: Partial<Medium>) {
    if (this.model.startsWith('yosemitech-')) {
      // Exactly zero is what a probe reads that has not started.
      const standard = { unit: '', ...medium, ...(medium.nominal === 0 && { nominal: 1e-12 }) } as Medium;
      Object.assign(this.probe.process, SIMULATORS[this.model].inStandard(standard));
      return;
    }
    Object.assign(this.probe.process, processIn(medium, this.celsius));
    // The turbidity probe holds its last measurement for a while.
    if (this.model === 'turbidity') this.probe.settle();
  }

  /** The app stops dead, with only what it had stored. The instrument carries on. */
  crash() {
    const { stored, changes } = this.bus;
    const copies = structuredClone([stored, changes.records, this.records.records] as const);
    this.bus.line.instruments = [];
    this.bus.line.unplug();
    return async () => {
      this.records = new MemoryRecords();
      this.boot();
      copies[0].forEach((each, id) => this.bus.stored.set(id, each));
      copies[1].forEach((each, id) => this.bus.changes.records.set(id, each));
      copies[2].forEach((each, id) => this.records.records.set(id, each));
      this.bus.line.instruments = [];
      await this.bus.bench.roster.load();
      await this.service.finish('none');
      await this.service.recover();
      this.bus.line.instruments = [this.probe];
    };
  }

  private boot() {
    this.workOn(new BusRig(this.clock, [this.probe]), this.db);
  }
}

/** The values of a record's figures, by key without its prefix. */
export const figures = (list: CalibrationRecord['after']) =>
  Object.fromEntries(list.map(({ key, value, text }) => [key.slice(4), text ?? value]));
