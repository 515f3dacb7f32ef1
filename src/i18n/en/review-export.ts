export const reviewExport = {
  'problem.review-unsigned': 'Enter your name and a reason.',
  'problem.review-empty-period': 'The period must end after it begins.',
  'problem.review-bad-pairs': 'Each offset needs a value of its own, and the values must rise.',
  'problem.review-gone':
    'That flag or correction has been withdrawn or removed meanwhile. Nothing was changed.',
  'problem.review-twice':
    'Part of this period already has a correction of this kind. Withdraw that one first.',
  'problem.review-bad-criteria':
    'Each limit needs an amount or a percentage of 0 or more, and no grade may be stricter than the one before it.',
  'problem.export-all-left-out': 'No reading in this selection has the quality that you chose.',
  'export.dataset': 'Export dataset',
  'export.datasetHint':
    'A dataset is one zip for R or pandas: the readings, with tables of instruments, calibrations, visits, corrections, notes and gaps.',
  'export.everyChannel': 'Every channel',
  'export.noChannel': 'Choose at least one channel.',
  'export.quality': 'Quality',
  'export.quality.all': 'Every reading',
  'export.quality.usable': 'Without bad and failed',
  'export.quality.good': 'Only good',
  'export.qualityHint.all': 'Doubtful, flagged and failed ones too.',
  'export.qualityHint.usable': 'Doubtful and suspect ones stay, such as readings in a buffer.',
  'export.qualityHint.good': 'Nothing doubtful or flagged.',
  'export.layout.periods': 'Mean, min and max',
  'export.layoutHint.tidy': 'As logged and as corrected, with flag and grade.',
  'export.layoutHint.wide': 'As logged, with no corrections or flags.',
  'export.layoutHint.periods': 'Of the corrected values in each period.',
  'export.period': 'Period',
} as const;
