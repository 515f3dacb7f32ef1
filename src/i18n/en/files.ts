export const files = {
  'problem.archive-busy':
    'An export, import, backup or deletion is running, here or in another tab. Wait for it to end.',
  'problem.nothing-to-export': 'There are no readings to export yet, or none in the selection.',
  'problem.export-failed': 'The file could not be written. The stored readings are unchanged. ({detail})',
  'problem.export-too-large':
    'The export is too large for one file. Choose fewer instruments or a shorter range.',
  'problem.file-unreadable':
    'The file could not be read. Close any program that is writing it, and choose it again. ({detail})',
  'problem.file-too-large': 'The file is larger than {gigabytes} GB, or unpacks to more. Split it.',
  'problem.import-bad-time':
    '{file}, line {line}: “{text}” is not a date and time, or does not match the order of the other dates.',
  'problem.import-skipped-time':
    '{file}, line {line}: “{text}” does not exist in this computer’s time zone, because the clocks went forward then. Choose the offset that the logger kept.',
  'problem.import-bad-number': '{file}, line {line}: “{text}” is not a number.',
  'problem.import-bad-quality':
    '{file}, line {line}: “{text}” is not a quality. Use good, maintenance, out-of-spec, check or failure.',
  'problem.import-no-quality':
    '{file}, line {line}: the quality is empty. Use good, maintenance, out-of-spec, check or failure.',
  'problem.import-no-name':
    '{file}, line {line}: the instrument or channel is missing, or a name is over 200 characters long.',
  'problem.import-extra-cell':
    '{file}, line {line}: “{text}” stands beyond the last column. A decimal comma or a name may need quotes.',
  'problem.import-bad-quotes': '{file}, line {line}: a quotation mark is not closed, or has text after it.',
  'problem.import-long-line': '{file}, line {line}: the line is longer than {max} characters.',
  'problem.import-bad-encoding':
    '{file}, line {line}: the text is not valid {encoding}. Save the file again as UTF-8.',
  'problem.import-no-table':
    '{file} has no table in its first 200 lines. It needs a column of dates and times, and a column of numbers.',
  'problem.import-not-text': '{file} is not a text file. Save it as CSV.',
  'problem.import-empty': 'The file has no readings.',
  'problem.import-is-backup': 'This is a Probebook backup. Choose it under “Restore a backup”.',
  'problem.import-workbook': 'This is a spreadsheet workbook. Save it as CSV first.',
  'problem.import-bad-zip':
    'The zip file is damaged, encrypted or over 4 GB. Unpack it and import its files.',
  'problem.import-unanswered': 'The file can be read in more than one way.',
  'problem.import-too-many-channels':
    'The file has more than {max} channels. Check its instrument and channel columns.',
  'problem.import-cut-line':
    '{file}, line {line}: the file stops in the middle of this line, so it is incomplete. Copy or export it again, or skip the line.',
  'problem.import-demo': 'This file was exported from the demo. Its readings are simulated.',
  'problem.import-which-site':
    'The file has “{name}” at “{site}”, and so does this laptop. Every laptop has a site of that name. Is it the same place? Nothing is imported until you choose.',
  'problem.sites-changed': 'The sites were changed meanwhile. Try again.',
  'problem.too-many-sites': 'The file has more than {max} new sites. Check its site column, or split it.',
  'problem.import-too-many-moves':
    'In the file, “{name}” changes site more than {max} times. Check its site and serial columns.',
  'problem.import-too-many-instruments':
    'The file has more than {max} new instruments. Check its instrument column, or split the file.',
  'problem.import-too-many-files': 'The zip holds more than {max} tables. Split it.',
  'problem.import-too-many-columns': '{file} has more than {max} columns. Delete those that you do not need.',
  'problem.import-blank-lines':
    '{file} is mostly blank lines or empty cells (the limit is {max} lines). Delete them.',
  'problem.import-timeless-lines':
    '{file} has more than {max} lines with no readable time. Check that it is the right file.',
  'problem.import-swollen-zip':
    'The zip unpacks to more than {max} times its size. If it does hold readings, unpack it and import its files.',
  'problem.backup-swollen':
    'The backup is damaged: it unpacks to far more than a backup of its size can hold. Nothing was restored.',
  'problem.backup-demo':
    'This backup was made in the demo. Its readings and calibrations are simulated. Nothing was restored. It can be restored with its instruments marked, and without its alarms, runs, notes, standards and snapshots.',
  'problem.backup-part-demo':
    'Beside real data, this backup holds simulated instruments from the demo: {names}. Nothing was restored.',
  'problem.backup-bad-record':
    'The backup is damaged: record {record} is incomplete. Nothing was restored. ({detail})',
  'problem.backup-foreign': 'This is not a Probebook backup. Nothing was restored.',
  'problem.backup-newer':
    'A newer Probebook made this backup. Update the app, then try again. Nothing was restored.',
  'problem.backup-damaged':
    'The backup is damaged or incomplete. Copy it again from where it was made. Nothing was restored. ({detail})',
  'problem.undo-failed':
    'The import stopped, and what it had added could not be taken out yet. Free some disk space and reload; it is taken out then. ({detail})',
} as const;
