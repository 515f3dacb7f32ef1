/** What the user does with the archive. Its jobs take real tasks and no virtual time. */
import fc from 'fast-check';
import { DEFAULT_EXPORT, type ExportOptions } from '../../../src/model/archive';
import { attempt, type Result } from '../../../src/model/problem';
import { rowsOf } from '../../support/csv-rows';
import { stepKind, which } from './step';
import { promise, STORED_WITHIN_MS, within } from './truth';
import type { World } from './world';

const ignore = (): void => undefined;

/** The page does this before and after each job. */
async function flush(world: World): Promise<void> {
  const { session } = world.tab;
  await world.ask(attempt(() => session.flush().then(() => session.refresh())));
}

async function job<T>(world: World, name: string, work: () => Promise<Result<T>>): Promise<T | undefined> {
  await flush(world);
  const result = await work();
  promise(
    result.ok || result.problem.code === 'nothing-to-export' || !world.storeHasCaughtUp,
    () => `${name} failed on a working store: ${JSON.stringify(result)}`,
  );
  await flush(world);
  return result.ok ? result.value : undefined;
}

async function exported(world: World, layout: ExportOptions['layout']): Promise<string | undefined> {
  const options = { ...DEFAULT_EXPORT, layout };
  return (
    await job(world, 'An export', () => world.tab.archive.exportCsv(options, false, undefined, ignore))
  )?.blob.text();
}

export async function exportTidy(world: World): Promise<void> {
  const text = await exported(world, 'tidy');
  if (text !== undefined) world.truth.exported = rowsOf(text);
}

export const ARCHIVE_STEPS = {
  export: stepKind(1, {}, exportTidy),
  exportAndImport: stepKind(1, { layout: fc.constantFrom('tidy', 'wide') }, async (world, { layout }) => {
    const text = await exported(world, layout);
    if (!text || text.trim().split('\n').length < 2) return;
    const outcome = await job(world, 'An import', () =>
      world.tab.archive.importCsv(new File([text], 'log.csv'), {}, ignore),
    );
    promise(
      !outcome?.added,
      () => `Our own ${layout} export added ${outcome.added} readings to the archive that it came from`,
    );
  }),
  backUp: stepKind(2, {}, async (world) => {
    world.backup =
      (await job(world, 'A backup', () => world.tab.archive.backup({}, undefined, ignore)))?.blob ??
      world.backup;
  }),
  restore: stepKind(2, {}, async (world) => {
    if (
      !world.backup ||
      !(await job(world, 'A restore', () => world.tab.archive.restore(world.backup, ignore)))
    )
      return;
    for (const span of world.truth.deleted) span.restored = true;
  }),
  delete: stepKind(2, { which, seconds: fc.constantFrom(5, 3600) }, async (world, { which, seconds }) => {
    const entry = world.entry(which);
    if (!entry) return;
    const { truth, tab } = world;
    const until = world.now - STORED_WITHIN_MS;
    // As the dialog does, in whichever tab has the bus.
    const heldFrom = await (world.holder ?? tab).session.endPeriods({ instruments: [entry.id], to: until });
    const to = Math.min(until, heldFrom ?? Infinity);
    const span = { entry: entry.id, from: to - 1000 * seconds, to };
    const selection = { instruments: [entry.id], from: span.from, to };
    const deleted = await job(world, 'A deletion', () => tab.archive.deleteReadings(selection, ignore));
    truth.deleted.push({ ...span, restored: deleted === undefined });
    for (const [key, { reading }] of truth.unstored) if (within(span, reading)) truth.unstored.delete(key);
  }),
};
