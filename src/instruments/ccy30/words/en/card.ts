import type { WordsByModel } from '../../../word-table';

export const card = {
  model: 'CCY30',
  range: 'Pressure range',
  rangeHelp:
    'The range is on the nameplate and in no register. It can be two-sided, such as −500 to 500 Pa. Readings logged so far keep their unit.',
  rangePrompt: 'Showing percent of span. Enter the range from the nameplate to read pressure.',
  low: 'Range low',
  high: 'Range high',
  unit: 'Unit',
  fullScale: 'Full-scale count',
  underRange: 'Below the range',
  overRange: 'Above the range',
  anonymous:
    'This unit does not report its address (register 0x000F), so Probebook cannot confirm that it is a CCY30. Its pressure is logged. To change its address, write register 0x000F in the register console.',
};

export const models = {
  ccy30: { card: () => card, details: () => import('./details') },
} satisfies WordsByModel;
