import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { fail, ok } from '../../../src/model/problem';
import { app } from '../../../src/ui/app';
import { Query } from '../../../src/ui/parts/query';

vi.mock('../../../src/ui/app', async () => {
  const { Revisions } = await import('../../../src/ui/app/revisions');
  return { app: { revisions: new Revisions() } };
});

const ENDED = fail({ code: 'worker-ended' });
const page = { hidden: false };

/** Updates its controllers as a Lit element does, and keeps the reads open until the test answers them. */
function screen(spec: object) {
  const controllers = [];
  const tell = (event: string) => controllers.forEach((each) => each[event]?.());
  const update = vi.fn(() => tell('hostUpdate'));
  const host = {
    addController: (each) => controllers.push(each),
    requestUpdate: () => queueMicrotask(update),
  };
  const reads: { subject: unknown; signal: AbortSignal; resolve(result: unknown): void }[] = [];
  const read = (subject, signal) => new Promise((resolve) => reads.push({ subject, signal, resolve }));
  const query = new Query(host as never, { read, ...spec } as never);
  const answer = async (index: number, result: unknown) => {
    reads[index].resolve(result);
    await vi.advanceTimersByTimeAsync(0);
  };
  tell('hostConnected');
  onTestFinished(() => tell('hostDisconnected'));
  update();
  return { query, reads, answer, update, tell };
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  vi.stubGlobal('document', Object.assign(page, { hidden: false }));
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("one subject's data is never given for another, nor again when the first returns", async () => {
  let id = 'a';
  const { query, reads, answer, update } = screen({ subject: () => ({ id }) });
  await answer(0, ok('of a'));
  expect(query.value).toBe('of a');
  id = 'b';
  expect(query.result).toBeUndefined();
  update();
  id = 'a';
  update();
  expect(reads[1].signal.aborted).toBe(true);
  await answer(1, ok('of b'));
  expect(query.result).toBeUndefined();
  await answer(2, ok('of a, now'));
  expect(query.value).toBe('of a, now');
});

test('a refresh keeps the last result, waits for the read under way, and renders once', async () => {
  const { query, reads, answer, update } = screen({ follows: ['notes'] });
  await answer(0, ok(1));
  update.mockClear();
  app.revisions.raise(['journal']);
  expect(reads).toHaveLength(1);
  for (let times = 0; times < 3; times++) app.revisions.raise(['notes']);
  expect([reads.length, query.value]).toEqual([2, 1]);
  await answer(1, ok(2));
  expect([reads.length, query.value, update.mock.calls.length]).toEqual([3, 2, 1]);
  await answer(2, ok(3));
  expect(reads).toHaveLength(3);
});

test('new inputs are read at once, and the last result stays meanwhile', async () => {
  let pageNumber = 1;
  const { query, reads, answer, update } = screen({ inputs: () => [pageNumber] });
  await answer(0, ok(1));
  pageNumber++;
  update();
  expect([reads.length, query.value]).toEqual([2, 1]);
});

test('a paced topic is read at its pace, its last change is not missed, and a hidden page waits', async () => {
  const { reads, answer } = screen({ paced: () => ({ topics: ['journal'], ms: 2000 }) });
  await answer(0, ok(1));
  app.revisions.raise(['journal']);
  await vi.advanceTimersByTimeAsync(1999);
  expect(reads).toHaveLength(1);
  await vi.advanceTimersByTimeAsync(1);
  await answer(1, ok(2));
  page.hidden = true;
  app.revisions.raise(['journal']);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(reads).toHaveLength(2);
  page.hidden = false;
  app.revisions.raise(['clock']);
  expect(reads).toHaveLength(3);
});

test('a failure takes the place of the data, until a restart or another try mends it', async () => {
  const { query, answer } = screen({ follows: ['notes'] });
  await answer(0, ok(1));
  query.refresh();
  await answer(1, ENDED);
  expect(query.result).toEqual(ENDED);
  app.revisions.raiseAll();
  await answer(2, Promise.reject(new TypeError('Failed to fetch')));
  expect(query.result).toMatchObject({ problem: { code: 'internal' } });
  await vi.advanceTimersByTimeAsync(2000);
  await answer(3, ok(2));
  expect(query.value).toBe(2);
});

test('a query that follows nothing never asks again by itself', async () => {
  const { reads, answer } = screen({});
  await answer(0, fail({ code: 'no-reply' }));
  app.revisions.raiseAll();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(reads).toHaveLength(1);
});

test('leaving the page aborts the read, and coming back makes up for it', async () => {
  const { query, reads, answer, tell } = screen({ follows: ['notes'] });
  tell('hostDisconnected');
  expect(reads[0].signal.aborted).toBe(true);
  await answer(0, fail({ code: 'cancelled' }));
  expect([reads.length, query.result]).toEqual([1, undefined]);
  tell('hostConnected');
  expect(reads).toHaveLength(2);
});
