/** Keeps the shelf in step with what is typed: one entry for each lot. */
import { sameData } from '../rules/same-data';
import type { CalibrationPoint, CalibrationRecord, Label, Standard } from '../model/calibration';
import type { StandardEntry } from '../model/calibration-flow';
import { distinctLots, sameLot, shelfEntryFor, type BottleContents } from '../rules/lots';
import { currentVersions } from '../rules/calibration-status';
import type { Host } from './host';
import { checkedStandard } from './make-record';

export type ShelfStores = Pick<Host, 'clock' | 'standards' | 'records'>;

type Lot = BottleContents & Label;

function lotOf({ standard }: CalibrationPoint): Lot | undefined {
  const contents = shelfEntryFor(standard);
  const { maker, lot, expiry } = standard;
  return contents && maker + lot + expiry !== '' ? { ...contents, maker, lot, expiry } : undefined;
}

async function find({ standards }: ShelfStores, lot: Lot): Promise<Standard | undefined> {
  return distinctLots(await standards.between()).find((each) => sameLot(each, lot));
}

function update(
  { standards, clock }: ShelfStores,
  entry: Standard,
  change: Partial<Standard>,
): Promise<void> {
  return standards.put({ ...entry, ...change, updatedAt: Math.max(clock.wallTime(), entry.updatedAt + 1) });
}

/** A lot that was taken off the shelf stays off it. A new entry has the time of the record that brought it. */
async function add(stores: ShelfStores, lot: Lot, time: number): Promise<void> {
  const same = await find(stores, lot);
  if (!same) await stores.standards.put(checkedStandard(lot, time));
  else if (lot.expiry !== '' && lot.expiry !== same.expiry)
    await update(stores, same, { expiry: lot.expiry });
}

/** A lot that was typed into the flow goes on the shelf, so that it need not be typed again. */
export async function shelve(stores: ShelfStores, { points, time }: CalibrationRecord): Promise<void> {
  for (const lot of points.flatMap((point) => lotOf(point) ?? [])) await add(stores, lot, time);
}

/** The shelf's entry for a lot that only a record put there, and that no record names any longer. */
async function mistyped(stores: ShelfStores, lot: Lot): Promise<Standard | undefined> {
  const entry = await find(stores, lot);
  const records = currentVersions(await stores.records.between());
  const named = records.flatMap(({ points }) => points.flatMap((point) => lotOf(point) ?? []));
  const brought = records.some(({ time }) => time === entry?.time);
  return brought && !named.some((each) => sameLot(each, lot)) ? entry : undefined;
}

/** A record's lots or values have been put right, and it is stored. The slip must not be offered again. */
export async function reshelve(
  stores: ShelfStores,
  before: CalibrationRecord,
  after: CalibrationRecord,
): Promise<void> {
  const earlier = before.points.map(lotOf);
  for (const [index, right] of after.points.map(lotOf).entries()) {
    const wrong = earlier[index];
    if (sameData(wrong, right)) continue;
    const slip = wrong && (await mistyped(stores, wrong));
    if (slip && right && !(await find(stores, right))) await update(stores, slip, right);
    else {
      if (slip) await update(stores, slip, { retired: true });
      if (right) await add(stores, right, after.time);
    }
  }
}

/** What the user enters on the shelf itself. Adding a lot that was taken off brings it back. */
export async function saveStandard(stores: ShelfStores, entry: StandardEntry): Promise<void> {
  const standard = checkedStandard(entry, stores.clock.wallTime());
  const stored = await stores.standards.between();
  const edited = stored.find(({ id }) => id === entry.id);
  // Otherwise a second entry of the lot as it was would now show.
  const twins = edited && !sameLot(edited, standard) ? stored.filter((each) => sameLot(each, edited)) : [];
  for (const twin of twins) if (twin !== edited) await update(stores, twin, { retired: true });
  const same = await find(stores, standard);
  const { id } = edited ?? same ?? standard;
  const updatedAt = Math.max(standard.updatedAt, ...[edited, same].map((each) => (each?.updatedAt ?? 0) + 1));
  await stores.standards.put({ ...standard, id, updatedAt });
}
