import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { join } from 'node:path';
import { root } from './process.js';

/** Compilers and linters make much short-lived garbage, which more room collects less often. */
const NODE_OPTIONS = `--max-semi-space-size=64 ${process.env.NODE_OPTIONS ?? ''}`;

/** A third of a browser's share. With much less, a unit test could wait until it timed out. */
const NICENESS = Math.max(getPriority(), 5);

/** Linux shares the processor out by session first. In ours, a step would use up the simulated line's share. */
const detached = process.platform === 'linux';

const running = new Set();

// Ctrl+C does not reach another session.
if (detached) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(130));
  process.on('exit', () => running.forEach((pid) => process.kill(-pid)));
}

function lowerPriority(pid) {
  try {
    setPriority(pid, NICENESS);
    if (detached) writeFileSync(`/proc/${pid}/autogroup`, String(NICENESS));
  } catch {
    // The system has no such setting or refuses it, which changes only the order in which the work gets done.
  }
}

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
    detached,
    stdio: ['ignore', file, file],
  });
  closeSync(file);
  if (child.pid) {
    running.add(child.pid);
    lowerPriority(child.pid);
  }
  const [status] = await once(child, 'close');
  running.delete(child.pid);
  return { succeeded: status === 0, output: readFileSync(log, 'utf8') };
}
