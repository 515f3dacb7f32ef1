import { describe, expect, test } from 'vitest';
import { withMethod } from '../../../src/calibration/methods';
import { BUILT_IN } from '../../../src/instruments/built-in';
import type { Candidate } from '../../../src/instruments/sharing';
import {
  familyOfProcedure,
  planOf,
  sketchOf,
  standardsOf,
  valuesFor,
} from '../../../src/instruments/sharing';
import type { Medium } from '../../../src/model/calibration';
import type { Method } from '../../../src/model/method';
import { fewestDips } from '../../../src/rules/dips';
import { chosenRule, stabilityIn } from '../../../src/rules/standards';
import { SIMULATORS } from '../../../src/simulator/registry';
import { Party } from '../../../src/ui/calibration/party';
import { reasonsFor } from '../../../src/ui/calibration/why';
import { loadWords } from '../../../src/i18n/describe';
import { useOtherScreens } from '../../../src/i18n/language';
import { pass } from '../seals/rig';
import { CalibrationRig, type Model } from './rig';
import { BRISK, RoundRig } from './round-rig';

const buffers = (...values: number[]): Medium[] =>
  values.map((nominal) => ({ kind: 'buffer', nominal, unit: 'pH' }));

const METHOD: Method = {
  ...{ id: 'm', time: 1, updatedAt: 1, name: 'Rack', channel: 'ph', unit: 'pH', intervalDays: 14 },
  standards: buffers(4.01, 6.86, 9.18),
  limits: [{ key: 'cal.phLimit', unit: 'pH', value: 0.05, min: 0.01, max: 1, model: 'it21' }],
  instruments: ['a', 'b'],
};

async function candidatesOf(rig: RoundRig, index = 0): Promise<Candidate[]> {
  const situation = await rig.ask(rig.calibration.situation(rig.ids[index]));
  const { list } = await rig.bus.bench.catalogue.driverFor(situation.instrument.model).procedures();
  return list
    .filter(({ offered }) => offered?.(situation) !== false)
    .map((procedure) => ({ procedure, situation }));
}

const candidate = async (model: Model) => (await candidatesOf(await RoundRig.of([[model]])))[0];
const nominals = (standards: readonly Medium[]) => standards.map(({ nominal }) => nominal);

describe('sharing standards', () => {
  test.each([
    ['it21', [4, 9.18], [4.01, 9.18]],
    ['it21', [7, 10.01], [6.86, 10]],
    ['ph-8002', [7, 4.01, 10.01], [7, 4.01, 10.01]],
    ['ph-8002', [9.18, 6.86], [6.86, 9.18]],
    ['yosemitech-ph', [6.86], [4, 6.86, 9.18]],
    ['it21', [7], []],
    ['turbidity', [7], []],
  ] as const)('%s, offered %j, uses %j', async (model, offered, used) => {
    const probe = await candidate(model);
    const values = valuesFor(probe, buffers(...offered));
    expect(nominals(standardsOf(values && planOf(probe, values)))).toEqual(used);
  });

  test('a typed standard is entered in its field’s unit', async () => {
    const wanted: Medium[] = [{ kind: 'conductivity', nominal: 5, unit: 'mS/cm' }];
    expect(valuesFor(await candidate('yosemitech-conductivity'), wanted)).toMatchObject({
      'cal.standard1': 5000,
    });
  });

  test('every procedure that can be checked has a family, can follow its own standards, and declares its writes', async () => {
    const simulated = BUILT_IN.map(({ model }) => model).filter((model) => model in SIMULATORS);
    for (const model of simulated) {
      const all = await candidatesOf(await RoundRig.of([[model as Model]]));
      for (const probe of all.filter(({ procedure }) => procedure.checkable)) {
        const plan = sketchOf(probe);
        const name = `${model} ${probe.procedure.key}`;
        expect(familyOfProcedure(probe), name).toBeDefined();
        expect(nominals(standardsOf(planOf(probe, valuesFor(probe, standardsOf(plan))))), name).toEqual(
          nominals(standardsOf(plan)),
        );
        expect(plan.writes?.length ?? plan.foundFirst, name).toBeTruthy();
      }
    }
  });

  test('the dips are the fewest that keep each probe’s order', () => {
    const dips = fewestDips([buffers(6.86, 4.01, 4.01, 6.86), buffers(4, 6.86, 6.86, 4, 4, 6.86), []]);
    expect(nominals(dips)).toEqual([4, 6.86, 4.01, 6.86]);
  });
});

describe('a method', () => {
  test('gives each make as many of its standards as it takes, and one limit to all', async () => {
    const party = new Party([await candidate('it21'), await candidate('ph-8002')], METHOD);
    const summary = (typed = {}) =>
      party
        .arrange(typed)
        .planned.map(({ plan, values, keepsToMethod }) => [
          plan.points.length,
          values['cal.phLimit'],
          keepsToMethod,
        ]);
    expect(summary()).toEqual([
      [2, 0.05, true],
      [3, 0.05, true],
    ]);
    expect(summary({ 'cal.phLimit': '0.2' })).toEqual([
      [2, 0.2, false],
      [3, 0.2, false],
    ]);
    expect(summary({ 'cal.buffer1': '6.86', 'cal.buffer2': '1.65' })).toEqual([
      [2, 0.05, false],
      [1, 0.05, false],
    ]);
  });

  test('takes its instruments from another for the same measurement only', () => {
    const cloudy = {
      ...METHOD,
      id: 't',
      name: 'NTU',
      standards: [{ kind: 'turbidity', nominal: 0, unit: 'NTU' } as const],
    };
    const stored = withMethod(
      [METHOD, cloudy],
      { ...METHOD, id: undefined, name: 'Strict', instruments: ['b'] },
      5,
    );
    expect(stored.map(({ name, instruments }) => [name, instruments])).toEqual([
      ['Strict', ['b']],
      ['Rack', ['a']],
    ]);
  });

  test.each([
    [{ name: ' rack ' }, 'method-name-taken'],
    [{ name: ' ' }, 'calibration-needs-text'],
    [{ intervalDays: 0 }, 'not-whole'],
    [{ stability: { windowMs: 1 } }, 'out-of-range'],
    [{ limits: [{ ...METHOD.limits[0], value: 2 }] }, 'out-of-range'],
  ])('is refused with %j', (change, code) => {
    expect(() => withMethod([METHOD], { ...METHOD, id: undefined, name: 'New', ...change }, 5)).toThrow(
      expect.objectContaining({ problem: expect.objectContaining({ code }) }),
    );
  });

  test('its band is the larger of its two, and is not carried into a unit that it cannot be converted to', () => {
    const own = { windowMs: 30_000, band: 0.3, celsiusBand: 0.5 };
    const bands = [0, 1000].map(
      (nominal) => chosenRule(own, { kind: 'turbidity', nominal, unit: 'NTU' }, { band: 1, percent: 1 }).band,
    );
    expect(bands).toEqual([1, 10]);
    expect(stabilityIn({ band: 5 }, 'µS/cm', 'mS/cm').band).toBe(0.005);
    expect(stabilityIn({ band: 5, windowMs: 9000 }, '%-sat', 'mg/L')).toEqual({ windowMs: 9000 });
  });

  test('its rule is recorded with each reading, and does not loosen the one that a write needs', async () => {
    const rig = await CalibrationRig.of('yosemitech-ph');
    const { points, method } = await rig.calibrate(
      {},
      { stability: { windowMs: 5000, band: 0.05 }, method: 'Rack' },
    );
    expect([method, points[0].asFound.rule, points[0].asLeft.rule]).toEqual([
      'Rack',
      { windowMs: 70_000, band: 0.02, celsiusBand: 0.2 },
      { windowMs: 5000, band: 0.05, celsiusBand: 0.2 },
    ]);
  });
});

test('a verdict names the reading and the coefficient that missed, and their limits', async () => {
  await Promise.all([useOtherScreens(), loadWords('it21')]);
  const rig = await CalibrationRig.of('it21', { error: { slope: 0.93, offset: 0 } });
  const reasons = reasonsFor(await rig.calibrate({}, { ...BRISK, checkOnly: true }));
  expect(reasons.map((text) => text.replaceAll('\u00A0', ' '))).toEqual([
    expect.stringMatching(
      /^pH 4\.01 buffer \(as found\) read 4\.2\d\d pH, and should read 4\.00\d pH\. The error is \+0\.2\d\d; the limit is ±0\.100\.$/,
    ),
    expect.stringMatching(/^Slope.* is 9[23]\.\d %\. The limit is 95 to 102 %\.$/),
  ]);
});

test('an error just beyond its limit gets the digits that show it', async () => {
  await useOtherScreens();
  const reasons = (value: number) => {
    const asLeft = { value, reference: 6.865, tolerance: 0.1 };
    const points = [{ standard: buffers(6.86)[0], asLeft }];
    return reasonsFor(pass('c', 0, { verdict: 'fail', decimals: 2, points, after: [] })).join();
  };
  expect(reasons(6.76467)).toContain('The error is -0.1003; the limit is ±0.1000.');
  expect(reasons(6.76)).toContain('The error is -0.105; the limit is ±0.100.');
});
