// What CI runs besides `npm test`: the installed package, the harness itself, and the long mishap and update tests.
import { prepare } from './lib/prepare.js';
import { browserTests, runSteps, vitest } from './lib/runners.js';

const scratch = await prepare();

await runSteps(
  { 'Package tests': vitest(scratch, 'test/package/') },
  'Build, harness, mishap and update tests',
  () => browserTests(scratch, { slow: true }),
);
