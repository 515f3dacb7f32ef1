import type { CalibrationProblem } from './calibration-problem';
import type { FileProblem } from './file-problem';
import type { FolderProblem } from './folder-problem';
import type { ListeningProblem, OverhearingProblem } from './listening';
import type { RepairProblem } from './repair-problem';
import type { ReviewProblem } from './review';
import type { MapProblem } from './map-problem';
import type { SnapshotProblem } from './snapshot-problem';
import type { StorageProblem } from './storage-problem';
import type { VisitProblem } from './visit-flow';
import type { WriteProblem } from './write-problem';

/** How an intact reply breaks the standard. */
export type Oddity =
  'swapped-crc' | 'wide-count' | 'count' | 'length' | 'function' | 'address' | 'refusal' | 'acknowledgement';

/** Why an exchange with an instrument gave no answer. */
export type LineProblem =
  | { readonly code: 'no-reply' }
  | { readonly code: 'echo-only' }
  | { readonly code: 'garbled' }
  | { readonly code: 'line-busy' }
  | { readonly code: 'echo-unknown' }
  | { readonly code: 'refused'; readonly exception: number }
  | { readonly code: 'odd-reply'; readonly oddity: Oddity }
  /** The reply to a write names this value, and not the one sent. */
  | { readonly code: 'took-other-value'; readonly value: number }
  | PortProblem;

export type PortProblem =
  { readonly code: 'port-lost' } | { readonly code: 'line-unsupported' } | ListeningProblem;

/** Every expected failure. Each code has a message, `problem.<code>`, that may use the other fields. */
export type Problem =
  | LineProblem
  | WriteProblem
  | FileProblem
  | FolderProblem
  | SnapshotProblem
  | CalibrationProblem
  | VisitProblem
  | MapProblem
  | StorageProblem
  | RepairProblem
  | ReviewProblem
  | OverhearingProblem
  | { readonly code: 'implausible' }
  | { readonly code: 'replaced' }
  | { readonly code: 'not-connected' }
  | { readonly code: 'other-tab' }
  | { readonly code: 'unsupported-browser' }
  | { readonly code: 'insecure-origin' }
  | { readonly code: 'chooser-dismissed' }
  | { readonly code: 'chooser-blocked' }
  | { readonly code: 'port-will-not-open'; readonly detail: string }
  | { readonly code: 'adapter-missing' }
  | { readonly code: 'adapter-changed' }
  | { readonly code: 'adapter-ambiguous' | 'adapter-in-use' | 'adapter-unplaced' }
  | { readonly code: 'no-such-site' | 'site-calibrating' }
  | { readonly code: 'site-name-taken'; readonly name: string }
  | { readonly code: 'text-too-long'; readonly max: number }
  | { readonly code: 'not-a-number' }
  | { readonly code: 'ambiguous-comma' }
  | { readonly code: 'out-of-range'; readonly min: number; readonly max: number }
  | { readonly code: 'not-whole'; readonly min: number; readonly max: number }
  | { readonly code: 'not-a-choice' | 'not-a-time' }
  | { readonly code: 'range-reversed' }
  | { readonly code: 'limits-reversed' }
  | { readonly code: 'run-too-long'; readonly last: number; readonly max: number }
  | { readonly code: 'console-start'; readonly min: number; readonly max: number }
  | { readonly code: 'console-past-end' }
  | { readonly code: 'console-value-count'; readonly count: number }
  | { readonly code: 'console-value' | 'console-bit'; readonly text: string }
  | { readonly code: 'no-free-address' }
  | { readonly code: 'name-empty' }
  | { readonly code: 'name-too-long'; readonly max: number }
  | { readonly code: 'name-taken'; readonly name: string }
  | { readonly code: 'place-taken'; readonly name: string }
  | { readonly code: 'no-such-instrument' }
  | { readonly code: 'cancelled' }
  | { readonly code: 'internal'; readonly detail: string };

export type Result<T = void, P extends Problem = Problem> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problem: P };

export const DONE: Result<void, never> = { ok: true, value: undefined };

export function ok<T>(value: T): Result<T, never> {
  return { ok: true, value };
}

export function fail<const P extends Problem>(problem: P): Result<never, P> {
  return { ok: false, problem };
}

/** Carries a problem out of a sequence of steps. `attempt` turns it back into a value. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.code);
  }
}

export function unwrap<T>(result: Result<T>): T {
  if (!result.ok) throw new ProblemError(result.problem);
  return result.value;
}

export async function attempt<T>(steps: () => Promise<T>): Promise<Result<T>> {
  try {
    return ok(await steps());
  } catch (error) {
    return fail(
      error instanceof ProblemError ? error.problem : { code: 'internal', detail: errorDetail(error) },
    );
  }
}

export function errorDetail(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : String(error);
}

/** Nothing came back from the instrument, with or without the adapter's echo. */
export function isSilence({ code }: Problem): boolean {
  return code === 'no-reply' || code === 'echo-only';
}

/** The port is gone or has been silenced, so every further request would fail too. */
export function endsSending({ code }: Problem): boolean {
  return code === 'port-lost' || code === 'listening-only';
}

/** A write that fails with this did not reach the line. */
export function wasHeldBack(problem: Problem): boolean {
  return problem.code === 'listening-only' && problem.during === undefined;
}

/** An intact reply came from the address that was asked, so something is there and its wiring is sound. */
export function isAnswer(problem: Problem): boolean {
  if (problem.code === 'odd-reply') return problem.oddity !== 'address';
  return problem.code === 'refused' || problem.code === 'took-other-value';
}

/** The instrument says that it cannot serve this read: illegal function, address or value, or no code at all. */
export function isAbsent(problem: Problem): boolean {
  if (problem.code === 'odd-reply') return problem.oddity === 'refusal';
  return problem.code === 'refused' && problem.exception <= 3;
}
