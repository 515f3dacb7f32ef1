/** Tells the demo's data from real data in a backup. The first release wrote no mark, and let the two mix. */
import { IMPORTED_MODEL } from '../../model/archive';
import type { Instrument } from '../../model/instrument';
import type { Contents } from '../../storage/backup/contents';

/** As the first release's demo put them on its bench, so these never follow the simulators. */
const DEMO_BENCH = ['ph-8002', 'visiferm-do', 'it21', 'turbidity', 'ccy30'];
const DEMO_TURBIDITY = { serial: 'YL1014010022', firmware: '2.01' };
const DEMO_SPARE = { model: 'orp-8002', serial: '21011342' };
/** The demo adds its five in one go. No search finds them in that order, and nobody types that fast. */
const ADDED_WITHIN_MS = { identified: 30_000, unidentified: 2000 };

interface DemoFinding {
  /** The ids of the simulated instruments. */
  readonly simulated: ReadonlySet<string>;
  /** Nothing shows that it was made outside the demo. */
  readonly onlyDemo: boolean;
}

export function findDemo({ instruments, records, settings, demo }: Contents): DemoFinding {
  const entries = instruments.map(({ value }) => value).filter(({ model }) => model !== IMPORTED_MODEL);
  const calibrations = records.flatMap(({ store, value }) => (store === 'calibrations' ? value : []));
  const calibrated = new Set(calibrations.flatMap((it) => (it.demo === true ? it.instrument : [])));
  const bench = new Set(entries.flatMap((entry) => demoBenchWith(entry, entries)));
  const isSpare = ({ model, serial }: Instrument): boolean =>
    bench.size > 0 && model === DEMO_SPARE.model && serial === DEMO_SPARE.serial;
  const simulated = new Set(
    entries.filter((it) => bench.has(it) || isSpare(it) || calibrated.has(it.id)).map(({ id }) => id),
  );
  const hasReal =
    entries.some(({ id, identified }) => identified && !simulated.has(id)) ||
    calibrations.some((it) => it.demo === false) ||
    settings.some(({ value }) => value.adapter?.vendorId !== undefined);
  return { simulated, onlyDemo: demo ?? (simulated.size > 0 && !hasReal) };
}

/** The demo's five, if this entry is their turbidity probe. */
function demoBenchWith(probe: Instrument, entries: readonly Instrument[]): Instrument[] {
  const { model, identified, serial, firmware, addedAt } = probe;
  if (model !== 'turbidity') return [];
  if (identified && (serial !== DEMO_TURBIDITY.serial || firmware !== DEMO_TURBIDITY.firmware)) return [];
  const within = ADDED_WITHIN_MS[identified ? 'identified' : 'unidentified'];
  const distance = (entry: Instrument): number => Math.abs(entry.addedAt - addedAt);
  const near = entries.filter((entry) => distance(entry) <= within).sort((a, b) => distance(a) - distance(b));
  const five = DEMO_BENCH.flatMap((each) => near.find((entry) => entry.model === each) ?? []);
  const inOrder = five.every((entry, index) => entry.addedAt >= (five[index - 1] ?? entry).addedAt);
  return five.length === DEMO_BENCH.length && inOrder ? five : [];
}
