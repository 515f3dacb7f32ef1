import { errorDetail, ProblemError } from '../../model/problem';

/** The browser's own sentences mislead here, speaking of a quota or of cached state, so only their name is kept. */
export function writeProblem(file: string, error: unknown): ProblemError {
  const { problem } = error instanceof ProblemError ? error : {};
  const said = problem && 'detail' in problem ? problem.detail : errorDetail(error);
  const detail = /^\w+Error(?=:)/.exec(said)?.[0] ?? said;
  return new ProblemError(
    detail === 'QuotaExceededError' ? { code: 'folder-full', file } : { code: 'folder-failed', file, detail },
  );
}
