export { layoutOf } from '../../maps/file';
export { readWords } from './blocks';
export { mapDriver } from './driver';
export { decode } from './values';
