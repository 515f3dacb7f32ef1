/** What runs only while a port is open. Get it through `line-kit.ts`. */
export { Master } from '../modbus/master';
export { LineWatch } from './line-watch';
export { Listener } from './listen/listener';
export { OpenPort } from './listen/open-port';
export { Suspicion } from './listen/suspicion';
export { Scheduler } from './scheduler';
export { Search } from './search/search';
