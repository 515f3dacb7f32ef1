import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { join } from 'node:path';
import { root } from './process.js';

/** Compilers and linters make much short-lived garbage, which more room collects less often. */
const NODE_OPTIONS = `--max-semi-space-size=64 ${process.env.NODE_OPTIONS ?? ''}`;

/**
 * Runs a command in the time that the browsers leave, and keeps its output for later.
 * That goes to a file, because a pipe would fill while this process waits for the browsers.
 */
export async function inBackground(scratch, { program, args, shell }, env) {
  const log = join(mkdtempSync(join(scratch, 'step-')), 'output');
  const file = openSync(log, 'a');
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, NODE_OPTIONS, ...env },
    shell,
    stdio: ['ignore', file, file],
  });
  closeSync(file);
  // At the lowest priority it could wait so long that a test timed out.
  if (child.pid) setPriority(child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  const [status] = await once(child, 'close');
  return { succeeded: status === 0, output: readFileSync(log, 'utf8') };
}
