import type { siteFilters as english } from '../en/site-filters';
import type { Russian } from '../translation';

export const siteFilters: Russian<typeof english> = {};
