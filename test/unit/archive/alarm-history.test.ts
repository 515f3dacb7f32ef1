import { expect, test } from 'vitest';
import { alarmHistory } from '../../../src/app/alarm-history';
import { recordStore } from '../../../src/storage/records/store';
import { emptyArchive, instrument } from '../storage/fixtures';

test('a site’s history has the alarms that were raised there, also those of a probe that has moved on', async () => {
  const store = recordStore((await emptyArchive()).db, 'alarms');
  await store.putAll(
    [1, 2, 3, 4, 5, 6].map((time) => ({
      id: `${time}`,
      time,
      updatedAt: 0,
      instrument: 'ab'[time % 2],
      kind: 'lost-contact',
    })),
  );
  const all = [instrument('a', { site: 'mill', stays: [{ site: 'main', until: 4 }] }), instrument('b')];
  const at = async (site: string, limit: number) => {
    const state = { site, sites: [{ id: 'main' }, { id: 'mill' }] };
    const { events, older } = await alarmHistory(
      { state, bench: { roster: { all } }, records: () => store } as never,
      limit,
    );
    return [events.map(({ time }) => time), older];
  };
  expect(await at('main', 4)).toEqual([[5, 3, 2, 1], false]);
  expect(await at('main', 3)).toEqual([[5, 3, 2], true]);
  expect(await at('mill', 4)).toEqual([[6, 4], false]);
});
