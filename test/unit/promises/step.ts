import fc from 'fast-check';
import type { Patience, World } from './world';

/** Something that can happen, with the choices that it leaves open. */
export interface StepKind<Choices extends object = object> {
  /** How often it happens, beside the others. */
  readonly weight: number;
  readonly choices: fc.Arbitrary<Choices>;
  play(world: World, choices: Choices): unknown;
}

export function stepKind<Choices extends object>(
  weight: number,
  choices: { [Key in keyof Choices]: fc.Arbitrary<Choices[Key]> },
  play: (world: World, choices: Choices) => unknown,
): StepKind<Choices> {
  return { weight, choices: fc.record(choices, { noNullPrototype: true }) as fc.Arbitrary<Choices>, play };
}

/** Which card or socket. It wraps around, and favours the first, so that steps meet at one instrument. */
export const which = fc.constantFrom(0, 0, 0, 1, 1, 2);
export const address = fc.integer({ min: 1, max: 5 });
export const patience = fc.constantFrom<Patience>('answer', 'write', 'none');
