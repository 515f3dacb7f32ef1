/** The layer rule: what each folder of src/ may import besides itself, model/ and rules/. See docs/dev/architecture.md. */
export const mayImport = {
  model: [],
  rules: [],
  modbus: [],
  chemistry: [],
  storage: [],
  csv: [],
  maps: [],
  cli: [],
  'service-worker': [],
  serial: ['modbus/'],
  instruments: ['modbus/', 'chemistry/', 'maps/'],
  // No request builders or value codecs: a simulator must not share a driver's mistakes.
  simulator: ['modbus/(crc|link|clock|timing)\\.ts', 'chemistry/'],
  bus: ['modbus/', 'instruments/'],
  bench: ['bus/', 'modbus/clock\\.ts', 'instruments/'],
  calibration: ['instruments/', 'chemistry/'],
  series: ['storage/'],
  workers: ['app/', 'storage/announce\\.ts'],
  app: [
    'series/',
    'calibration/',
    'chemistry/',
    'modbus/',
    'serial/',
    'instruments/',
    'simulator/',
    'bench/',
    'bus/',
    'storage/',
    'csv/',
    'maps/',
  ],
  i18n: ['instruments/[^/]+\\.ts'],
  ui: ['workers/(start|client|protocol|services)\\.ts', 'instruments/[^/]+\\.ts', 'maps/', 'i18n/'],
};

export default {
  forbidden: [
    ...Object.entries(mayImport).map(([folder, allowed]) => ({
      name: `layer-${folder}`,
      severity: 'error',
      from: { path: `^src/${folder}/` },
      to: {
        path: '^src/',
        pathNot: `^src/(${[`${folder}/`, 'model/', ...(folder === 'model' ? [] : ['rules/']), ...allowed].join('|')})`,
      },
    })),
    {
      name: 'folder-without-a-layer',
      severity: 'error',
      from: { path: `^src/(?!(${Object.keys(mayImport).join('|')})/)[^/]+/` },
      to: {},
    },
    {
      name: 'one-model-named-outside-the-catalogue',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/instruments/((catalogue|built-in)\\.ts|[^/]+/)' },
      to: { path: '^src/instruments/(?!procedures/)[^/]+/' },
    },
    {
      name: 'one-family-named-by-another',
      severity: 'error',
      from: { path: '^src/instruments/([^/]+)/' },
      to: { path: '^src/instruments/[^/]+/', pathNot: '^src/instruments/($1|procedures|shared-words)/' },
    },
    {
      name: 'one-model-named-by-its-family',
      comment: 'What siblings share goes in the folder of the family. See docs/dev/adding-a-model.md.',
      severity: 'error',
      from: { path: '^src/instruments/[^/]+/([^/]+)' },
      to: {
        path: '^src/instruments/[^/]+/(?!words/)[^/]+/',
        pathNot: '^src/instruments/([^/]+/$1|shared-words)/',
      },
    },
    {
      name: 'more-than-a-manifest-at-the-start',
      severity: 'error',
      from: { path: '^src/instruments/(built-in|.+/(manifest|family)|map/(driver|index))\\.ts' },
      to: {
        path: '^src/instruments/.+/(reader|decode|configuration|procedures)\\.ts',
        dependencyTypesNot: ['dynamic-import'],
      },
    },
    {
      name: 'readings-that-bypass-the-reader',
      comment: 'Only backups and imports may have readings as logged. See docs/dev/series.md.',
      severity: 'error',
      from: { path: '^src/', pathNot: '^src/(storage/|app/(backup|import)/|series/reader\\.ts)' },
      to: { path: '^src/storage/readings/(archive-view|inventory|stored-chunks|chunk|journal)\\.ts' },
    },
    { name: 'cycle', severity: 'error', from: {}, to: { circular: true } },
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
