import Papa from 'papaparse';
import type { CalibrationRecord, Medium, Standard } from '../../../src/model/calibration';
import type { Answer, CalibrationSetup, FlowView } from '../../../src/model/calibration-flow';
import type { SettingValues } from '../../../src/model/change';
import { unwrap } from '../../../src/model/problem';
import { CalibrationService } from '../../../src/app/calibration/service';
import type { BusContext } from '../../../src/app/context';
import { SIMULATORS } from '../../../src/simulator/registry';
import { BusRig, MemoryRecords } from '../../support/bus-rig';
import { filledForm, processIn } from '../../support/calibrating';
import { VirtualClock } from '../../support/virtual-clock';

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
export class CalibrationRig<M extends Model = Model> {
  readonly clock = new VirtualClock();
  readonly probe: ReturnType<(typeof SIMULATORS)[M]['build']>;
  records = new MemoryRecords<CalibrationRecord>();
  readonly standards = new MemoryRecords<Standard>();
  bus: BusRig;
  service: CalibrationService;
  id: string;
  celsius = 25;

  private constructor(readonly model: M) {
    this.probe = SIMULATORS[model].build(this.clock, OUT_OF_CALIBRATION[model] ?? QUICK) as typeof this.probe;
    this.boot();
  }

  static async of<M extends Model>(model: M) {
    const rig = new CalibrationRig(model);
    await rig.service.finish('none');
    rig.id = await rig.bus.add(model, rig.probe);
    return rig;
  }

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
      this.service.start(this.id, await filledForm(situation, { values: given, ...setup })),
    );
  }

  async start(given?: SettingValues, setup?: Partial<CalibrationSetup>) {
    unwrap(await this.tryStart(given, setup));
  }

  put(medium: Partial<Medium>) {
    Object.assign(this.probe.process, processIn(medium, this.celsius));
    // The turbidity probe holds its last measurement for a while.
    if (this.model === 'turbidity') this.probe.settle();
  }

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
    return Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;
  }

  /** The keys of the reasons for the refusal that the flow comes to. */
  async refusal() {
    const { step } = await this.nextStep();
    return step.kind === 'refused' ? step.refusal.conditions.map(({ key }) => key) : step.kind;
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
    this.bus = new BusRig(this.clock, [this.probe]);
    const shelves = { calibrations: this.records, standards: this.standards, changes: this.bus.changes };
    const context = {
      clock: this.clock,
      bench: this.bus.bench,
      records: (kind) => shelves[kind],
      mayEdit: () => undefined,
    };
    this.service = new CalibrationService(context as unknown as BusContext);
  }
}

/** The values of a record's figures, by key without its prefix. */
export const figures = (list: CalibrationRecord['after']) =>
  Object.fromEntries(list.map(({ key, value, text }) => [key.slice(4), text ?? value]));
