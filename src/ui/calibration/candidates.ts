/** Which of the bench's instruments can be calibrated in standards, and in which. */
import { channelLabel, loadWords } from '../../i18n/describe';
import { familyOfProcedure, sketchOf, type Candidate } from '../../instruments/sharing';
import type { LiveInstrument } from '../../model/bus-state';
import type { Instrument } from '../../model/instrument';
import { attempt, ProblemError, unwrap, type Problem } from '../../model/problem';
import { app } from '../app';
import { isOnlyOverheard } from '../instrument/settings/contact';

export interface RackSurvey {
  /** By family of standards. An instrument is in each at most once, with the first of its procedures that fits. */
  readonly families: ReadonlyMap<string, readonly Candidate[]>;
  readonly unavailable: readonly { readonly instrument: Instrument; readonly problem: Problem }[];
}

function obstacle(live: LiveInstrument): Problem | undefined {
  if (live.underTest) return { code: 'calibration-open' };
  if (isOnlyOverheard(live)) return { code: 'listening-only' };
  return live.latest && !live.gap ? undefined : { code: 'calibration-no-reading' };
}

const known = (): LiveInstrument[] =>
  app.state?.instruments.filter(({ instrument }) => app.catalogue.driverFor(instrument.model)) ?? [];

/** A survey is out of date once this changes. */
export function surveyInputs(): unknown {
  return known().map((live) => [live.instrument.id, obstacle(live)]);
}

async function candidatesOf(live: LiveInstrument): Promise<Candidate[]> {
  const { id, model } = live.instrument;
  const problem = obstacle(live);
  if (problem) throw new ProblemError(problem);
  const [asked, procedures] = await Promise.all([
    app.calibration.situation(id),
    app.catalogue.driverFor(model)?.procedures(),
    loadWords(model),
  ]);
  const situation = unwrap(asked);
  const offered = procedures?.list.filter((procedure) => procedure.offered?.(situation) !== false) ?? [];
  return offered.map((procedure) => ({ procedure, situation }));
}

/** It reads the instruments. */
export async function survey(among?: readonly string[]): Promise<RackSurvey> {
  const asked = await Promise.all(
    known()
      .filter(({ instrument }) => among?.includes(instrument.id) ?? true)
      .map(async (live) => ({
        instrument: live.instrument,
        result: await attempt(() => candidatesOf(live)),
      })),
  );
  const families = new Map<string, Candidate[]>();
  for (const candidate of asked.flatMap(({ result }) => (result.ok ? result.value : []))) {
    const family = familyOfProcedure(candidate);
    if (family === undefined) continue;
    const others = families.get(family) ?? [];
    if (!others.some(({ situation }) => situation === candidate.situation))
      families.set(family, [...others, candidate]);
  }
  const unavailable = asked.flatMap(({ instrument, result }) =>
    result.ok ? [] : { instrument, problem: result.problem },
  );
  return { families, unavailable };
}

/** The channel that it calibrates. */
export function measurementOf(candidate: Candidate): string {
  const { channel = '', unit = '' } = sketchOf(candidate) ?? {};
  const name = channelLabel(candidate.situation.instrument.model, channel);
  return unit === '' || unit === name ? name : `${name}, ${unit}`;
}
