/** What a technician's hands do in a calibration. */
import { labelledBuffer } from '../../src/chemistry/buffers';
import { driverFor } from '../../src/instruments/catalogue';
import type { Medium } from '../../src/model/calibration';
import type { CalibrationSetup, Situation } from '../../src/model/calibration-flow';
import type { Probe } from '../../src/simulator/probe';

/** The set-up form as it opens, with these changes. */
export async function filledForm(
  situation: Situation,
  { values = {}, ...changes }: Partial<CalibrationSetup>,
): Promise<CalibrationSetup> {
  const { list } = await driverFor(situation.instrument.model).procedures();
  const procedure = list.find(({ key, offered }) =>
    changes.procedure ? key === changes.procedure : offered?.(situation) !== false,
  );
  const initial = procedure.fields(situation, values).map(({ key, initial }) => [key, initial]);
  return {
    procedure: procedure.key,
    checkOnly: false,
    operator: 'Tester',
    location: 'Intake',
    remark: '',
    intervalDays: 30,
    labels: [],
    values: { ...Object.fromEntries(initial), ...values },
    ...changes,
  };
}

export function dip(probe: Probe<string>, { kind, nominal, share }: Medium): void {
  const values = {
    buffer: () => ({ ph: labelledBuffer(nominal, 25).ph, temperature: 25 }),
    orp: () => ({ orp: nominal }),
    // Exactly zero is what a probe reads that has not started.
    turbidity: () => ({ turbidity: nominal || 1e-12 }),
    reference: () => ({ pressure: 1000 * share }),
    air: () => ({ oxygen: 100 }),
    'oxygen-zero': () => ({ oxygen: 0 }),
    'oxygen-given': () => ({ oxygen: 100 * share }),
    process: () => ({}),
  };
  Object.assign(probe.process, values[kind]());
  probe.settle();
}
