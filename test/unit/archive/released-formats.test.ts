/** Files in test/fixtures that every later version must open. docs/dev/storage.md says how they are made. */
import { IDBFactory } from 'fake-indexeddb';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import { lastReadings } from '../../../src/series/last-readings';
import { readOverview } from '../../../src/series/overview';
import { SelectedReadings } from '../../../src/series/selected-readings';
import { BACKUP_VERSION } from '../../../src/storage/backup/frames';
import { MIGRATIONS, openDatabase, type Database } from '../../../src/storage/database';
import { LogWriter } from '../../../src/storage/log-writer';
import { latestGaps } from '../../../src/storage/readings/gaps';
import { collect, reading, seconds, T0 } from '../storage/fixtures';
import { dump, parseDump, rebuild } from './released-dump';
import { archiveWith, expectConsistent, ignore } from './support';

const fixture = (name: string) => new URL(`../../fixtures/${name}`, import.meta.url);

const FOLDED = [
  ...seconds(0, 70),
  reading(70, { value: NaN, quality: 'failure' }),
  reading(71, { channel: 'count', unit: '', value: 4_294_967_295, quality: 'maintenance' }),
  reading(72, { instrument: 'b', channel: 'temperature', unit: '°C', value: -Math.PI, quality: 'check' }),
];
const JOURNAL = seconds(80, 83);
const GAP = { instrument: 'a', time: T0 + 75_000, reason: 'no-reply' } as const;
const NOTE = { id: 'n', time: T0, updatedAt: T0, text: 'Дождь 雨' };

function keep(name: string, content: string | Buffer): void {
  if (!existsSync(fixture(name))) writeFileSync(fixture(name), content);
}

if (process.env.PROBEBOOK_MAKE_FIXTURES) {
  test('makes the fixtures of the current versions', async () => {
    const { db, writer, log, registry, service } = await archiveWith(FOLDED);
    await registry.saveSettings({ intervalMs: 2000 });
    await db.put('notes', NOTE);
    writer.addGap(GAP);
    await log(JOURNAL);
    writer.setArchivePeriod('b', 60_000);
    await log(seconds(90, 93, { instrument: 'b' }));
    keep(`database-${MIGRATIONS.length}.dump`, await dump(db));
    const { blob } = unwrap(await service.backup({}, undefined, ignore));
    keep(`backup-${BACKUP_VERSION}.probebook`, Buffer.from(await blob.arrayBuffer()));
  });
}

async function expectContents(db: Database) {
  expect(await collect(await SelectedReadings.take(db, {}))).toEqual([...FOLDED, ...JOURNAL]);
  expect((await readOverview(db)).map(({ instrument }) => instrument.name)).toEqual(['Tank a', 'Tank b']);
  expect(await latestGaps(db, 'a', 9)).toContainEqual(GAP);
  expect(await db.get('notes', 'n')).toMatchObject(NOTE);
  expect(await db.get('settings', 'bus')).toMatchObject({ intervalMs: 2000 });
  await expectConsistent(db);
}

const upTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);

test.each(upTo(MIGRATIONS.length))('opens a database of version %d, and logs on', async (version) => {
  globalThis.indexedDB = new IDBFactory();
  await rebuild(parseDump(readFileSync(fixture(`database-${version}.dump`), 'utf8')), version);
  const db = unwrap(await openDatabase('probebook'));
  await expectContents(db);
  await new LogWriter(db).recover();
  expect((await lastReadings(db, 'b', 1)).map(({ value }) => value)).toEqual([-Math.PI, 7.91, 7.9, 7.92]);
});

test.each(upTo(BACKUP_VERSION))('restores a backup of version %d', async (version) => {
  const { db, service } = await archiveWith();
  unwrap(await service.restore(new Blob([readFileSync(fixture(`backup-${version}.probebook`))]), ignore));
  await expectContents(db);
});
