/** What polls and searches an open port. Get it through `line-kit.ts`. */
export { Master } from '../modbus/master';
export { LineWatch } from './line-watch';
export { Scheduler } from './poll/scheduler';
export { Search } from './search/search';
