import { bench } from './bench';
import { common } from './common';
import { diagnoses } from './diagnoses';
import { files } from './files';
import { instrument } from './instrument';
import { logging } from './logging';
import { mishaps } from './mishaps';
import { problems } from './problems';
import { shell } from './shell';
import { updates } from './updates';
import { writes } from './writes';
import { sites } from './sites';
import { listening } from './listening';

export const FIRST_SCREEN = {
  ...bench,
  ...common,
  ...diagnoses,
  ...files,
  ...instrument,
  ...logging,
  ...mishaps,
  ...problems,
  ...shell,
  ...updates,
  ...writes,
  ...sites,
  ...listening,
};
