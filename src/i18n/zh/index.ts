import { FIRST_SCREEN } from './first-screen';
import { OTHER_SCREENS } from './other-screens';

/** The whole, for types and tests. The page loads the two parts apart. */
export const ZH = { ...FIRST_SCREEN, ...OTHER_SCREENS };
