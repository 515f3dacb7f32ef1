/** A second copy of the storage code, as a release that has raised formats would have it. */
import * as v from 'valibot';
import { vi } from 'vitest';

const withSite = (old) => ({ ...old, sites: [...(old.sites ?? []), 'first'] });
const marked = (old) => ({ ...old, name: `${old.name}*` });

/** None of them gives the same result when it is taken twice. */
export const STEPS = {
  instruments: withSite,
  settings: withSite,
  gaps: withSite,
  calibrations: ({ operator, ...rest }) => ({ ...rest, people: [operator.trim()] }),
  notes: ({ text, ...rest }) => ({ ...rest, lines: text.split('\n') }),
  maps: marked,
  snapshots: marked,
};

/** Spy on `STEPS` to make one fail. */
export async function loadNextRelease() {
  vi.resetModules();
  vi.doMock('../../../src/model/register-map', async (actual) => ({
    ...(await actual<object>()),
    MAP_VERSION: 2,
  }));
  const { KINDS, isRecordKind } = await import('../../../src/storage/formats/kinds');
  const database = await import('../../../src/storage/database');
  for (const kind of Object.keys(STEPS)) {
    const step = {
      database: database.MIGRATIONS.length + 1,
      backup: isRecordKind(kind) ? undefined : 2,
      upgrade: (old) => STEPS[kind](old),
    };
    Object.assign(KINDS[kind], { format: 2, steps: [step] });
  }
  for (const [kind, gone, added] of [
    ['calibrations', 'operator', 'people'],
    ['notes', 'text', 'lines'],
  ])
    KINDS[kind].shape = v.looseObject({
      ...v.omit(KINDS[kind].shape, [gone]).entries,
      [added]: v.array(v.string()),
    });
  database.MIGRATIONS.push(() => undefined);
  return {
    ...database,
    ...(await import('../../../src/storage/formats/upgrade')),
    ...(await import('../../../src/storage/seals/check')),
    ...(await import('../../../src/app/archive/service')),
    ...(await import('../../../src/app/maps/read-file')),
    ...(await import('../../../src/app/settings/snapshot-file')),
  };
}
