import { buildForTests, prepare } from './lib/prepare.js';
import { fail } from './lib/process.js';
import { conclude, playwright } from './lib/runners.js';

const scratch = await prepare();
if (!buildForTests(scratch)) fail('The build failed.');
conclude([playwright(scratch, [...process.argv.slice(2), '--project=pictures'])]);
