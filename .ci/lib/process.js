import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), 'utf8'));
}

export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** Runs a program in the project's folder, with its output shown. Returns whether it succeeded. */
export function run(program, args, { env, shell } = {}) {
  const options = { cwd: root, stdio: 'inherit', env: { ...process.env, ...env }, shell };
  const { status, signal, error } = spawnSync(program, args, options);
  if (error) console.error(`Could not run ${program}: ${error.message}`);
  if (signal === 'SIGINT') process.exit(130);
  return status === 0;
}

/** On Windows npm is a batch file that needs a shell, so its script is preferred where it is known. */
export function npmCommand(args) {
  const script = process.env.npm_execpath;
  return script?.endsWith('npm-cli.js')
    ? { program: process.execPath, args: [script, ...args] }
    : { program: 'npm', args, shell: process.platform === 'win32' };
}

export function npm(npmArgs) {
  const { program, args, shell } = npmCommand(npmArgs);
  return run(program, args, { shell });
}

/** An installed package's command. It needs no shell, so arguments arrive as they are on any system. */
export function toolCommand(packageName, args) {
  const folder = join(root, 'node_modules', packageName);
  const [script] = Object.values(readJson(folder, 'package.json').bin);
  return { program: process.execPath, args: [join(folder, script), ...args] };
}

export function tool(packageName, toolArgs, env) {
  const { program, args } = toolCommand(packageName, toolArgs);
  return run(program, args, { env });
}
