export const mishaps = {
  'alarm.lost': 'Logging has stopped.',
  'alarm.lostHelp':
    'Probebook keeps trying, and resumes by itself when it can. If the adapter is plugged in and this stays, click “Connect adapter” and choose it again: the browser forgets some adapters when they are unplugged.',
  'alarm.storage': 'Data is not being saved.',
  'alarm.backlog': {
    one: '{count} reading is held in memory and will be written as soon as possible. Keep this tab open.',
    other: '{count} readings are held in memory and will be written as soon as possible. Keep this tab open.',
  },
  'alarm.dropped': {
    one: '{count} reading was lost because it could not be saved in time.',
    other: '{count} readings were lost because they could not be saved in time.',
  },
} as const;
