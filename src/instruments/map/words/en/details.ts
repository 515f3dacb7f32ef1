import { appCorrection } from '../../../shared-words/en';

export const settings = {
  address: 'Bus address',
  'group.channel': 'Logged values',
  'group.setting': 'Settings',
  'group.line': 'Communication',
  'group.calibration': 'Calibration values',
  'group.fact': 'Information',
  'danger.address':
    'The instrument will stop answering at its present address. Probebook follows it; other masters will not.',
  'danger.line':
    'This may change how the instrument talks, and Probebook cannot follow it. If it goes silent, enter its new address or line settings on its page.',
  'danger.calibration': 'This changes the instrument’s calibration.',
  'danger.mayBeCoil':
    'This changes bit 0 of a holding register, not a coil. If the manual calls it a coil, the write goes to the wrong place: cancel, and edit the map in Settings.',
  'help.mayBeCoil': 'May be a coil that was stored as a register’s bit. Check the map in Settings.',
  'danger.blind': 'This register cannot be read, so the write can be neither checked nor undone.',
};

export const calibration = {
  ...appCorrection,
};
