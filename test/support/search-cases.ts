/** Searches on a virtual clock, for the unit tests and the benchmark alike. */
import type { LineFaults } from '../../src/simulator/faults';
import type { SimulatedInstrument } from '../../src/simulator/instrument';
import { BusRig } from './bus-rig';
import { five } from './five';
import { VirtualClock } from './virtual-clock';

const MAKES = Object.keys(five(new VirtualClock()));

export type Build = (clock: VirtualClock) => SimulatedInstrument[];

export function searching(build: Build, faults: LineFaults = {}): BusRig {
  const clock = new VirtualClock();
  const rig = new BusRig(clock, build(clock), { reopenMs: 8, ...faults });
  rig.bus.startSearch('quick');
  return rig;
}

export function timeToValues({ clock, bench }: BusRig, count: number): Promise<number> {
  return clock.until(() => bench.view.filter(({ latest }) => latest).length === count);
}

export function orders(rest = [1, 2, 3, 4, 5]): number[][] {
  if (rest.length === 0) return [[]];
  return rest.flatMap((first, at) => orders(rest.toSpliced(at, 1)).map((it) => [first, ...it]));
}

interface SlowCase {
  readonly model: string;
  readonly address: number;
  readonly turnaroundMs: number;
}

/** Each make at six addresses up to 32, with six delays at each. Together the delays span 50 to 650 ms. */
export const SLOW_CASES: readonly SlowCase[] = MAKES.flatMap((model, make) =>
  [1, 5, 9, 16, 23, 32].flatMap((address, place) =>
    [0, 1, 2, 3, 4, 5].map((step) => ({
      model,
      address,
      turnaroundMs: Math.round(50 + (600 * (30 * step + 5 * place + make)) / 179),
    })),
  ),
);

/** Whether a search names it, beside quick instruments of the other makes at these addresses. */
export async function findsSlow(
  { model, address, turnaroundMs }: SlowCase,
  faults: LineFaults = {},
  neighbours: readonly number[] = [],
): Promise<boolean> {
  const { clock, bench, bus } = searching((clock) => {
    const others = MAKES.filter((make) => make !== model);
    return [
      five(clock, Array(5).fill(address), turnaroundMs)[model],
      ...neighbours.map((at, index) => five(clock, Array(5).fill(at))[others[index]]),
    ];
  }, faults);
  const isNamed = () => bench.roster.all.some((it) => it.address === address && it.model === model);
  await clock.until(() => isNamed() || !bus.searching);
  return isNamed();
}
