/** The probe reports K × raw + B. Both are written together, once the user has seen them. */
import type { FittedLine } from '../../../chemistry/fit';
import type { CalibrationRecord, Caution, Figure } from '../../../model/calibration';
import type { SettingValues } from '../../../model/change';
import { ProblemError } from '../../../model/problem';
import type { Device } from '../../device';
import type {
  PlannedPoint,
  Procedure,
  ProcedureField,
  Procedures,
  ProcedureContext,
  Situation,
} from '../../procedure';
import { dipAndFit, expecting, figure, requireDistinct, ruleBroken, settingOf } from '../../procedures/line';
import { configuration } from './configuration';

const STANDARDS = [0, 100, 20, 400, 800];
const standardKey = (index: number): string => `cal.standard${index + 1}`;

const COEFFICIENTS = settingOf(configuration, 'coefficients');
const BASE = { channel: 'turbidity', unit: 'NTU', decimals: 2 };

async function survey(device: Device): Promise<SettingValues> {
  const state = await COEFFICIENTS.read?.(device);
  if (!state) throw new ProblemError({ code: 'setting-unavailable' });
  return state.values;
}

const lineOf = ({ k, b }: SettingValues): FittedLine => ({ slope: Number(k), intercept: Number(b) });

function figures({ slope, intercept }: FittedLine): Figure[] {
  return [figure('cal.k', slope, '', 4, true), figure('cal.b', intercept, 'NTU', 2, true)];
}

const held = async (device: Device): Promise<Figure[]> => figures(lineOf(await survey(device)));

function propose(
  run: ProcedureContext,
  line: FittedLine,
  shown: SettingValues,
  cautions?: readonly Caution[],
): Promise<void> {
  return run.review({ action: 'cal.write', proposed: figures(line), cautions }, () =>
    run.write(COEFFICIENTS, { k: line.slope, b: line.intercept }, { alters: true, shown }),
  );
}

const countOf = (values: SettingValues): number => Number(values['cal.count'] ?? 2);

const fit: Procedure = {
  key: 'standards',
  title: 'cal.fit',
  checkable: true,
  intervalDays: 90,
  fields: (_situation, chosen) => [
    {
      key: 'cal.count',
      kind: 'choice',
      choices: STANDARDS.map((_, index) => String(index + 1)),
      initial: '2',
    },
    ...STANDARDS.slice(0, countOf(chosen)).map((initial, index): ProcedureField => ({
      key: standardKey(index),
      kind: 'number',
      unit: 'NTU',
      initial,
      min: 0,
      max: 4000,
    })),
    { key: 'cal.percentLimit', kind: 'number', unit: '%', initial: 5, min: 0.1, max: 50, limit: true },
    { key: 'cal.ntuLimit', kind: 'number', unit: 'NTU', initial: 0.5, min: 0.01, max: 100, limit: true },
  ],
  plan({ instrument: { model }, facts }, values) {
    // From clear to turbid, so that what is carried over matters least.
    const standards = Array.from({ length: countOf(values) }, (_, index) => standardKey(index))
      .map((key) => ({ key, nominal: Number(values[key]) }))
      .sort((a, b) => a.nominal - b.nominal);
    requireDistinct(
      model,
      standards.map(({ nominal }) => nominal),
    );
    if (!(Number(facts.k) > 0)) throw ruleBroken(model, 'cal.badK');
    const points = standards.map(({ key, nominal }): PlannedPoint => {
      const tolerance = Math.max(
        (nominal * Number(values['cal.percentLimit'])) / 100,
        Number(values['cal.ntuLimit']),
      );
      return {
        medium: { kind: 'turbidity', nominal, unit: 'NTU' },
        instruction: 'cal.dip',
        typed: { key, usualChange: Math.max(5, 0.15 * nominal) },
        rule: { windowMs: 30_000, band: Math.max(0.3, 0.02 * nominal), celsiusBand: 0.5 },
        expect: () => expecting(nominal, tolerance, Math.max(5, 0.3 * nominal)),
      };
    });
    return {
      ...BASE,
      points,
      async adjust(run) {
        const shown = await run.read(survey);
        const { line, cautions } = await dipAndFit(run, lineOf(shown));
        const { slope, intercept } = line;
        // As many digits as a 32-bit float keeps, so that what is read back is what was shown.
        const rounded = (value: number): number => Number(value.toPrecision(6));
        await propose(
          run,
          { slope: standards.length === 1 ? slope : rounded(slope), intercept: rounded(intercept) },
          shown,
          cautions,
        );
      },
    };
  },
  held,
};

function previous({
  history,
  facts,
}: Situation): { record: CalibrationRecord; line: FittedLine } | undefined {
  const record = history.findLast(({ inForceFrom }) => inForceFrom !== undefined);
  const before = (key: string): number => record?.before.find((each) => each.key === key)?.value ?? NaN;
  const line = { slope: before('cal.k'), intercept: before('cal.b') };
  const differs = line.slope !== facts.k || line.intercept !== facts.b;
  return record && line.slope > 0 && differs ? { record, line } : undefined;
}

const restore: Procedure = {
  key: 'restore',
  title: 'cal.restore',
  offered: (situation) => previous(situation) !== undefined,
  fields: () => [],
  plan(situation) {
    const found = previous(situation);
    if (!found) throw new ProblemError({ code: 'setting-unavailable' });
    return {
      ...BASE,
      points: [],
      inPlace: true,
      follows: found.record.id,
      adjust: (run) => propose(run, found.line, situation.facts),
    };
  },
  held,
};

export const procedures: Procedures = { list: [fit, restore], survey };
