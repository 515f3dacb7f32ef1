export const siteFiles = {
  'bus.adapterAway': 'This adapter is not connected. Connect it on the bench.',
  'bus.repliesHeard': 'Replies heard',
  'bus.repliesDropped': 'Replies with no certain request',
  'import.newSites': 'New sites: {names}.',
  'backup.site.start': 'Back up one site',
  'backup.site.help':
    'For a colleague: the site’s instruments, readings and calibrations, and nothing of your other sites. It does not replace a full backup.',
  'backup.site.which': 'Site to back up',
  'backup.site.submit': 'Back up',
  'backup.site.done': {
    one: 'Backed up “{name}”: {count} reading, with its instruments and records.',
    other: 'Backed up “{name}”: {count} readings, with their instruments and records.',
  },
} as const;
