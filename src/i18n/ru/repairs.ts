import type { repairs as english } from '../en/repairs';
import type { Russian } from '../translation';

export const repairs: Russian<typeof english> = {};
