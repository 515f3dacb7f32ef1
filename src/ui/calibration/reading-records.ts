import { nothing } from 'lit';
import { loadWords, problemText } from '../../i18n/describe';
import type { Result } from '../../model/problem';
import { sameData } from '../../rules/same-data';
import { banner } from '../parts/banner';
import './calibration.css';

/** Removing an instrument closes its open records, when they are next read. */
export const RECORD_TOPICS = ['calibrations', 'instruments'] as const;

/** For a list's properties, which the screen around it makes anew at every poll. */
export const BY_CONTENT = {
  attribute: false,
  hasChanged: (now: unknown, before: unknown): boolean => !sameData(now, before),
};

/** Resolves once the words of the records' models are at hand too. */
export async function withWords<T extends { readonly model: string }>(
  reading: Promise<Result<T[]>>,
): Promise<Result<T[]>> {
  const records = await reading;
  const models = new Set(records.ok ? records.value.map(({ model }) => model) : []);
  await Promise.all([...models].map(loadWords));
  return records;
}

/** Nothing until it has been read, and its problem if it could not be. */
export function once<T>(result: Result<T> | undefined, show: (value: T) => unknown): unknown {
  if (!result) return nothing;
  return result.ok ? show(result.value) : banner('danger', problemText(result.problem));
}
