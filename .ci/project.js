/** Builds, and runs one of the Playwright projects that are not tests. */
import { buildForTests, prepare } from './lib/prepare.js';
import { fail } from './lib/process.js';
import { conclude, playwright } from './lib/runners.js';

const [project, ...filter] = process.argv.slice(2);
const scratch = await prepare();
if (!buildForTests(scratch)) fail('The build failed.');
// The filter goes first, or `--project` would take it for more project names.
conclude([playwright(scratch, [...filter, `--project=${project}`])]);
