import type { siteFiles as english } from '../en/site-files';
import type { Russian } from '../translation';

export const siteFiles: Russian<typeof english> = {};
