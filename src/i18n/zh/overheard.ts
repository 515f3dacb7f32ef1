import type { overheard as english } from '../en/overheard';
import type { Chinese } from '../translation';

export const overheard: Chinese<typeof english> = {};
