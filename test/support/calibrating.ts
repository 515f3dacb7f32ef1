/** What a technician's hands do in a calibration. */
import { Catalogue } from '../../src/instruments/catalogue';
import { BUILT_IN } from '../../src/instruments/built-in';
import { labelledBuffer } from '../../src/chemistry/buffers';
import type { Medium } from '../../src/model/calibration';
import type { CalibrationSetup, Situation } from '../../src/model/calibration-flow';
import type { Probe } from '../../src/simulator/probe';

/** The set-up form as it opens, with these changes. */
export async function filledForm(
  situation: Situation,
  { values = {}, ...changes }: Partial<CalibrationSetup>,
  catalogue = new Catalogue(BUILT_IN),
): Promise<CalibrationSetup> {
  const { list } = await catalogue.driverFor(situation.instrument.model).procedures();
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

/** What a simulated probe senses in this medium. */
export function processIn({ kind, nominal, share }: Partial<Medium>, celsius = 25): object {
  const values = {
    buffer: () => ({ ph: labelledBuffer(nominal, celsius).ph, temperature: celsius }),
    orp: () => ({ orp: nominal }),
    // Exactly zero is what a probe reads that has not started.
    turbidity: () => ({ turbidity: nominal || 1e-12 }),
    reference: () => ({ pressure: 1000 * share }),
    air: () => ({ oxygen: 100 }),
    'oxygen-zero': () => ({ oxygen: 0 }),
    'oxygen-given': () => ({ oxygen: 100 * share }),
    process: () => ({}),
  };
  return values[kind]();
}

export function dip(probe: Probe<string>, medium: Medium): void {
  Object.assign(probe.process, processIn(medium));
  probe.settle();
}
