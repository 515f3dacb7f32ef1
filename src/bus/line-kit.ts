import { kit } from './kit';

export const lineKit = kit(() => import('./line-parts'));
