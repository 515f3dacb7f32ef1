import { quietly } from './lib/checks.js';
import { buildForTests, prepare } from './lib/prepare.js';
import { conclude, playwright, vitest } from './lib/runners.js';

const scratch = await prepare();
const tallies = [];
const failedSteps = [];

/** Later steps run even after a failure, so that one run shows everything that is wrong. */
function step(name, work) {
  console.log(`\n== ${name}`);
  const counts = work();
  tallies.push(counts);
  if (counts.failed > 0) failedSteps.push(name);
  return counts.failed === 0;
}

const check = (name, succeeds) => step(name, () => ({ failed: succeeds() ? 0 : 1 }));

const CHECKS = { Lint: 'lint', Format: 'format:check', Types: 'types', 'Layer rule': 'layers' };
console.log(`\nRunning meanwhile: ${Object.keys(CHECKS).join(', ')}`);
const running = Object.entries(CHECKS).map(([name, script]) => [name, quietly(script)]);

step('Unit, property and package tests', () => vitest(scratch));
if (check('Build', () => buildForTests(scratch))) {
  step('Browser and real-port tests', () =>
    playwright(scratch, ['--project=browser', '--project=real-port']),
  );
}

for (const [name, outcome] of running) {
  const { succeeded, output } = await outcome;
  check(name, () => {
    process.stdout.write(output);
    console.log(succeeded ? 'Passed.' : 'Failed.');
    return succeeded;
  });
}

if (failedSteps.length > 0) console.log(`\nFailed: ${failedSteps.join('; ')}`);
conclude(tallies);
