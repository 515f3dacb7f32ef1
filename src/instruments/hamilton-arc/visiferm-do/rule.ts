import type { Problem } from '../../../model/problem';

export function rule(key: string): Problem {
  return { code: 'instrument-rule', model: 'visiferm-do', key };
}
