import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { mayImport } from '../../.dependency-cruiser.js';

const read = (path: string) => readFileSync(path, 'utf8');

test('the architecture page gives the layer rule', () => {
  const rows = read('docs/dev/architecture.md').matchAll(/^\| `([\w-]+)\/` +\|.*\|(.*)\|$/gm);
  const onPage = [...rows].map(([, folder, allowed]) => [folder, (allowed.match(/[\w-]+\*?/g) ?? []).sort()]);
  const inRule = Object.entries<string[]>(mayImport).map(([folder, allowed]) => [
    folder,
    allowed.map((path) => path.replace(/\/(.*)/, (_, files) => (files ? '*' : ''))).sort(),
  ]);
  expect(Object.fromEntries(onPage)).toEqual(Object.fromEntries(inRule));
});

const PAGES = readdirSync('docs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name))
  .concat('README.md');

function anchorsOf(page: string): string[] {
  return [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link in the docs leads somewhere', () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('every page that the code cites exists', () => {
  const sources = ['src', 'test'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name)),
  );
  const missing = sources.flatMap((source) =>
    (read(source).match(/\bdocs\/[\w/-]+\.md/g) ?? [])
      .filter((page) => !existsSync(page))
      .map((page) => `${source} ${page}`),
  );
  expect(missing).toEqual([]);
});
