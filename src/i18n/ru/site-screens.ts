import type { siteScreens as english } from '../en/site-screens';
import type { Russian } from '../translation';

export const siteScreens: Russian<typeof english> = {};
