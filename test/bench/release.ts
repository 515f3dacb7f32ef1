/** The released version, built from this repository's history, to be measured beside the present one. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { test } from '@playwright/test';
import { DIST } from '../harness/app-server';

const COMMIT = 'fec9687';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface Build {
  readonly name: string;
  readonly dist: string;
  /** A module for `loadModule` that fills an archive through this version's own storage code. */
  readonly filler: URL;
}

export const PRESENT: Build = {
  name: 'present',
  dist: DIST,
  filler: new URL('./archive-fill-page.ts', import.meta.url),
};

/** It is built once in a run, with the packages that are installed here. */
export function releasedBuild(): Build {
  const folder = join(test.info().project.outputDir, `release-${COMMIT}`);
  const dist = join(folder, 'dist');
  if (!existsSync(dist)) {
    mkdirSync(folder, { recursive: true });
    execFileSync('git', ['archive', `--output=${join(folder, 'source.tar')}`, COMMIT], { cwd: ROOT });
    execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
    const env = { ...process.env, NODE_ENV: 'production' };
    execFileSync(process.execPath, [vite, 'build', '--logLevel', 'error'], { cwd: folder, env });
    // The present filler and its readings, on the release's storage code, which has no sub-folders.
    for (const file of ['archive-fill-page.ts', 'archive-data.ts']) {
      const source = readFileSync(new URL(file, import.meta.url), 'utf8');
      writeFileSync(join(folder, 'test/bench', file), source.replaceAll('/storage/readings/', '/storage/'));
    }
  }
  return { name: 'release', dist, filler: pathToFileURL(join(folder, 'test/bench/archive-fill-page.ts')) };
}
