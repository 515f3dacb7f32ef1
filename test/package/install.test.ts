/** Installs the package as a user would. Each way works on a copy of the checkout, with packages of its own. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { npmCommand, root } from '../../.ci/lib/process.js';
import { version } from '../../package.json';

const SOURCES = ['.ci', 'docs', 'public', 'src'];

/** Without what ties npm or git to the checkout in which the tests were started. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|INIT_CWD|NODE_ENV|npm_(package|lifecycle|command|config_local_prefix))/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

async function exec(cwd: string, program: string, args: string[], shell = false) {
  return (await promisify(execFile)(program, args, { cwd, env, shell })).stdout.trim();
}

function npm(cwd: string, ...npmArgs: string[]) {
  const { program, args, shell } = npmCommand(npmArgs);
  return exec(cwd, program, args, shell);
}

let top: string;
beforeAll(async () => void (top = await mkdtemp(join(tmpdir(), 'probebook-package-'))));
afterAll(() => rm(top, { recursive: true, maxRetries: 5 }), 60_000);

async function copyOfCheckout(name: string) {
  const copy = join(top, name);
  const files = (await readdir(root, { withFileTypes: true })).filter(
    (entry) => entry.isFile() && entry.name !== '.git',
  );
  const filter = (path: string) => path !== join(root, '.ci/dist');
  await mkdir(copy);
  for (const each of [...SOURCES, ...files.map((file) => file.name)])
    await cp(join(root, each), join(copy, each), { recursive: true, filter });
  return copy;
}

/** Below the range from which a system hands out ports by itself. */
const FIRST_PORT = 24_850;

/** A port that was found free can be taken a moment later, so the command itself claims the first that it can. */
async function startOnFreePort(script: string, cwd: string) {
  for (let number = FIRST_PORT; number < FIRST_PORT + 50; number++) {
    const port = String(number);
    const server = spawn(process.execPath, [script, '--port', port], { cwd, env });
    const complaint = text(server.stderr);
    const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server.stdout, 'end')]);
    if (greeting) return { server, port, greeting: String(greeting) };
    expect(await complaint).toContain(`Port ${port} is in use`);
  }
  throw new Error('No port is free.');
}

async function installAndUse(name: string, source: string) {
  const home = join(top, name);
  await mkdir(home);
  await npm(home, 'install', '--prefix', home, source);
  const installed = join(home, 'node_modules/probebook');
  expect((await readdir(join(home, 'node_modules'))).filter((each) => each[0] !== '.')).toEqual([
    'probebook',
  ]);
  expect(existsSync(join(installed, 'src'))).toBe(false);
  expect(await npm(home, 'exec', '--no', '--offline', '--', 'probebook', '--version')).toBe(version);

  const script = join(
    installed,
    JSON.parse(await readFile(join(installed, 'package.json'), 'utf8')).bin.probebook,
  );
  const probebook = (...args: string[]) => exec(home, process.execPath, [script, ...args]);
  expect(await probebook('--help')).toContain('--port');

  const { server, port, greeting } = await startOnFreePort(script, home);
  try {
    expect(greeting).toContain(`http://localhost:${port}/`);
    const get = (path: string) => fetch(`http://127.0.0.1:${port}/${path}`);
    expect(await (await get('')).text()).toContain('<title>Probebook</title>');
    const precached = [...(await (await get('sw.js')).text()).matchAll(/url:"([^"]+)"/g)].map(
      ([, url]) => url,
    );
    expect(precached.length).toBeGreaterThan(10);
    for (const url of precached) {
      const { status, headers } = await get(url);
      expect(status, url).toBe(200);
      expect(headers.get('content-type'), url).not.toBe('application/octet-stream');
    }
    expect((await get('..%2fpackage.json')).status).toBe(404);
    await expect(probebook('--port', port)).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`Port ${port} is in use`),
    });
  } finally {
    server.kill();
  }
}

test.concurrent('the command works from the tarball of a fresh checkout', { timeout: 300_000 }, async () => {
  const copy = await copyOfCheckout('packed');
  await npm(copy, 'pack');
  await installAndUse('from-tarball', join(copy, `probebook-${version}.tgz`));
});

test.concurrent('the command works from a git URL', { timeout: 300_000 }, async () => {
  const copy = await copyOfCheckout('repository');
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args: string[]) =>
    exec(copy, 'git', [...settings.flatMap((each) => ['-c', each]), ...args]);
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'Copy');
  await installAndUse('from-git', `git+${pathToFileURL(copy).href}`);
});
