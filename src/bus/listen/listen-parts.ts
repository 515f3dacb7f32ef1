/** What listens on an open port. Get it through `listen-kit.ts`. */
export { Listener } from './listener';
export { OpenPort } from './open-port';
export { Suspicion } from './suspicion';
