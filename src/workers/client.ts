import type { Client } from './protocol';
import type { WatchedWorker } from './watched-worker';

/** A service that can be kept: each call goes to whichever worker is the current one. */
export function client<Services, Name extends keyof Services & string>(
  worker: () => WatchedWorker<Services>,
  service: Name,
): Client<Services[Name]> {
  return new Proxy({} as Client<Services[Name]>, {
    get: (_target, method) =>
      // An object with a `then` would be taken for a promise.
      typeof method === 'string' && method !== 'then'
        ? (...args: unknown[]) => worker().call(service, method, args)
        : undefined,
  });
}
