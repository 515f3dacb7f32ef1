/** The worker's side of being watched. No event tells a page that its worker has ended, but a freed lock does. */
import { expose } from 'comlink';
import { newId } from '../model/id';

export interface Lifeline {
  /** Shows that the worker still answers. Gives the name of a lock that it holds for life, where there are locks. */
  pulse(): Promise<string | undefined>;
}

function holdForLife(): Promise<string | undefined> {
  const name = `probebook-worker-${newId()}`;
  return new Promise((held) => {
    const hold = (): Promise<never> => new Promise(() => held(name));
    if ('locks' in navigator) navigator.locks.request(name, hold).catch(() => held(undefined));
    else held(undefined);
  });
}

export function exposeWithLifeline(api: object): void {
  const lock = holdForLife();
  expose(Object.assign(api, { pulse: () => lock } satisfies Lifeline));
}
