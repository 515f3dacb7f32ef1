import { archive } from './archive';
import { bench } from './bench';
import { bus } from './bus';
import { calibration } from './calibration';
import { common } from './common';
import { diagnoses } from './diagnoses';
import { files } from './files';
import { instrument } from './instrument';
import { logging } from './logging';
import { maps } from './maps';
import { mishaps } from './mishaps';
import { problems } from './problems';
import { settings } from './settings';
import { trends } from './trends';
import { updates } from './updates';
import { writes } from './writes';

export const EN = {
  ...archive,
  ...bench,
  ...bus,
  ...calibration,
  ...common,
  ...diagnoses,
  ...files,
  ...instrument,
  ...logging,
  ...maps,
  ...mishaps,
  ...problems,
  ...settings,
  ...trends,
  ...updates,
  ...writes,
};
