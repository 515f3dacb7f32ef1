export const sites = {
  'site.label': 'Site',
  'site.numbered': 'Site {number}',
  'adapter.label': 'Adapter',
  'adapter.numbered': 'Adapter {number}',
  'adapter.prefix': '{name}: ',
  'gap.left-site': 'Left the site',
  'gap.in-doubt': 'May be another unit',
  'alarms.end.left-site': 'left the site',
  'newer.kind.sites': 'sites',
  'problem.merge-different': 'These two are different instruments, by model or by serial number.',
} as const;
