import type { siteScreens as english } from '../en/site-screens';
import type { Chinese } from '../translation';

export const siteScreens: Chinese<typeof english> = {};
