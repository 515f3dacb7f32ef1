import { expect, test } from 'vitest';
import type { Instrument } from '../../../src/model/instrument';
import { dueEntries } from '../../../src/rules/due-entries';
import { instrument } from '../storage/fixtures';

const entry = (id: string, changes: Partial<Instrument> = {}) => ({ ...instrument(id), ...changes });
const ASIDE = { state: 'removed', setAside: true } as const;
const doubting = (...of: string[]) => ({ doubt: { reason: 'coefficients', of } }) as const;
const listed = (...entries: Instrument[]) =>
  dueEntries(entries).map(({ entry, standIn }) => [entry.id, standIn?.id]);

test('an instrument stays due while it is in doubt, however many stand-ins it has had', () => {
  const [old, first] = [entry('old', ASIDE), entry('first', { ...ASIDE, ...doubting('old') })];
  expect(listed(old, first, entry('second', doubting('old', 'first')))).toEqual([['old', 'second']]);
});

test('one that was removed, or has been answered with Another unit, is not due', () => {
  expect(listed(entry('old', ASIDE), entry('new'))).toEqual([['new', undefined]]);
  expect(listed(entry('old', { state: 'removed' }), entry('new', doubting('old')))).toEqual([
    ['new', undefined],
  ]);
});
