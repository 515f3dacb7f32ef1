export const archive = {
  'archive.empty': 'Nothing is stored yet. Readings are logged from the moment an instrument is found.',
  'archive.stored': 'Stored readings',
  'archive.instrument': 'Instrument',
  'archive.channels': 'Channels',
  'archive.readings': 'Readings',
  'archive.first': 'First',
  'archive.last': 'Last',
  'archive.removed': 'Removed',
  'archive.restore': 'Put back on the bench',
  'archive.imported': 'Imported',
  'archive.actions': 'Actions',
  'archive.moreInstruments': 'Show more ({shown} of {total} shown)',
  'archive.runs': 'Runs',
  'archive.run': 'Run',
  'archive.runStart': 'Start',
  'archive.runEnd': 'End',
  'archive.running': 'Running',
  'archive.olderRuns': 'Show older runs',
  'archive.exportRun': 'Export',
  'archive.exportRunNamed': 'Export run {name}',
  'archive.persist': 'Ask the browser to keep it',
  'archive.persistRefused':
    'The browser said no. Install Probebook as an app, or bookmark it, and ask again.',
  'archive.usage': 'Probebook uses {size} in this browser.',
  'archive.persisted': 'The browser has promised to keep this data.',
  'archive.notPersisted': 'The browser may clear this data if the disk runs low.',
  'export.options': 'Export options',
  'export.everything': 'Everything, one row per reading',
  'export.changed': 'Changed',
  'export.layout': 'Layout',
  'export.layout.tidy': 'One row per reading',
  'export.layout.wide': 'One column per channel',
  'export.step': 'Time grid',
  'export.stepHint': 'Each cell holds the first reading of its step.',
  'export.dialect': 'Dialect',
  'export.dialect.plain': 'Plain CSV',
  'export.dialect.excel-point': 'Excel, decimal point',
  'export.dialect.excel-comma': 'Excel, decimal comma',
  'export.excelHint': 'Beyond Excel’s row limit, it becomes a zip of several files.',
  'export.perInstrument': 'One file per instrument, in a zip',

  'selection.instruments': 'Instruments',
  'selection.all': 'All',
  'selection.from': 'From',
  'selection.to': 'Before',
  'selection.open': 'Empty for no limit.',
  'selection.none': 'Choose at least one instrument.',
  'selection.incomplete': 'Complete the date and time, or clear the field.',
  'selection.reversed': 'The end of the range must come after its start.',

  'delete.open': 'Delete…',
  'delete.openNamed': 'Delete readings of {name}',
  'delete.title': 'Delete readings',
  'delete.counting': 'Counting…',
  'delete.warning': {
    one: '{count} reading will be deleted for good. Calibration and change records stay.',
    other: '{count} readings will be deleted for good. Calibration and change records stay.',
  },
  'delete.export': 'Export these first',
  'delete.confirm': 'Delete',
  'delete.done': { one: 'Deleted {count} reading.', other: 'Deleted {count} readings.' },

  'readings.title': 'Readings',
  'readings.time': 'Time',
  'readings.channel': 'Channel',
  'readings.value': 'Value',
  'readings.unit': 'Unit',
  'readings.quality': 'Quality',
  'readings.goTo': 'Go to time',
  'readings.newest': 'Newest',
  'readings.newer': 'Newer',
  'readings.older': 'Older',
  'readings.none': 'No readings up to that time.',
  'readings.unreadable': {
    one: '{count} reading around here is damaged in storage and is not shown.',
    other: '{count} readings around here are damaged in storage and are not shown.',
  },

  'import.title': 'Import',
  'import.help':
    'A Probebook export, or another logger’s table with a time column, as CSV or .xlsx. Readings that are already stored are not added again.',
  'import.file': 'Import CSV',
  'import.done': { one: 'Imported {count} reading.', other: 'Imported {count} readings.' },
  'import.known': { one: '{count} was already stored.', other: '{count} were already stored.' },
  'import.alike': {
    one: '{count} was left out, because it is a stored reading with its time or value rounded.',
    other: '{count} were left out, because they are stored readings with their times or values rounded.',
  },
  'import.conflicting': {
    one: '{count} has the time of a stored reading but another value or quality; both are kept.',
    other: '{count} have the time of a stored reading but another value or quality; both are kept.',
  },
  'import.replaced': {
    one: '{count} stored reading with a rounded time was replaced by its original.',
    other: '{count} stored readings with rounded times were replaced by their originals.',
  },
  'import.unmatched': {
    one: '{count} stored reading with a rounded time lies among the new ones and matches none. It is kept, and may be a double.',
    other:
      '{count} stored readings with rounded times lie among the new ones and match none. They are kept, and may be doubles.',
  },
  'import.renamed': '“{inFile}” has the same readings as “{here}”, and was taken as that instrument.',
  'import.sameSite': 'The same place',
  'import.otherSite': 'Another place',
  'import.markDemo': 'Import it, marked “(demo)”',
  'import.newInstruments': 'New in the archive: {names}.',
  'import.leftOut': 'Columns left out: {names}.',
  'import.localTime': 'Times that name no zone were taken in this computer’s ({zone}).',
  'import.repeatedHour': {
    one: '{count} time is in the hour that comes twice when clocks go back, and was placed by its order in the file.',
    other:
      '{count} times are in the hour that comes twice when clocks go back, and were placed by their order in the file.',
  },
  'import.skipped': {
    one: '{count} unreadable line or cell was skipped: {first}',
    other: '{count} unreadable lines or cells were skipped. The first: {first}',
  },
  'import.failed': 'Nothing was imported.',
  'import.anyway': 'Add the rounded ones too',
  'import.adjust': 'Change how it is read…',
  'import.check': 'Check how {file} is read',
  'import.confirm': 'Import',
  'import.preview': 'Preview',
  'import.line': 'Line',
  'import.inFile': 'In the file',
  'import.readAs': 'Read as',
  'import.columns': 'Columns to import',
  'import.skipBad': 'Skip lines and cells that cannot be read, and count them',
  'import.answerFirst': 'The preview is a guess until you choose above.',
  'import.doubt': 'The file does not tell: “{text}”.',
  'import.dropHint': 'One file or several. You can also drop them on this page.',
  'import.drop': 'Drop the files to import them',
  'import.sheet': 'Sheet',
  'import.header': 'Row of titles',
  'import.start': 'Start of the log',
  'import.start.hint': '“{title}” counts from a start that the file does not give.',
  'import.quantity': 'Quantity',
  'import.quantityOf': 'Quantity of {title}',
  'import.unitOf': 'Unit of {title}',
  'import.probe': 'Probe',
  'import.probeOf': 'Probe of {title}',
  'import.probe.none': 'None',
  'import.probe.hint':
    'Choose the probe that the logger read. Only then do its calibrations and site visits apply to that column.',
  'import.probe.foreign':
    'That probe has no channel “{channel}”, so its visits will not correct this column. Check the quantity.',
  'import.goesTo': 'Goes to',
  'import.code': { one: '{code} in {title} ({count} cell)', other: '{code} in {title} ({count} cells)' },
  'import.code.no-value': 'No value',
  'import.code.real': 'A real value',
  'import.code.doubt': 'Loggers write this for no value, but here it could be real.',
  'import.noValue': 'Other codes for no value',
  'import.noValue.hint': 'Numbers or words, with spaces between.',
  'import.noValues': {
    one: '{count} cell had a code for no value, and is no reading.',
    other: '{count} cells had a code for no value, and are no readings.',
  },
  'import.willCorrect':
    'These values have the probe’s zero and span correction, as if Probebook had logged them.',
  'import.corrected': {
    one: '{count} reading was given its probe’s zero and span correction.',
    other: '{count} readings were given their probe’s zero and span correction.',
  },
  'import.nextTable': 'Another table begins at line {line}, and is left out.',
  'import.takeNextTable': 'Import that table…',
  'import.otherFiles': 'Files in the zip that were not read: {names}.',
  'import.otherSheets': 'Sheets left out: {names}.',
  'import.takeSheet': 'Import another sheet…',
  'import.recalled':
    'Filled in as for the last file with these titles. Check that it is the same instrument.',
  'import.confirmAll': 'Import all with these titles',
  'import.skipFile': 'Skip this file',
  'import.waiting': { one: '{count} more file', other: '{count} more files' },
  'import.encoding': 'Text encoding',
  'import.dateOrder': 'Order of dates',
  'import.dateOrder.dmy': 'Day first',
  'import.dateOrder.mdy': 'Month first',
  'import.dateOrder.ymd': 'Year first',
  'import.decimal': 'Decimal mark',
  'import.decimal.point': 'Point (1,234.5)',
  'import.decimal.comma': 'Comma (1.234,5)',
  'import.decimal.both': 'Either (1.234 and 1,234 are equal)',
  'import.zone': 'Time zone of the file',
  'import.zone.local': 'This computer’s',

  'backup.title': 'Backup',
  'backup.start': 'Back up everything',
  'backup.last': 'Last backed up {time}.',
  'backup.never': 'Never backed up.',
  'backup.restore': 'Restore a backup',
  'backup.restoreHint': 'It is merged with what is here. Nothing is lost.',
  'backup.markDemo': 'Restore, marked “(demo)”',
  'backup.skipDamaged': 'Restore without the damaged records',
  'backup.damaged': {
    one: '{count} damaged record was left out.',
    other: '{count} damaged records were left out.',
  },
  'backup.restored': { one: 'Restored {count} reading.', other: 'Restored {count} readings.' },
  'backup.records': {
    one: '{count} record was added or updated.',
    other: '{count} records were added or updated.',
  },

  'problem.import-bad-time':
    '{file}, line {line}: “{text}” is not a date and time, or does not match the order of the other dates.',
  'problem.import-skipped-time':
    '{file}, line {line}: “{text}” does not exist in that time zone, because the clocks went forward then. Choose the offset that the logger kept.',
  'problem.import-bad-number': '{file}, line {line}: “{text}” is not a number.',
  'problem.import-bad-quality':
    '{file}, line {line}: “{text}” is not a quality. Use good, maintenance, out-of-spec, check or failure.',
  'problem.import-no-quality':
    '{file}, line {line}: the quality is empty. Use good, maintenance, out-of-spec, check or failure.',
  'problem.import-no-name':
    '{file}, line {line}: the instrument or channel is missing, or a name is over 200 characters long.',
  'problem.import-extra-cell':
    '{file}, line {line}: “{text}” stands beyond the last column. A decimal comma or a name may need quotes.',
  'problem.import-missing-cell': '{file}, line {line}: “{text}” lacks a value, and spaces do not show which.',
  'problem.import-bad-quotes': '{file}, line {line}: a quotation mark is not closed, or has text after it.',
  'problem.import-long-line': '{file}, line {line}: the line is longer than {max} characters.',
  'problem.import-bad-encoding':
    '{file}, line {line}: the text is not valid {encoding}. Save the file again as UTF-8.',
  'problem.import-no-table':
    '{file} has no table in its first 2,000 lines. It needs a column of dates and times, and a column of numbers.',
  'problem.import-not-header': '{file}, line {line}: no table with times and numbers begins under this line.',
  'problem.import-probe-gone': 'A probe that was chosen has since been merged into another. Choose it again.',
  'problem.import-other-unit':
    '“{name}” has a correction in {unit} for that time, and the column has another unit. Put the unit right, or choose no probe.',
  'problem.import-same-channel':
    '“{first}” and “{second}” would be mixed in one channel. Give them different quantities or probes, or untick one.',
  'problem.import-not-text': '{file} is not a text file. Save it as CSV.',
  'problem.import-empty': 'The file has no readings.',
  'problem.import-is-backup': 'This is a Probebook backup. Choose it under “Restore a backup”.',
  'problem.import-workbook':
    'Of spreadsheets, only .xlsx with no password is read. Save this one as .xlsx or CSV.',
  'problem.import-bad-workbook':
    'The workbook is damaged. Open it in its program, and save it again or as CSV.',
  'problem.import-large-workbook':
    'The workbook unpacks to more than {megabytes} MB, or spans more than {cells} cells. Save the sheet as CSV.',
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
} as const;
