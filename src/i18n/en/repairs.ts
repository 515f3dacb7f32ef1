export const repairs = {
  'cal.ending.replaced': 'Ended because another unit answered at its address, at: {where}.',
  'repair.summary': 'Mixed up with another unit?',
  'repair.help': 'Merge if this unit is listed twice. Split if another unit was logged under this name.',
  'repair.counting': 'Comparing their readings…',
  'repair.calibrations': {
    one: '{count} calibration record goes with them.',
    other: '{count} calibration records go with them.',
  },
  'merge.open': 'Merge…',
  'merge.openNamed': 'Merge {name} with another entry',
  'merge.title': 'Merge {name} with another entry',
  'merge.help':
    'For one unit that is listed under two names. No value is changed, and nothing is sent to it.',
  'merge.none': 'No other entry could be this unit. Their models or serial numbers differ.',
  'merge.other': 'The same unit as',
  'merge.kept': 'Keep the name and alarm limits of',
  'merge.moves': {
    one: '{count} reading moves from {gone} to {kept}.',
    other: '{count} readings move from {gone} to {kept}.',
  },
  'merge.place': '{kept} takes its place on the bench.',
  'merge.vanishes': '{gone} is no longer listed.',
  'merge.uncorrected':
    'Readings that were logged without a calibration’s correction or range stay as they are, and do not name its record.',
  'merge.endsCalibration':
    'The coefficients of the two differ, so the earlier calibration ends. Calibrate it again.',
  'merge.submit': 'Merge',
  'merge.done': '{gone} has been merged into {kept}.',
  'split.open': 'Split…',
  'split.title': 'Split {name}',
  'split.help':
    'For a unit that was swapped, and went on under this name. No value is changed, and nothing is sent to it.',
  'split.from': 'Another unit since',
  'split.moves': {
    one: '{count} reading moves to a new entry, which goes on logging.',
    other: '{count} readings move to a new entry, which goes on logging.',
  },
  'split.stays':
    '{name} leaves the bench. It keeps its name, alarm limits, and earlier readings and calibrations.',
  'split.scaled':
    'The readings that move were worked out with the range of {name}. Their quality becomes “check”, and this cannot be undone.',
  'split.sameRange': 'Both units have the same range',
  'split.miscorrected':
    'Readings that had the correction of {name} applied are wrong. Their quality becomes “check”, and this cannot be undone.',
  'split.submit': 'Split',
  'split.done': 'Readings since {time} are now this entry’s. {name} is in the archive.',
  'split.marked': 'Those that had the correction or range of {name} are marked “check”.',
  'another.answer': 'Another unit',
  'another.hint': 'Writes nothing. Its readings since {time} go to a new entry.',
  'another.hintNow': 'Writes nothing. Its readings go to a new entry.',
  'another.endTitle': 'End the calibration?',
  'another.endText':
    'The calibration of {name} ends here, and nothing more is written. Put this probe in the process first: its readings go to a new entry, and count as good at once.',
  'another.end': 'End and log as another unit',
  'nameplate.enter': 'Enter serial number',
  'nameplate.change': 'Change serial number',
  'nameplate.title': 'Serial number of {name}',
  'nameplate.label': 'Serial number on the nameplate',
  'nameplate.hint': 'This instrument reports none. What you type goes on new certificates.',
  'nameplate.typed': '{nameplate} (typed from the nameplate)',
  'absent.atSite': '{name} is at {site}.',
  'absent.switch': 'Switch to {site}',
  'absent.merged': 'This entry has been merged into {name}.',
  'absent.open': 'Open {name}',
  'split.gap': 'Swapped during a gap in its readings',
} as const;
