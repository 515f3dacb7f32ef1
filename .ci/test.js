import { prepare } from './lib/prepare.js';
import { browserTests, check, runSteps, vitest } from './lib/runners.js';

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
  () => browserTests(scratch, { slow: false }),
);
