export const folder = {
  'folder.title': 'Folder',
  'folder.help':
    'Probebook keeps one CSV file for each site and day in a folder, such as a shared drive, and a daily backup.',
  'folder.unsupported': 'This browser cannot write to a folder. Use Chrome or Edge.',
  'folder.choose': 'Choose folder',
  'folder.chooseAgain': 'Choose it again',
  'folder.stop': 'Stop writing',
  'folder.chosen': 'Writing to “{name}”',
  'folder.halted': '“{name}” is not up to date',
  'folder.last': 'Last file written {time}',
  'folder.diverted': 'Someone changed {from}, so it is left alone. Its readings go on in {to}.',
  'folder.writing': 'Writing the first files…',
  'folder.nothingYet': 'No file is written yet.',
  'folder.allow': 'Allow',
  'folder.retry': 'Try again',
  'folder.alarm': 'The folder is not being updated.',
  'problem.folder-permission': 'The browser wants your permission again to write to “{folder}”.',
  'problem.folder-missing':
    '“{folder}” cannot be reached. Connect its drive; Probebook then catches up by itself.',
  'problem.folder-failed':
    '{file} cannot be written. Close it in other programs, and check that the folder is not read-only. ({detail})',
  'problem.folder-full': 'The drive has no room for {file}. Free some space.',
  'problem.folder-stuck':
    'A file has been waiting for the drive for five minutes. Check the drive, or reload the page.',
  'longRun.title': 'Before a long run',
  'longRun.sleep': 'Turn sleep off in the computer’s power settings, and keep the lid open.',
  'longRun.installed': 'Probebook is installed as an app.',
  'longRun.notInstalled':
    'The browser may discard an idle tab. Install Probebook from the address bar, or pin this tab.',
  'longRun.notKept': 'The browser has not promised to keep this data.',
  'longRun.noFolder': 'The only copy of the log is in this browser.',
  'longRun.choose': 'Pick a folder',
  'longRun.folder': 'The log is copied to “{name}” every minute.',
} as const;
