import { kit } from '../kit';

export const listenKit = kit(() => import('./listen-parts'));
