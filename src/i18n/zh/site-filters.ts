import type { siteFilters as english } from '../en/site-filters';
import type { Chinese } from '../translation';

export const siteFilters: Chinese<typeof english> = {};
