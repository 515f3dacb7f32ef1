export const mishaps = {
  'alarm.lost': 'Logging has stopped.',
  'alarm.lostHelp':
    'Plug it in again, and logging resumes by itself. If it does not, click “Connect adapter” and choose it again: the browser forgets some adapters.',
  'alarm.storage': 'Data is not being saved.',
  'alarm.backlog': {
    one: '{count} reading is held in memory and will be written as soon as possible. Keep this tab open.',
    other: '{count} readings are held in memory and will be written as soon as possible. Keep this tab open.',
  },
  'alarm.dropped': {
    one: '{count} reading was lost because it could not be saved in time.',
    other: '{count} readings were lost because they could not be saved in time.',
  },
  'alarm.silence': 'Silence',
  'alarm.understood': 'Understood',
  'alarm.saveHeld': 'Save them to a file',
  'alarm.heldExported': {
    one: 'The archive cannot be read now, so the file has only the {count} reading held in memory, with no calibration named. Keep it on another drive.',
    other:
      'The archive cannot be read now, so the file has only the {count} readings held in memory, with no calibration named. Keep it on another drive.',
  },
  'alarm.workerEnded': 'The part of Probebook that reads the instruments ended unexpectedly.',
  'alarm.keepsTrying':
    'Probebook keeps trying, and resumes by itself when it can. If this stays, reload the page.',
  'alarm.restarted':
    'Logging stopped unexpectedly at {time}, and Probebook restarted it. The gap is marked in the log.',
  'alarm.erased': 'The archive was erased.',
  'alarm.erasedHelp':
    'The browser cleared this site’s data at {time}, with all earlier readings and records. The bench is kept, and new readings are stored. If you have a backup, restore it under Archive.',
  'alarm.lostData': 'Readings were lost.',
  'alarm.lostReadings': {
    one: '{count} reading, from {time} on, could not be saved before Probebook was closed or restarted.',
    other: '{count} readings, from {time} on, could not be saved before Probebook was closed or restarted.',
  },
  'alarm.lostPeriod':
    'The readings from {time} on could not be saved before Probebook was closed or restarted.',
  'problem.storage-still-full':
    'Readings deleted: {count}. That made too little room to finish. Delete a longer range, or free some disk space.',
  'problem.worker-ended':
    'Part of Probebook stopped unexpectedly before it answered, and is being restarted. Check whether this was done before you try again.',
  'alarm.noRoom':
    'There is no room left to store data. Free some disk space, or delete old readings under Archive.',
} as const;
