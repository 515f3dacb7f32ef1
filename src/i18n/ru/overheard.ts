import type { overheard as english } from '../en/overheard';
import type { Russian } from '../translation';

export const overheard: Russian<typeof english> = {};
