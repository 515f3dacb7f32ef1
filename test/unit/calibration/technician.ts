import { CalibrationService } from '../../../src/app/calibration/service';
import type { BusContext } from '../../../src/app/context';
import type { CalibrationRecord, Medium, Standard } from '../../../src/model/calibration';
import type { Answer, CalibrationSetup, FlowView } from '../../../src/model/calibration-flow';
import type { SettingValues } from '../../../src/model/change';
import { unwrap } from '../../../src/model/problem';
import type { Database } from '../../../src/storage/database';
import { MemoryRecords, type BusRig } from '../../support/bus-rig';
import { filledForm } from '../../support/calibrating';
import { rowsOf } from '../../support/csv-rows';
import type { VirtualClock } from '../../support/virtual-clock';

/** Works through a calibration of one instrument, by the real service. */
export abstract class Technician {
  abstract readonly clock: VirtualClock;
  records = new MemoryRecords<CalibrationRecord>();
  readonly standards = new MemoryRecords<Standard>();
  bus: BusRig;
  service: CalibrationService;
  id: string;

  /** The last one, as it is stored. */
  get record() {
    return [...this.records.records.values()].at(-1);
  }

  get writes() {
    return this.bus.writes;
  }

  get quality() {
    return this.bus.live(this.id).latest.samples[0].quality;
  }

  async view() {
    return unwrap(await this.service.view(this.id));
  }

  /** With the form's defaults for whatever is not given. */
  async tryStart(given: SettingValues = {}, setup: Partial<CalibrationSetup> = {}) {
    const situation = unwrap(await this.clock.run(this.service.situation(this.id)));
    return this.clock.run(
      this.service.start(
        this.id,
        await filledForm(situation, { values: given, ...setup }, this.bus.bench.catalogue),
      ),
    );
  }

  async start(given?: SettingValues, setup?: Partial<CalibrationSetup>) {
    unwrap(await this.tryStart(given, setup));
  }

  abstract put(medium: Partial<Medium>): void;

  async until(condition: (view: FlowView | undefined) => unknown) {
    for (let waited = 0; waited < 600_000; waited += 2000) {
      const view = await this.view();
      if (condition(view)) return view;
      await this.clock.advance(2000);
    }
    throw new Error(`Still at ${JSON.stringify((await this.view())?.step)}`);
  }

  /** The next step that waits for the user. */
  nextStep() {
    return this.until((view) => view?.step.kind !== 'busy');
  }

  /** Puts the probe where the step wants it, or elsewhere, and waits until it is stable there. */
  async settle(medium?: Partial<Medium>) {
    const view = await this.nextStep();
    if (view.step.kind !== 'dip') return view;
    this.put(medium ?? view.record.points[view.step.point].standard);
    await this.clock.advance(4000);
    return this.until(({ watching }) => watching?.stable);
  }

  async answer(more: Partial<Answer> = {}) {
    return this.service.answer(this.id, { turn: (await this.view()).turn, ...more });
  }

  async step(more: Partial<Answer> = {}, medium?: Partial<Medium>) {
    await this.settle(medium);
    unwrap(await this.answer({ sameUnit: true, ...more }));
  }

  /** Does as each step says, until `stop` holds, something is refused, or the flow ends. */
  async drive(stop: (view: FlowView) => unknown = () => false) {
    for (;;) {
      const view = await this.nextStep();
      if (!view || view.step.kind === 'ended' || view.step.kind === 'refused' || stop(view)) return view;
      await this.step();
    }
  }

  driveToWrite() {
    return this.drive(({ step }) => 'confirmation' in step && step.confirmation);
  }

  async finish() {
    unwrap(await this.clock.run(this.service.finish(this.id)));
    return this.record;
  }

  async calibrate(given?: SettingValues, setup?: Partial<CalibrationSetup>) {
    await this.start(given, setup);
    await this.drive();
    return this.finish();
  }

  async due() {
    return unwrap(await this.service.dues())[this.id];
  }

  /** The rows of a record's export, by column. */
  async exported(id = this.record.id) {
    const csv = unwrap(await this.service.exportCsv([id]));
    return rowsOf(csv);
  }

  /** The keys of the reasons for the refusal that the flow comes to. */
  async refusal() {
    const { step } = await this.nextStep();
    return step.kind === 'refused' ? step.refusal.conditions.map(({ key }) => key) : step.kind;
  }

  /** The records are in memory. The database is only for finding what is due, which looks for lost records' seals. */
  protected workOn(bus: BusRig, db?: Database) {
    this.bus = bus;
    const shelves = {
      calibrations: this.records,
      standards: this.standards,
      changes: bus.changes,
      approvals: new MemoryRecords(),
    };
    const context = {
      clock: this.clock,
      bench: bus.bench,
      db,
      records: (kind) => shelves[kind],
      mayEdit: () => undefined,
    };
    this.service = new CalibrationService(context as unknown as BusContext);
  }
}
