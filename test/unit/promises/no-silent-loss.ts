/** The third promise, for readings: what a card has shown is stored once, and stays until the user deletes it. */
import type { Reading } from '../../../src/model/reading';
import type { Stored } from './stored';
import { keyOf, promise, STORED_WITHIN_MS, within } from './truth';
import { ARCHIVE_PERIOD_MS, type World } from './world';

/** Longer than an archive period, and than any wait for the line. */
const LONGEST_UNMARKED_MS = 25_000;

const described = (reading: Reading): string => JSON.stringify(reading);

function checkKept({ truth }: World, { readings }: Stored): void {
  const now = new Map<string, Reading>();
  for (const reading of readings) {
    promise(!now.has(keyOf(reading)), () => `A reading is stored twice: ${described(reading)}`);
    now.set(keyOf(reading), reading);
    promise(
      !truth.deleted.some((span) => !span.restored && within(span, reading)),
      () => `A deleted range has a reading: ${described(reading)}`,
    );
  }
  for (const [key, reading] of truth.stored) {
    const kept = now.get(key);
    promise(
      kept ? described(kept) === described(reading) : truth.deleted.some((span) => within(span, reading)),
      () => `A stored reading has gone or changed: ${described(reading)}`,
    );
  }
  truth.stored.clear();
  for (const [key, reading] of now) truth.stored.set(key, reading);
}

function checkShown(world: World, { readings, openPeriods }: Stored): void {
  const { truth, now } = world;
  for (const [key, { reading, tab }] of truth.unstored) {
    const { instrument, channel, time } = reading;
    const from = Math.floor(time / ARCHIVE_PERIOD_MS) * ARCHIVE_PERIOD_MS;
    const period = { entry: instrument, from, to: time + 1 };
    const inPeriod = (): boolean =>
      [...readings, ...openPeriods].some((each) => each.channel === channel && within(period, each)) ||
      truth.deleted.some((span) => span.entry === instrument && span.from <= time && span.to > from);
    if (truth.stored.has(key) || (truth.isAveraged(reading) && inPeriod())) truth.unstored.delete(key);
    else if (world.awakeSince(time) > STORED_WITHIN_MS) {
      promise(
        tab.alive && tab.state.log.problem,
        () => `A reading shown ${now - time} ms ago is not stored, with no warning: ${described(reading)}`,
      );
      promise(
        !world.storeHasCaughtUp,
        () => `The store works again, and a reading is still not stored: ${described(reading)}`,
      );
    }
  }
}

function checkGaps({ truth }: World, { readings, gaps }: Stored): void {
  const last = new Map<string, number>();
  for (const { instrument, time } of readings) {
    const from = last.get(instrument) ?? time;
    last.set(instrument, time);
    if (time - from <= LONGEST_UNMARKED_MS) continue;
    const isMarked = gaps.some(
      (gap) => gap.instrument === instrument && gap.time >= from - STORED_WITHIN_MS && gap.time <= time,
    );
    const isDeleted = truth.deleted.some(
      (span) => span.entry === instrument && span.from < time && span.to > from,
    );
    // An instrument's polls wait while it is written to, which on a noisy line has no bound. Nothing is read, or lost.
    const wasBusy =
      truth.consents.length > 0 && truth.noisy.some((span) => span.from < time && span.to > from);
    promise(
      isMarked || isDeleted || wasBusy,
      () => `No gap marks the ${time - from} ms without readings from ${from}`,
    );
  }
}

function checkExport({ truth }: World, { readings, instruments }: Stored): void {
  const names = new Map(instruments.map(({ id, name }) => [id, name]));
  const rows = new Set(
    truth.exported.map((row) =>
      [
        row.instrument.replace(/^'/, ''),
        row.channel,
        Date.parse(row.time),
        Number(row.value || NaN),
        row.quality,
      ].join(),
    ),
  );
  for (const reading of readings) {
    const { instrument, channel, time, value, quality } = reading;
    promise(
      rows.has([names.get(instrument), channel, time, value, quality].join()),
      () => `The export leaves out ${described(reading)}`,
    );
  }
}

export function checkReadings(world: World, stored: Stored): void {
  checkKept(world, stored);
  checkShown(world, stored);
  checkGaps(world, stored);
  if (world.truth.exported && world.storeHasCaughtUp) checkExport(world, stored);
}
