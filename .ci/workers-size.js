// src/workers is wiring. Its growth means that a rule has moved in, which belongs in src/app.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const MOST_LINES = 600;

const lines = readdirSync(join(import.meta.dirname, '../src/workers'), {
  recursive: true,
  withFileTypes: true,
})
  .filter((entry) => entry.isFile())
  .map((file) => readFileSync(join(file.parentPath, file.name), 'utf8').trimEnd().split('\n').length)
  .reduce((sum, each) => sum + each, 0);

console.log(`src/workers has ${lines} lines, and may have ${MOST_LINES}.`);
if (lines > MOST_LINES) process.exitCode = 1;
