/** What the user does that may write to an instrument, each with the consent that it gives. */
import fc from 'fast-check';
import type { FlowView } from '../../../src/model/calibration-flow';
import type { SettingValues } from '../../../src/model/change';
import type { Instrument } from '../../../src/model/instrument';
import { unwrap, type Result } from '../../../src/model/problem';
import type { WriteReport } from '../../../src/model/setting';
import { filledForm } from '../../support/calibrating';
import { MAKES, type Make } from './makes';
import { address, patience, stepKind, which } from './step';
import type { Calibration, Consent } from './truth';
import type { WatchedProbe } from './watched-probe';
import type { Patience, World } from './world';

const VISIFERM_PASSWORD = 16021966;
const ON_THE_WIRE_MS = 50;

/** The probe that the user agrees to write to: none, if it has been swapped and the user has not accepted that. */
function agreedProbes(world: World, entry: Instrument, sameUnit: boolean): WatchedProbe[] {
  if (sameUnit) world.truth.swapped.delete(entry.id);
  const probe = world.probeOf(entry);
  return probe && !world.truth.swapped.has(entry.id) ? [probe] : [];
}

function once<T>(
  world: World,
  consent: Omit<Consent, 'isOpen' | 'frames'>,
  work: () => Promise<T>,
): Promise<T> {
  const given = world.truth.consent({ ...consent, frames: 1 });
  // A frame that has left the adapter still arrives.
  return work().finally(() => world.clock.after(ON_THE_WIRE_MS, () => (given.isOpen = false)));
}

function write(
  world: World,
  entry: Instrument,
  setting: Pick<Make['setting'], 'key' | 'register' | 'endsCalibration'> & { values: SettingValues },
  sameUnit: boolean,
): Promise<Result<WriteReport>> {
  const { key, register, values, endsCalibration = false } = setting;
  const intent = { values, operator: 'Tester', dangerAccepted: true, sameUnit, password: VISIFERM_PASSWORD };
  const consent = {
    probes: agreedProbes(world, entry, sameUnit),
    registers: [register],
    mayCalibrate: endsCalibration,
  };
  return once(world, consent, () => world.tab.settings.write(entry.id, key, intent));
}

async function viewOf({ tab }: World, { id }: Instrument): Promise<FlowView | undefined> {
  return unwrap(await tab.calibration.view(id));
}

function calibrationOf({ truth }: World, entry: Instrument): Calibration | undefined {
  return truth.calibrations.findLast((each) => each.entry === entry.id);
}

async function begin(world: World, entry: Instrument, checkOnly: boolean): Promise<void> {
  const { truth, tab } = world;
  const situation = await world.ask(tab.calibration.situation(entry.id));
  const probe = world.probeOf(entry);
  if (!situation?.ok || !probe) return;
  const operator = `Operator ${truth.calibrations.length}`;
  const form = await filledForm(
    situation.value,
    { checkOnly, operator, values: { 'cal.pressure': 900 } },
    tab.session.bench.catalogue,
  );
  if (!(await world.ask(tab.calibration.start(entry.id, form)))?.ok) return;
  truth.calibrations.push({
    record: (await viewOf(world, entry)).record.id,
    entry: entry.id,
    probe,
    operator,
    checkOnly,
    coefficientsBefore: probe.coefficients,
    consent: truth.consent({
      probes: [probe],
      registers: probe.make.calibrationRegisters,
      mayCalibrate: true,
      frames: 0,
    }),
    accepted: [],
    disturbed: world.isDisturbed,
  });
}

/** Does as the step on screen says, and presses its forward button: `Next`, a confirmation or `Try again`. */
async function goOn(world: World, entry: Instrument, dirty: boolean, patience: Patience): Promise<void> {
  const { tab, truth, clock } = world;
  const calibration = calibrationOf(world, entry);
  let view = await viewOf(world, entry);
  for (let waits = 0; view?.step.kind === 'busy' && waits < 8; waits++) {
    await clock.advance(2000);
    view = await viewOf(world, entry);
  }
  if (!calibration || view?.record.id !== calibration.record || ['busy', 'ended'].includes(view.step.kind))
    return;
  const { step, turn, record } = view;
  if (step.kind === 'dip') {
    // A dirty probe reads the same in every standard.
    calibration.probe.dip(record.points[dirty ? 0 : step.point].standard);
    await clock.advance(3200);
    view = await viewOf(world, entry);
  }
  const sameUnit = !truth.swapped.has(entry.id);
  if ('confirmation' in step && step.confirmation && !calibration.checkOnly)
    calibration.consent.frames = Infinity;
  const { writeRequests } = world;
  const answer = await world.ask(tab.calibration.answer(entry.id, { turn, anyway: true, sameUnit }));
  if (answer?.ok && step.kind === 'dip') {
    const { time } = tab.state.instruments.find(({ instrument }) => instrument.id === entry.id).latest;
    calibration.accepted.push({ time, value: view.watching.value, at: world.now, tab });
  }
  if (patience !== 'none')
    await world.waitFor(() => patience === 'write' && world.writeRequests > writeRequests, 1000);
}

export const WRITE_STEPS = {
  writeSetting: stepKind(
    3,
    { which, wanted: fc.integer({ min: 3, max: 6 }), sameUnit: fc.boolean(), patience },
    async (world, { which, wanted, sameUnit, patience }) => {
      const entry = world.entry(which);
      const setting = MAKES[entry?.model]?.setting;
      if (!setting) return;
      const probe = world.probeOf(entry);
      const work = write(world, entry, { ...setting, values: setting.values(wanted) }, sameUnit).then(
        (result) => {
          if (result.ok && probe)
            world.truth.reports.push({
              record: result.value.record,
              wanted,
              held: setting.held(probe.simulator),
            });
          return result;
        },
      );
      await world.ask(work, patience);
    },
  ),
  changeAddress: stepKind(
    3,
    { which, address, sameUnit: fc.boolean(), patience },
    async (world, { which, address, sameUnit, patience }) => {
      const entry = world.entry(which);
      const make = MAKES[entry?.model];
      // The app cannot know of a probe that is not on the bench and does not answer.
      if (!make || (world.isDisturbed && world.probes.some(({ simulator }) => simulator.address === address)))
        return;
      const setting = { key: 'address', register: make.moveTo(address).start, values: { address } };
      await world.ask(write(world, entry, setting, sameUnit), patience);
    },
  ),
  consoleWrite: stepKind(2, { which, address, patience }, async (world, { which, address, patience }) => {
    await world.allAnswered();
    const entry = world.entry(which);
    const make = MAKES[entry?.model];
    if (!make || world.probes.some(({ simulator }) => simulator.address === address)) return;
    const request = { ...make.moveTo(address), address: entry.address, line: entry.line };
    // The console is aimed at an address, whatever is there.
    const probes = world.probes.filter(({ simulator }) => simulator.address === entry.address);
    const work = once(world, { probes, registers: [request.start], mayCalibrate: false }, () =>
      world.tab.tools.write(entry.bus, { ...request, count: request.values.length }, 'Tester'),
    );
    await world.ask(work, patience);
  }),
  /** Starts a calibration unless one is on screen, and takes it so many steps further. */
  calibrate: stepKind(
    7,
    {
      which,
      steps: fc.nat(6),
      dirty: fc.constantFrom(false, false, true),
      checkOnly: fc.constantFrom(false, false, false, true),
      patience,
    },
    async (world, { which, steps, dirty, checkOnly, patience }) => {
      const entry = world.entry(which);
      if (!MAKES[entry?.model]) return;
      if (!(await viewOf(world, entry))) await begin(world, entry, checkOnly);
      for (let step = 1; step <= steps; step++)
        await goOn(world, entry, dirty, step < steps ? 'answer' : patience);
    },
  ),
  readAgain: stepKind(2, { which }, async (world, { which }) => {
    const entry = world.entry(which);
    const { turn, waysBack } = (entry && (await viewOf(world, entry))) ?? {};
    if (waysBack?.redo[0])
      await world.ask(world.tab.calibration.answer(entry.id, { turn, redo: waysBack.redo[0] }));
  }),
  /** `Cancel`, or at the end, the word that the probe is back in the process. */
  finish: stepKind(3, { which, patience }, async (world, { which, patience }) => {
    const entry = world.entry(which);
    const view = entry && (await viewOf(world, entry));
    if (!view) return;
    if (view.step.kind === 'ended' && !world.truth.swapped.has(entry.id))
      await world.ask(world.tab.calibration.sameUnit(entry.id));
    calibrationOf(world, entry)?.probe.putBack();
    await world.ask(world.tab.calibration.finish(entry.id), patience);
  }),
};
