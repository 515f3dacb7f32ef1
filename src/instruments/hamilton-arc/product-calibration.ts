/** Product calibration (CP6): a sample, its lab value, and switching between that and the standard calibration. */
import type { Caution, StabilityRule } from '../../model/calibration';
import type { SettingValues } from '../../model/change';
import { lastReading, mayHaveAdjusted } from '../../rules/calibration-status';
import type { Procedure, ProcedureField, ProcedurePlan, Situation } from '../procedure';
import { figure } from '../procedures/line';
import { ACTIVE, ASSIGNED, SAMPLED } from './calibration-blocks';
import {
  assignLabValue,
  leave,
  productCommand,
  sentProductCommand,
  type CalibratedSensor,
} from './calibration-commands';

/** What a model brings to it. */
interface Product extends Pick<Procedure, 'held'> {
  readonly sensor: CalibratedSensor;
  readonly baseOf: (situation: Situation) => Pick<ProcedurePlan, 'channel' | 'unit' | 'decimals'>;
  /** Throws a `ProblemError` if no sample can be taken, or given its value, as the sensor is set. */
  readonly requireReady?: (situation: Situation) => void;
  readonly sampling: (situation: Situation) => {
    readonly rule: StabilityRule;
    readonly pressureMbar?: number;
  };
  /** The lab value is `cal.labValue`. */
  readonly labFields: (situation: Situation) => ProcedureField[];
  readonly tolerance: (
    situation: Situation,
    values: SettingValues,
    reference: number,
    celsius?: number,
  ) => number;
  /** A lab value further than this from the reading is more likely a slip than drift. */
  readonly usualChange: (reading: number) => number;
}

/** Whether the calibration status, which a model's survey gives as `status`, has any of these bits. */
export const has = ({ facts }: Situation, bits: number): boolean => (Number(facts.status) & bits) !== 0;

function sample({ sensor, held, baseOf, requireReady, sampling }: Product): Procedure {
  return {
    key: 'product-sample',
    title: 'cal.sample',
    fields: () => [],
    plan(situation) {
      requireReady?.(situation);
      const base = baseOf(situation);
      const { rule, pressureMbar } = sampling(situation);
      return {
        ...base,
        inPlace: true,
        pressureMbar,
        awaitsLab: true,
        points: [{ medium: { kind: 'process', unit: base.unit }, instruction: 'cal.draw', rule }],
        async adjust(run) {
          await run.adjustAt(0, { action: 'cal.noteSample', level: 'levelA' }, () =>
            productCommand(run, sensor, 'sample', false),
          );
        },
      };
    },
    held,
    leave,
  };
}

function labPlan(product: Product, situation: Situation, values: SettingValues): ProcedurePlan {
  product.requireReady?.(situation);
  const base = product.baseOf(situation);
  const reference = Number(values['cal.labValue']);
  // The sensor holds one sample. Another tool may have noted it, or a later attempt that was cut short.
  const last = situation.history.findLast((each) => sentProductCommand(each) || mayHaveAdjusted(each));
  const taken = last?.awaitsLab && last.ending === 'completed' ? last : undefined;
  const [point] = taken?.unit === base.unit ? taken.points : [];
  // After several attempts, the sensor has noted the last.
  const sampled = point && lastReading(point);
  const tolerance = product.tolerance(situation, values, reference, sampled?.celsius);
  // With no record of the sample, the present reading is the best there is to compare with.
  const against = sampled?.value ?? situation.samples[0]?.value ?? NaN;
  const cautions: Caution[] =
    Math.abs(reference - against) > Math.max(product.usualChange(against), tolerance)
      ? [{ code: 'large-change', value: reference, against }]
      : [];
  return {
    ...base,
    points: [],
    inPlace: true,
    passesIfTaken: true,
    typed: ['cal.labValue'],
    follows: taken?.id,
    notes: taken ? [] : ['cal.sampleUnknown'],
    pressureMbar: taken?.pressureMbar,
    async adjust(run) {
      if (sampled) {
        const asFound = { ...sampled, attempt: undefined, reference, tolerance };
        run.note({ points: [{ standard: point.standard, asFound }] });
      }
      const proposed = [figure('cal.labValue', reference, base.unit, base.decimals)];
      await run.review({ action: 'cal.assign', level: 'levelA', proposed, cautions }, () =>
        assignLabValue(run, product.sensor, reference),
      );
      run.note({ after: proposed });
    },
  };
}

function switching(
  { sensor, held, baseOf }: Product,
  name: 'cancel' | 'restoreStandard' | 'restoreProduct',
  key: string,
  action: string,
  offered: Procedure['offered'],
): Procedure {
  return {
    key,
    title: `cal.${name}`,
    offered,
    fields: () => [],
    plan: (situation) => ({
      ...baseOf(situation),
      points: [],
      inPlace: true,
      adjust: (run) =>
        run.review({ action, level: 'levelA' }, () =>
          productCommand(run, sensor, name, name !== 'cancel' || has(situation, ACTIVE)),
        ),
    }),
    held,
    leave,
  };
}

/** `lab` is offered only while a sample waits, and is then the one to offer first. */
export function productProcedures(product: Product): { lab: Procedure; others: Procedure[] } {
  return {
    lab: {
      key: 'product-lab',
      title: 'cal.lab',
      intervalDays: 30,
      offered: (situation) => has(situation, SAMPLED),
      fields: product.labFields,
      plan: (situation, values) => labPlan(product, situation, values),
      held: product.held,
      leave,
    },
    others: [
      sample(product),
      switching(product, 'restoreStandard', 'restore-standard', 'cal.doRestoreStandard', (situation) =>
        has(situation, ACTIVE),
      ),
      switching(
        product,
        'restoreProduct',
        'restore-product',
        'cal.doRestoreProduct',
        (situation) => has(situation, ASSIGNED) && !has(situation, ACTIVE),
      ),
      switching(product, 'cancel', 'product-cancel', 'cal.doCancel', (situation) =>
        has(situation, ASSIGNED | SAMPLED),
      ),
    ],
  };
}
