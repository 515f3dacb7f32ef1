import { createHash, createPublicKey, verify } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { unwrap } from '../../../src/model/problem';
import type { Seal } from '../../../src/model/seal';
import { dueOf } from '../../../src/rules/calibration-status';
import { openDatabase } from '../../../src/storage/database';
import { handOverRecords } from '../../../src/storage/handovers/records';
import { recordStore } from '../../../src/storage/records/store';
import { canonical } from '../../../src/storage/seals/content';
import { RECORDS } from '../archive/backup-files';
import { fillDisk, instrument, T0 } from '../storage/fixtures';
import { laptopWith, pass, three } from './rig';

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
const RUNNING = { ending: undefined, verdict: undefined, returnedAt: undefined };
const linksOf = async ({ db }: Awaited<ReturnType<typeof three>>) =>
  ((await db.getAll('seals')) as Seal[]).sort((a, b) => a.number - b.number);

test('a link is as the docs give it, and its key cannot be exported', async () => {
  const laptop = await laptopWith();
  const approval = { id: 'p', time: 5, updatedAt: 7, record: 'c', name: 'Wu 吴', approvedAt: 7 };
  await recordStore(laptop.db, 'approvals').put(approval);
  const [{ id, key, hash, signature }] = await linksOf(laptop);
  expect(hash).toBe(sha256('["approvals",{"approvedAt":7,"id":"p","name":"Wu 吴","record":"c","time":5}]'));
  expect(id).toBe(sha256(`["link","${key}",1,"","approvals","p",5,7,"${hash}"]`));
  const [x, y] = [key.slice(2, 66), key.slice(66)].map((hex) =>
    Buffer.from(hex, 'hex').toString('base64url'),
  );
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const signed = [Buffer.from(`link ${id}`), { key: publicKey, dsaEncoding: 'ieee-p1363' }] as const;
  expect(verify('sha256', ...signed, Buffer.from(signature, 'hex'))).toBe(true);
  expect(await laptop.check('p', 'approvals')).toEqual({
    state: 'sealed',
    fingerprint: hash,
    keyFingerprint: sha256(key),
    ownKey: true,
    number: 1,
  });
  await expect(
    crypto.subtle.exportKey('jwk', (await laptop.db.get('keys', 'own')).privateKey),
  ).rejects.toThrow();
  expect(canonical({ b: [NaN, -0, -Infinity, undefined, 'NaN'], a: undefined, B: null })).toBe(
    '{"B":null,"b":[NaN,-0,-Infinity,null,"NaN"]}',
  );
});

test('an edit of any field shows, and goes when it is undone', async () => {
  const { db, edit, state } = await laptopWith(pass('c'));
  const stored = await db.get('calibrations', 'c');
  const fields = Object.entries({ ...stored, added: 1 }).filter(
    ([key]) => !['id', 'updatedAt', 'returnedAt', 'seal', 'format'].includes(key),
  );
  for (const [key, value] of fields) {
    await edit('c', { [key]: typeof value === 'number' ? value + 1 : 'x' });
    expect([key, await state('c')]).toEqual([key, 'altered']);
    await db.put('calibrations', { ...stored, altered: { time: T0 } } as never);
    expect(await state('c')).toBe('sealed');
  }
  expect(await db.get('calibrations', 'c')).toEqual(stored);
});

test('an altered pass is no good calibration, until a later one', async () => {
  const laptop = await laptopWith(pass('c1', 1), pass('c2', 2, { verdict: 'fail' }));
  const due = async () =>
    dueOf(instrument('a'), await laptop.calibrations.all(), { readable: [], newer: [] });
  await laptop.edit('c2', { verdict: 'pass' });
  expect((await laptop.exported()).toString().trim().split('\n').at(-1)).toContain(',c2,altered');
  expect(await due()).toEqual({ state: 'altered', record: 'c2' });
  // Nor does it hide behind the pass before it.
  await laptop.edit('c2', { time: 0 });
  await laptop.seals.audit();
  expect((await due()).state).toBe('altered');
  await laptop.calibrations.put(pass('c3', 3));
  expect((await due()).state).toBe('passed');
});

test('an altered change may have ended the calibration', async () => {
  const { db, calibrations, state } = await laptopWith(pass('c'));
  const changes = recordStore(db, 'changes');
  await changes.put({ ...RECORDS.changes, time: T0 + 5, endsCalibration: true });
  await db.put('changes', { ...(await changes.get('r')), endsCalibration: false } as never);
  expect(await state('r', 'changes')).toBe('altered');
  expect(dueOf(instrument('a'), await calibrations.all(), await changes.all()).state).toBe('unchecked');
});

test('a removed record is a break, also the newest, with or without its link and the chain’s end', async () => {
  const laptop = await three();
  const { db, breaks } = laptop;
  const links = await linksOf(laptop);
  expect(await breaks()).toEqual([]);
  await db.delete('calibrations', 'c3');
  expect(await breaks()).toEqual([
    { code: 'record-missing', kind: 'calibrations', record: 'c3', time: T0 + 3000, number: 3 },
  ]);
  await db.delete('seals', links[2].id);
  expect(await breaks()).toEqual([{ code: 'links-missing', from: 3, to: 3 }]);
  await db.put('chains', {
    ...(await db.get('chains', links[0].key)),
    length: 2,
    last: links[1].id,
  } as never);
  expect(await breaks()).toEqual([{ code: 'end-missing' }]);
  await laptop.calibrations.put(pass('c4', 4));
  expect([await laptop.state('c4'), await breaks()]).toEqual(['sealed', [{ code: 'end-missing' }]]);
});

test('reordered links, and records that have swapped times, show', async () => {
  const laptop = await three();
  const [first, second] = await linksOf(laptop);
  await laptop.db.put('seals', { ...first, number: 2 } as Seal);
  await laptop.db.put('seals', { ...second, number: 1 } as Seal);
  expect(await laptop.breaks()).toEqual([{ code: 'links-missing', from: 1, to: 2 }]);
  expect(await laptop.state('c1')).toBe('altered');
  const other = await three();
  await other.edit('c1', { time: T0 + 2000 });
  await other.edit('c2', { time: T0 + 1000 });
  expect(unwrap(await other.seals.audit()).altered.map(({ id }) => id)).toEqual(['c1', 'c2']);
});

test('the return of the probe keeps the fingerprint; what is found out later is sealed again, and cannot be rolled back', async () => {
  const unknown = pass('c', 0, { holds: 'unknown', returnedAt: undefined });
  const { db, calibrations, check } = await laptopWith(unknown);
  const first = await check('c');
  await calibrations.put({ ...unknown, returnedAt: 5, updatedAt: T0 + 5 });
  expect(await check('c')).toEqual(first);
  const earlier = await db.get('calibrations', 'c');
  await calibrations.put({ ...unknown, holds: 'partial' });
  expect(await check('c')).toMatchObject({ state: 'sealed', number: 2 });
  await db.put('calibrations', earlier);
  expect((await check('c')).state).toBe('altered');
});

test('after a kill only an untouched draft of this laptop is sealed', async () => {
  const foreign = await (await laptopWith(pass('foreign', 0, RUNNING))).backUp();
  const laptop = await laptopWith(pass('ours', 0, RUNNING), pass('edited', 0, RUNNING), pass('finished'));
  await laptop.restore(foreign);
  await laptop.db.put('calibrations', pass('old', 0, RUNNING));
  for (const id of ['edited', 'finished']) await laptop.edit(id, { operator: 'Wu' });
  const ids = ['ours', 'edited', 'foreign', 'old', 'finished'];
  for (const ending of ['app-closed', 'removed'] as const)
    for (const id of ids) await laptop.calibrations.put({ ...(await laptop.calibrations.get(id)), ending });
  await laptop.seals.audit();
  expect(await Promise.all(ids.map((id) => laptop.state(id)))).toEqual([
    'sealed',
    'unsealed',
    'unsealed',
    'unsealed',
    'altered',
  ]);
});

test('tabs and workers that append at once share one key and one chain', async () => {
  const laptop = await laptopWith();
  const others = [unwrap(await openDatabase('probebook')), unwrap(await openDatabase('probebook'))];
  await Promise.all(
    [laptop.db, ...others].flatMap((db, tab) =>
      [0, 1, 2].map((n) => recordStore(db, 'calibrations').put(pass(`c${tab}${n}`))),
    ),
  );
  expect(unwrap(await laptop.seals.audit())).toMatchObject({ sealed: 9, chains: [{ links: 9, breaks: [] }] });
});

test('a record is stored where its link or a key does not fit, and linked once there is room', async () => {
  const laptop = await laptopWith();
  for (const store of ['keys', 'seals']) {
    const makeRoom = fillDisk(store);
    await laptop.calibrations.put(pass(store, 0, { holds: 'unknown' }));
    expect(await laptop.state(store)).toBe('unsealed');
    makeRoom();
  }
  expect(await laptop.breaks()).toEqual([]);
  expect([await laptop.state('keys'), await laptop.state('seals')]).toEqual(['unsealed', 'sealed']);
  fillDisk('seals');
  await laptop.calibrations.put(pass('seals', 0, { holds: 'partial' }));
  expect([await laptop.state('seals'), (await laptop.calibrations.get('seals')).holds]).toEqual([
    'unsealed',
    'partial',
  ]);
});

test('without WebCrypto records are stored, and none is called sealed', async () => {
  const laptop = await laptopWith(pass('sealed'));
  const backup = await laptop.backUp();
  vi.spyOn(crypto, 'subtle', 'get').mockReturnValue(undefined);
  await laptop.calibrations.put(pass('new'));
  expect([await laptop.state('sealed'), await laptop.state('new')]).toEqual(['unchecked', 'unsealed']);
  expect(unwrap(await laptop.seals.audit())).toBeUndefined();
  const other = await laptopWith();
  expect(await other.restore(backup)).toMatchObject({ records: 1, altered: 0, breaks: 0 });
  vi.restoreAllMocks();
  expect([await other.state('sealed'), await other.breaks()]).toEqual(['sealed', []]);
});

test('a merge, a deletion of readings and a write that was never sent break nothing', async () => {
  const laptop = await three();
  const before = await laptop.check('c2');
  await laptop.registry.saveInstrument(instrument('b'));
  await laptop.registry.saveInstrument(instrument('a', { handovers: [{ to: 'b', at: T0 + 9000 }] }));
  await handOverRecords(laptop.db);
  const changes = recordStore(laptop.db, 'changes');
  await changes.put({ ...RECORDS.changes, outcome: 'pending' });
  await changes.delete('r');
  unwrap(await laptop.service.deleteReadings({}, () => undefined));
  expect([(await laptop.calibrations.get('c2')).instrument, await laptop.check('c2')]).toEqual(['b', before]);
  expect(await laptop.breaks()).toEqual([]);
  await laptop.edit('c2', { operator: 'Wu' });
  expect(await laptop.state('c2')).toBe('altered');
});
