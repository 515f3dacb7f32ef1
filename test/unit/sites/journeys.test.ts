import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Tour } from './rig';

afterEach(() => vi.restoreAllMocks());

/** Every unit has a pH of its own, and something that tells it from the other plants' at its address. */
function plantsOf(tour: Tour) {
  return [
    [tour.it21(4.1), tour.electrode('11111111', 4.2)],
    [tour.it21(5.1, { ks: 97 }), tour.electrode('22222222', 5.2)],
    [tour.it21(6.1, { ks: 95 })],
    [tour.it21(8.1, { ks: 93 }), tour.it21(8.2, { address: 2, ks: 96 })],
  ];
}

type Plants = ReturnType<typeof plantsOf>;

const isConnected = (tour: Tour) => tour.state.connection.phase === 'connected';

const STEPS: Record<string, (tour: Tour, plants: Plants, n: number) => Promise<unknown>> = {
  async travel(tour, plants, n) {
    await tour.disconnect();
    await tour.connect(plants[n]);
  },
  replug: (tour, plants, n) => tour.replug(plants[n]),
  reload: (tour) => tour.reload(),
  find: async (tour) => isConnected(tour) && tour.find(5),
  addSite: (tour, _, n) => tour.addSite(`Plant at ${Math.round(tour.clock.now())}`, n > 0),
  switchSite: (tour, _, n) => tour.switchTo(tour.state.sites[n % tour.state.sites.length].name),
  useCarried: (tour) => tour.clock.run(tour.tab.session.connector.useCarried()),
  async answerSite(tour, _, n) {
    const { siteNotice } = tour.state;
    if (siteNotice?.kind === 'which') await tour.done(tour.sites.confirm(siteNotice.sites[n % 2]));
    else await tour.tab.session.whereabouts.settle();
  },
  async anotherUnit(tour) {
    for (const { instrument, mayBe } of tour.state.instruments)
      if (mayBe) await tour.bench.doubts.dismiss(instrument.id);
  },
  async mergeSites(tour, _, n) {
    const { sites } = tour.state;
    if (sites.length > 1)
      await tour.done(tour.sites.merge(sites[n % sites.length].id, sites[(n + 1) % sites.length].id));
  },
};

const step = fc.tuple(fc.constantFrom('travel', 'travel', 'find', ...Object.keys(STEPS)), fc.nat(3));

test('no entry ever holds two units, and whatever is plugged in gets logged', async () => {
  const play = async (steps: [string, number][]) => {
    const tour = await Tour.begin();
    const plants = plantsOf(tour);
    await tour.connect(plants[0]);
    await tour.find(5);
    for (const [name, n] of steps) await STEPS[name](tour, plants, n);
    await tour.connect();
    await tour.find(15);

    const live = tour.state.instruments.flatMap(({ latest, gap }) =>
      gap ? [] : (latest?.samples[0].value ?? []),
    );
    const plugged = plants.find((plant) => plant === tour.laptop.line.instruments);
    expect(live.toSorted()).toEqual(plugged.map(({ process }) => process.ph));
    const units = new Map<string, string>();
    for (const row of await tour.exported()) {
      const [, name, value] = /: (.*) (\S+)$/.exec(row);
      expect(units.get(name) ?? value, name).toBe(value);
      units.set(name, value);
    }
    tour.tab.kill();
    vi.restoreAllMocks();
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 10 }), play), {
    seed: Number(process.env.PROBEBOOK_SEED ?? 13),
    numRuns: Number(process.env.PROBEBOOK_RUNS ?? 8),
  });
});
