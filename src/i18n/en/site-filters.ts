export const siteFilters = {
  'sites.show': 'Show',
  'sites.all': 'All sites',
  'sites.instrumentAt': '{name} ({site})',
  'sites.onlyAt': 'Only the readings taken at {site}.',
  'sites.readingsAt': 'Readings taken at {site}',
  'sites.noReadings': 'No readings were taken at {site}.',
} as const;
