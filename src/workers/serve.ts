import { expose, type Endpoint } from 'comlink';
import { newId } from '../model/id';
import { attempt, ProblemError, unwrap, type Result } from '../model/problem';
import type { WorkerEnd } from './protocol';

/** Each is asked for every call, and gives the same service each time that it succeeds. */
type ServiceLoaders<Services> = {
  readonly [Name in keyof Services]: () => Services[Name] | Promise<Services[Name]>;
};

type Methods = Partial<Record<string, (...args: unknown[]) => Result<unknown> | Promise<Result<unknown>>>>;

/** No event tells a page that its worker has ended, but a freed lock does. */
function holdForLife(): Promise<string | undefined> {
  const name = `probebook-worker-${newId()}`;
  return new Promise((held) => {
    const hold = (): Promise<never> => new Promise(() => held(name));
    if ('locks' in navigator) navigator.locks.request(name, hold).catch(() => held(undefined));
    else held(undefined);
  });
}

/** Answers the page's calls, each with a `Result`. */
export function serve<Services>(loaders: ServiceLoaders<Services>, endpoint?: Endpoint): void {
  const lock = holdForLife();
  const open = new Map<number, AbortController>();
  const end: WorkerEnd = {
    call({ id, service, method, signalAt }, ...args) {
      const controller = new AbortController();
      open.set(id, controller);
      if (signalAt !== undefined) args[signalAt] = controller.signal;
      return attempt(async () => {
        const methods = (await loaders[service as keyof Services]()) as Methods;
        controller.signal.throwIfAborted();
        if (!methods[method]) throw new TypeError(`There is no ${service}.${method}.`);
        return unwrap(await methods[method](...args));
      }).finally(() => open.delete(id));
    },
    abort: (id) => open.get(id)?.abort(new ProblemError({ code: 'cancelled' })),
    pulse: () => lock,
  };
  expose(end, endpoint);
}
