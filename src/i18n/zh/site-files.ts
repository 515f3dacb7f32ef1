import type { siteFiles as english } from '../en/site-files';
import type { Chinese } from '../translation';

export const siteFiles: Chinese<typeof english> = {};
