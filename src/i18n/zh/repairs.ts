import type { repairs as english } from '../en/repairs';
import type { Chinese } from '../translation';

export const repairs: Chinese<typeof english> = {};
