import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, type BrowserContext } from '@playwright/test';
import type { AppServer } from '../harness/app-server';
import { inPage, openProfile, processesOf } from './archive-fill';
import type * as Witness from './archive-kills-page';

const WITNESS = new URL('./archive-kills-page.ts', import.meta.url);

interface Kill {
  /** From the newest reading that survived to the kill. */
  readonly lostMs: number;
  readonly periodLostMs: number;
  /** A fold had begun, and did not commit. */
  readonly duringFold: boolean;
}

/** Runs in the bus worker. */
function announceFolds(): void {
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (stores, mode, options) {
    if (mode === 'readwrite' && [...stores].includes('chunks')) console.log('fold');
    return transaction.call(this, stores, mode, options);
  };
}

async function openWitness(context: BrowserContext, server: AppServer) {
  const page = await context.newPage();
  return { page, witness: await inPage<typeof Witness>(page, server, WITNESS) };
}

/**
 * Kills Chromium while the demo logs as fast as it can: by turns just after a fold begins, and at a random
 * moment. After each kill it checks that nothing stored is lost, doubled or damaged.
 */
export async function killRepeatedly(server: AppServer, count: number): Promise<Kill[]> {
  const profile = test.info().outputPath('profile');
  const kills: Kill[] = [];
  const records: string[] = [];
  let logged: string[] = [];
  let ballast = 0;
  let context = await openProfile(profile);
  try {
    let { page, witness } = await openWitness(context, server);
    while (kills.length < count) {
      ballast = await witness.prepare(ballast);
      const app = await context.newPage();
      let folding = false;
      const fold = app.waitForEvent('console', { predicate: (it) => it.text() === 'fold', timeout: 0 }).then(
        () => (folding = true),
        () => undefined,
      );
      const worker = app.waitForEvent('worker', (it) => it.url().includes('bus-worker'));
      await app.goto(`${server.url}?demo#/bench`);
      await (await worker).evaluate(announceFolds);
      await app.getByText('· Logging').waitFor();
      page.on('console', (it) => records.push(...(/^record (\d+)$/.exec(it.text())?.slice(1) ?? [])));
      await witness.keepWriting();
      const processes = await processesOf(context);
      if (kills.length % 2 === 0) await fold.then(() => sleep(Math.random() * 50));
      else await sleep(1500 + Math.random() * 4000);

      const closed = context.waitForEvent('close');
      const killedAt = Date.now();
      for (const { id } of processes) {
        try {
          process.kill(id, 'SIGKILL');
        } catch {
          // It has ended by itself.
        }
      }
      await closed;

      context = await openProfile(profile);
      ({ page, witness } = await openWitness(context, server));
      const found = await witness.inspect();
      expect(found).toMatchObject({ ballast, misplaced: 0, unreadable: 0 });
      const kept = new Set([...found.logged, ...found.records]);
      expect(
        [...logged, ...records].filter((it) => !kept.has(it)),
        'lost',
      ).toEqual([]);
      expect(kept.size, 'none doubled').toBe(found.logged.length + found.records.length);
      expect(found.logged.length).toBeGreaterThan(logged.length);
      ({ logged } = found);
      kills.push({
        lostMs: killedAt - found.loggedUntil,
        periodLostMs: killedAt - found.periodUntil,
        duringFold: folding && found.unfolded,
      });
    }
    expect(records.length).toBeGreaterThan(0);
    return kills;
  } finally {
    await context.close();
  }
}
