/** Whatever is typed or imported gets a value or a named problem. A parser that backtracks runs into the test's timeout. */
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { configurations } from '../../../src/instruments/sinomeasure/8002/configuration';
import { parseInteger, parseStart, parseValues } from '../../../src/rules/console-input';
import { parseNumber } from '../../../src/rules/fields';
import { ProblemError } from '../../../src/model/problem';
import { parseSnapshot, snapshotFile } from '../../../src/app/settings/snapshot-file';

vi.setConfig({ testTimeout: 120_000 });

const RUNS = { seed: 11, numRuns: 400 };
const LIMITS = { min: -1e6, max: 1e6 };
const PIECES = [...'0019.,-+−； ;xhe²½①．９\u0301\t', '0x', 'ff', 'NaN'];
const typed = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));

test('a typed number is taken only if it is one, and as that number', () => {
  fc.assert(
    fc.property(typed, (text) => {
      const result = parseNumber(text, LIMITS);
      const plain = text.replaceAll('９', '9').replace('−', '-').replace(/[,．]/, '.');
      if (result.ok) expect([result.value, /[xe]/.test(text)]).toEqual([Number(plain), false]);
    }),
    RUNS,
  );
  expect(['10³', '①', '2½'].map((text) => parseNumber(text, LIMITS).ok)).toEqual([false, false, false]);
  expect(parseInteger('2²')).toBeNaN();
});

test('the console gives only words and addresses that fit a frame', () => {
  fc.assert(
    fc.property(typed, (text) => {
      const [values, start] = [parseValues(text, 16), parseStart(text, 1)];
      for (const word of [...(values.ok ? values.value : []), ...(start.ok ? [start.value] : [])])
        expect(word & 0xffff).toBe(word);
    }),
    RUNS,
  );
});

test.each(['1', ' ', ', ', 'f', '1.', '\u0301\u0316'])('a long run of %j is refused', (piece) => {
  const text = `1${piece.repeat(200_000)}z`;
  expect([parseNumber(text, LIMITS).ok, parseValues(text, 16).ok, parseStart(text, 0).ok]).not.toContain(
    true,
  );
});

const SNAPSHOT = {
  name: 'Tank',
  model: 'ph-8002',
  time: 0,
  source: { name: 'Intake' },
  settings: { filter: { values: { filter: 5 } }, framing: { values: { framing: '8N1' } } },
};
const FILE = snapshotFile(SNAPSHOT);

function read(file: string | Uint8Array) {
  try {
    return parseSnapshot(Buffer.from(file), 'ph-8002', configurations.ph.settings);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    expect(error.problem.code).toMatch(/^snapshot-/);
    expect(JSON.stringify(error.problem).length).toBeLessThan(1500);
    return undefined;
  }
}

test('a damaged snapshot is refused in a few words, or read as one that can be exported and read again', () => {
  const spliced = fc
    .tuple(fc.nat(FILE.length), fc.nat(12), fc.oneof(typed, fc.string({ unit: 'binary' })))
    .map(([at, cut, text]) => FILE.slice(0, at) + text + FILE.slice(at + cut));
  const retyped = fc
    .tuple(
      fc.constantFrom('version', 'name', 'time', 'source', 'settings', 'filter', 'values'),
      fc.jsonValue(),
    )
    .map(([key, value]) => JSON.stringify(JSON.parse(FILE), (name, old) => (name === key ? value : old)));
  fc.assert(
    fc.property(fc.oneof(spliced, retyped, fc.uint8Array()), (file) => {
      const content = read(file);
      if (content) expect(snapshotFile(read(snapshotFile(content)))).toBe(snapshotFile(content));
    }),
    RUNS,
  );
});

test.each([
  ['deep nesting', FILE.replace(': 5', `: ${'['.repeat(400_000)}${']'.repeat(400_000)}`)],
  ['a huge key', FILE.replace('"framing": {', `"${'k'.repeat(900_000)}": {`)],
  ['a huge time', FILE.replace('.000Z', `.${'0'.repeat(900_000)}Z`)],
  [
    'endless values',
    FILE.replace(': 5', `: 5${Array.from({ length: 50_000 }, (_, n) => `,"v${n}":1`).join('')}`),
  ],
])('a snapshot with %s is refused', (_, file) => expect(read(file)).toBeUndefined());
