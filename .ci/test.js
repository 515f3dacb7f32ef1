import { buildForTests, prepare } from './lib/prepare.js';
import { check, playwright, runSteps, vitest } from './lib/runners.js';

const scratch = await prepare();

await runSteps(
  {
    'Unit and property tests': vitest(scratch, 'test/unit/'),
    Lint: check(scratch, 'lint'),
    Format: check(scratch, 'format:check'),
    Types: check(scratch, 'types'),
    'Layer rule': check(scratch, 'layers'),
  },
  'Build, browser and real-port tests',
  () =>
    buildForTests(scratch)
      ? playwright(scratch, ['--project=real-port', '--project=browser'])
      : { failed: 1 },
);
