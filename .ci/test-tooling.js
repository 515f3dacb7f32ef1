// Tests what surrounds the app: the installed package, and the harness that the browser tests stand on.
import { prepare } from './lib/prepare.js';
import { playwright, runSteps, vitest } from './lib/runners.js';

const scratch = await prepare();

await runSteps({ 'Package tests': vitest(scratch, 'test/package/') }, 'Harness tests', () =>
  playwright(scratch, ['--project=harness']),
);
