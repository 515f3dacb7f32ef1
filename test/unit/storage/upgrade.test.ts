import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { restoreBackup } from '../../../src/app/backup/restore-backup';
import { backUp } from '../../../src/app/backup/write-backup';
import { DEFAULT_EXPORT } from '../../../src/model/archive';
import { unwrap } from '../../../src/model/problem';
import type { Seal } from '../../../src/model/seal';
import { MIGRATIONS, openDatabase } from '../../../src/storage/database';
import { withIds } from '../../../src/storage/formats/instrument-ids';
import { isRecordKind, KINDS, RECORD_KINDS, STORED_KINDS } from '../../../src/storage/formats/kinds';
import { putSealed } from '../../../src/storage/seals/put';
import { backupOf, RECORDS } from '../archive/backup-files';
import { dump, parseDump, rebuild } from '../archive/released-dump';
import { ignore } from '../archive/support';
import { emptyArchive, instrument, reading } from './fixtures';
import { loadNextRelease, STEPS } from './next-release';

const next = await loadNextRelease();

const frozen = (name: string) =>
  readFileSync(new URL(`../../fixtures/release-fec9687/${name}`, import.meta.url));
const RELEASED = parseDump(frozen('database-1.dump').toString());
const released = (store: string) => RELEASED.find(({ name }) => name === store).values;
const RELEASED_BACKUP = new Blob([frozen('backup.probebook')]);

/** Without the fields that hold `undefined`, which a backup leaves out. */
const defined = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Not through its service, whose imports on demand would now give the next release's code. */
async function thisRelease() {
  const { db, registry } = await emptyArchive();
  const { signal } = new AbortController();
  return {
    db,
    registry,
    restore: (file: Blob) => restoreBackup(db, file, ignore, signal),
    backUp: async () => (await backUp({ db, signal, onProgress: ignore }, {}, undefined)).blob,
  };
}

async function releasedLaptop() {
  globalThis.indexedDB = new IDBFactory();
  await rebuild(RELEASED, 1);
}

async function openNext() {
  const service = new next.ArchiveService();
  unwrap(await service.open(false));
  const db = unwrap(await next.openDatabase('probebook'));
  return {
    db,
    service,
    backUp: async () => unwrap(await service.backup({}, undefined, ignore)).blob,
    exported: async () =>
      unwrap(await service.exportCsv(DEFAULT_EXPORT, false, undefined, ignore)).blob.text(),
    async contents() {
      const kinds = ['instruments', ...RECORD_KINDS] as const;
      return defined(
        Object.fromEntries(await Promise.all(kinds.map(async (it) => [it, await db.getAll(it)]))),
      );
    },
  };
}

async function upgradedLaptop() {
  await releasedLaptop();
  return openNext();
}

function emptyNextLaptop() {
  globalThis.indexedDB = new IDBFactory();
  return openNext();
}

/** Whatever version it has. */
async function onDisk() {
  const db = await openDB('probebook');
  const text = await dump(db as never);
  db.close();
  return { version: db.version, text };
}

function failAt(kind: keyof typeof STEPS, call: number, fail: () => void) {
  const step = STEPS[kind];
  let calls = 0;
  return vi.spyOn(STEPS, kind).mockImplementation((old) => {
    if (++calls === call) {
      old.name = 'half done';
      fail();
    }
    return step(old);
  });
}

const throwing = () => {
  throw new Error('A slip in the step.');
};

describe('the declarations', () => {
  test.each(STORED_KINDS)('%s have a step for each format, each with a version of the database', (kind) => {
    const { format, steps } = KINDS[kind];
    expect(steps).toHaveLength(format - 1);
    const versions = steps.map(({ database }) => database);
    expect(versions).toEqual(
      versions.filter((it) => it > 1 && it <= MIGRATIONS.length).sort((a, b) => a - b),
    );
  });

  test('every store with a time index is a kind of record', async () => {
    const { db } = await emptyArchive();
    const byId = [...db.objectStoreNames].filter((name) => {
      const { store } = db.transaction(name);
      return store.indexNames.contains('byTime') && store.keyPath === 'id';
    });
    expect(STORED_KINDS.filter(isRecordKind)).toEqual(byId);
  });

  test('only declared fields follow an instrument, also inside lists', () => {
    const ids = new Map([['a', 'mine']]);
    const change = { ...RECORDS.changes, wanted: { instrumentTag: 'a' } };
    expect(withIds('changes', change, ids)).toEqual({ ...change, instrument: 'mine' });
    vi.spyOn(KINDS.runs, 'instruments', 'get').mockReturnValue(['probes.id', 'spares', 'absent']);
    expect(
      withIds('runs', { probes: [{ id: 'a', note: 'a' }, { id: 'b' }], spares: ['a'] }, ids),
    ).toStrictEqual({
      probes: [{ id: 'mine', note: 'a' }, { id: 'b' }],
      spares: ['mine'],
    });
  });
});

describe('a release that raises formats', () => {
  test('gets the same from the released database as from its backup, and the released export', async () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const opened = await upgradedLaptop();
    const contents = await opened.contents();
    expect(contents.calibrations).toEqual(
      defined(released('calibrations').map((old) => ({ ...STEPS.calibrations(old as never), format: 2 }))),
    );
    expect(contents.notes).toEqual(
      released('notes').map((old) => ({ ...STEPS.notes(old as never), format: 2 })),
    );
    expect(contents.maps).toMatchObject([
      { format: 'probebook-register-map', version: 2, name: 'Weir meter*' },
    ]);
    expect(contents.instruments).toEqual(defined(released('instruments').map(STEPS.instruments)));
    expect(contents.changes).toEqual(defined(released('changes')));

    const restored = await emptyNextLaptop();
    unwrap(await restored.service.restore(RELEASED_BACKUP, ignore));
    expect(await restored.contents()).toEqual(contents);
    for (const laptop of [opened, restored]) {
      expect(await laptop.db.getAll('gaps')).toEqual(
        expect.arrayContaining(released('gaps').map(STEPS.gaps)),
      );
      expect(await laptop.db.get('settings', 'bus')).toMatchObject({ intervalMs: 10_000, sites: ['first'] });
      const releasedColumns = (await laptop.exported()).replace(/,(site|Site 1),.*(?=\r\n)/g, '');
      expect(releasedColumns).toBe(frozen('tidy-plain.csv').toString());
    }
  });

  test('takes no step twice: on opening again, from the old backup, or from its own', async () => {
    const first = await upgradedLaptop();
    const contents = await first.contents();
    const again = await openNext();
    expect(unwrap(await again.service.restore(RELEASED_BACKUP, ignore))).toMatchObject({
      added: 0,
      records: 0,
    });
    expect(await again.contents()).toEqual(contents);

    const own = await again.backUp();
    const other = await emptyNextLaptop();
    unwrap(await other.service.restore(own, ignore));
    expect(await other.contents()).toEqual(contents);
    await expect((await thisRelease()).restore(own)).rejects.toMatchObject({
      problem: { code: 'backup-newer' },
    });
  });

  test('reads the released map and snapshot files by the same steps, and its own by none', async () => {
    expect(await next.readMapFile(new File([frozen('map.json')], 'map.json'))).toMatchObject({
      draft: { name: 'Weir meter*' },
    });
    const [{ name, settings }] = released('snapshots');
    const known = Object.keys(settings).map((key) => ({
      key,
      copied: true,
      read: ignore,
      write: {},
      fields: [],
    })) as never;
    const snapshot = next.parseSnapshot(frozen('snapshot.json'), 'visiferm-do', known);
    expect(snapshot).toMatchObject(defined({ name: `${name}*`, settings }));
    const own = Buffer.from(next.snapshotFile(snapshot));
    expect(next.parseSnapshot(own, 'visiferm-do', known)).toEqual(snapshot);
  });

  test('shuts out a tab of this version, which keeps what it could not store', async () => {
    const { registry, log, writer, db } = await emptyArchive();
    await registry.saveInstrument(instrument('a'));
    const upgraded = await openNext();
    await expect(registry.saveInstrument(instrument('b'))).rejects.toThrow();
    await expect(async () => db.put('notes', RECORDS.notes)).rejects.toThrow();
    await log([reading(0)]);
    expect(writer.held).toEqual([reading(0)]);
    expect(await openDatabase('probebook')).toEqual({ ok: false, problem: { code: 'storage-newer' } });
    expect(await upgraded.contents()).toMatchObject({
      instruments: [{ id: 'a', sites: ['first'] }],
      notes: [],
    });
  });

  test('reads the records that this version only kept, under the ids of this laptop', async () => {
    const { restore, backUp, registry } = await thisRelease();
    await registry.saveInstrument(instrument('mine', { serial: 'S1' }));
    const record = { ...STEPS.calibrations(RECORDS.calibrations), format: 2 };
    const later = { ...record, id: 's', format: 3 };
    const file = backupOf([
      { kind: 'instrument', value: instrument('a', { serial: 'S1' }) },
      ...[record, later].map((value) => ({ kind: 'record', store: 'calibrations', value })),
    ]);
    expect(await restore(new Blob([file]))).toMatchObject({ newer: 2 });
    const passedOn = await backUp();
    const expected = [{ ...record, instrument: 'mine' }, later];
    expect((await (await openNext()).contents()).calibrations).toEqual(expected);

    const other = await emptyNextLaptop();
    unwrap(await other.service.restore(passedOn, ignore));
    expect((await other.contents()).calibrations).toEqual(expected);
  });
});

describe('an upgrade that goes wrong', () => {
  async function expectNothingLost(spoil: () => void, detail: RegExp) {
    const expected = await (await upgradedLaptop()).contents();
    await releasedLaptop();
    const before = await onDisk();
    spoil();
    const { problem } = await next.openDatabase('probebook');
    expect(problem).toEqual({ code: 'storage-failed', detail: expect.stringMatching(detail) });
    expect(await onDisk()).toEqual(before);
    vi.restoreAllMocks();
    expect(await (await openNext()).contents()).toEqual(expected);
  }

  test('on an entry leaves the database as it was, and can be tried again', () =>
    expectNothingLost(() => failAt('instruments', 3, throwing), /A slip in the step/));

  test('by giving an entry of the wrong shape does the same', () =>
    expectNothingLost(() => vi.spyOn(STEPS, 'gaps').mockReturnValue({} as never), /gaps.*instrument/));

  test.each([
    ['is cut off', (tx) => tx.abort(), /Abort|Inactive/],
    ['fills the disk', (tx) => tx['_abort']('QuotaExceededError'), /QuotaExceeded/],
  ])('because it %s among the records does the same', (_, end, detail) =>
    expectNothingLost(() => {
      const opening = vi.spyOn(IDBTransaction.prototype, 'objectStore');
      failAt('calibrations', 3, () => end(opening.mock.contexts[0]));
    }, detail),
  );

  test('on one record keeps it untouched and counts it as damaged, until a backup mends it', async () => {
    await releasedLaptop();
    failAt('calibrations', 2, throwing);
    const { db, service } = await openNext();
    const all = await db.getAll('calibrations');
    expect(all).toHaveLength(released('calibrations').length);
    expect(all.filter((it) => next.damagedField('calibrations', it))).toEqual([released('calibrations')[1]]);
    expect(unwrap(await service.restore(RELEASED_BACKUP, ignore))).toMatchObject({ records: 1 });
    expect(await db.get('calibrations', all[1].id)).toMatchObject({ format: 2 });
  });

  test.each([
    ['calibrations', 'backup-bad-record'],
    ['instruments', 'backup-damaged'],
  ] as const)('on the %s of a backup restores nothing, and says why', async (kind, code) => {
    const { service } = await emptyNextLaptop();
    const before = await onDisk();
    failAt(kind, 2, throwing);
    expect(await service.restore(RELEASED_BACKUP, ignore)).toMatchObject({
      problem: { code, detail: expect.stringContaining('A slip in the step') },
    });
    expect(await onDisk()).toEqual(before);
  });
});

test('a seal outlasts an upgrade of its record, in the database and in a backup, and still shows an edit', async () => {
  vi.restoreAllMocks();
  const { db, backUp } = await thisRelease();
  await putSealed(db, 'calibrations', [{ ...RECORDS.calibrations, ending: 'completed' } as never]);
  const [{ hash }] = (await db.getAll('seals')) as Seal[];
  const backup = await backUp();
  const restored = async () => {
    const laptop = await emptyNextLaptop();
    unwrap(await laptop.service.restore(backup, ignore));
    return laptop;
  };
  for (const open of [openNext, restored]) {
    const { db } = await open();
    const [record] = await next.readChecked(db, 'calibrations', ['r']);
    expect(record).toMatchObject({ people: ['Li'], check: { state: 'sealed', fingerprint: hash } });
    await db.put('calibrations', { ...(await db.get('calibrations', 'r')), people: ['Wu'] } as never);
    expect((await next.readChecked(db, 'calibrations', ['r']))[0].check.state).toBe('altered');
  }
});
