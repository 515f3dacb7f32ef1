import { errorDetail, ProblemError } from '../../model/problem';

export async function stored<T>(work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw new ProblemError({ code: 'storage-failed', detail: errorDetail(error) });
  });
}
