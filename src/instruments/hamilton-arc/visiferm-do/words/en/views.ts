/** The words of this model's own views. */

export const views = {
  curve: 'Output curve',
  curveNow: 'By this curve, the reading now gives',
  curveOffScale: 'The reading is outside the scaling, so the loop cannot show it.',
  curveUnused: 'The output does not follow this curve in its present mode.',
  curveFolded: 'The value at 12 mA is not between the other two, so the loop current is ambiguous.',
  capLimit: 'Replace below 35 %',
  capWorn: 'The cap is worn out.',
  historyEntry: 'Entry',
  historyEver: 'Ever',
  historyHours: 'Operating hour',
  historyWhat: 'Reported, and what to try',
  historyClear: 'Nothing',
  historyOrder: 'Entry 1 is the latest. The last row gathers all that the sensor has ever reported.',
};
