export { layoutOf } from '../../maps/file';
export { readWords } from './blocks';
export { forgetUnit, mapDriver } from './driver';
export { decode } from './values';
