import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants, setPriority } from 'node:os';
import { npmCommand, root } from './process.js';

/** Runs a script of package.json in the time that the tests spend waiting, and keeps its output for later. */
export async function quietly(script) {
  const { program, args, shell } = npmCommand(['run', '--silent', script]);
  const child = spawn(program, args, { cwd: root, shell, stdio: ['ignore', 'pipe', 'pipe'] });
  if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  const chunks = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => chunks.push(chunk));
  const [status] = await once(child, 'close');
  return { succeeded: status === 0, output: Buffer.concat(chunks) };
}
