/** The parts of listening that the first screen does without. */
import './other-addresses';

export { askToShare } from './dialogs';
