export const writes = {
  'problem.model-unconfirmed':
    'Nothing was written. Confirm the model on its card first: other makes use these registers differently.',
  'problem.same-unit-unconfirmed':
    'Nothing was written. Contact was lost, and this model has no serial number: confirm that it is still the same unit.',
  'problem.danger-unconfirmed': 'Nothing was written. This change needs your confirmation.',
  'problem.identity-differs': 'Nothing was written: a different instrument now answers at this address.',
  'problem.not-read-yet': 'This instrument has not been read yet. Try again when its card shows a value.',
  'problem.two-instruments':
    'Nothing was written: more than one instrument seems to answer at this address, and each would obey. Connect them one at a time.',
  'problem.under-calibration': 'Nothing was written. Finish or cancel this instrument’s calibration first.',
  'problem.setting-unavailable': 'This instrument does not offer that setting.',
  'problem.already-set': 'The instrument already holds that value, so nothing was written.',
  'problem.changed-meanwhile':
    'Nothing was written: the instrument no longer holds the old value that was shown. Look again.',
  'problem.address-answers': 'Nothing was written: something already answers at address {address}.',
  'problem.address-broadcast':
    'Nothing was written: address {address} is a broadcast for another make, which would obey every write to it.',
  'problem.address-now-shared':
    'It probably shares address {address} with another instrument now. Disconnect one of the two, and give the other an address of its own.',
  'problem.password-needed': 'Nothing was written. This change needs the operator level’s password.',
  'problem.wrong-password': 'The instrument did not accept that password. Nothing was changed.',
  'problem.wrong-password-of':
    'The instrument did not accept that password for {level}. Nothing was changed.',
  'problem.deletes-correction':
    'Saving this range deletes the zero and span correction, and ends the calibration in force. Readings are uncorrected until you calibrate again.',
  'problem.ends-calibration': 'Saving this range ends the calibration in force.',
  'problem.too-many-decimals': 'Too many decimals: the instrument keeps {decimals}.',
  'problem.text-too-long': 'The instrument has room for {max} characters.',
  'problem.text-not-ascii':
    'The instrument stores only Latin letters without accents, digits and common punctuation.',
  'problem.merge-concurrent': 'These two logged different values at the same time, so they are two units.',
  'problem.repair-unfinished':
    'The readings of an earlier merge or split have not moved yet. Try again later.',
  'problem.repair-calibrating': '{name} has an open calibration. Finish it first.',
  'problem.split-time': 'Enter a date and time that have passed.',
  'word.merged': 'Two entries merged',
  'word.splitAway': 'Another unit from here on',
  'word.splitOff': 'Split from another entry',
  'word.otherCoefficients': 'Its coefficients were changed outside Probebook',
  'word.uncorrected': 'Logged under another entry, without this calibration',
} as const;
