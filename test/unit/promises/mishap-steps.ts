/** What happens to the user. Each mishap lasts until `mend`, unless it has a length of its own. */
import fc from 'fast-check';
import { stepKind, which, type StepKind } from './step';
import type { World } from './world';

const IMPOSSIBLE = [{ temperature: 4000 }, { temperature: -900 }, { ph: 400, turbidity: 2e38, oxygen: 2e38 }];

/** It comes now, or once a request is on the wire. */
function onTheLine<Choices extends object>(
  weight: number,
  choices: { [Key in keyof Choices]: fc.Arbitrary<Choices[Key]> },
  play: (world: World, choices: Choices) => unknown,
): StepKind<Choices & { afterRequests: number }> {
  const all = { ...choices, afterRequests: fc.nat(3) } as Parameters<
    typeof stepKind<Choices & { afterRequests: number }>
  >[1];
  return stepKind(weight, all, async (world, chosen) => {
    const due = world.requests + chosen.afterRequests;
    await world.waitFor(() => world.requests >= due, 2000);
    world.truth.disturb();
    world.disturbedAt = world.now;
    await play(world, chosen);
    world.disturbedAt = world.now;
  });
}

export function mend(world: World): void {
  const { laptop } = world;
  if (world.lineIsFaulty) world.disturbedAt = world.now;
  world.lineIsFaulty = false;
  laptop.line.plug();
  laptop.line.faults = {};
  for (const span of world.truth.noisy) span.to = Math.min(span.to, world.now);
  for (const socket of world.unpowered) world.power(socket, true);
  laptop.disk.refuses = () => false;
  world.storeWorksFrom = Math.min(world.storeWorksFrom, world.now);
}

export const MISHAP_STEPS = {
  mend: stepKind(8, {}, async (world) => {
    mend(world);
    await world.clock.advance(1500);
  }),
  unplug: onTheLine(1, {}, (world) => {
    world.lineIsFaulty = true;
    world.laptop.line.unplug();
  }),
  powerLoss: onTheLine(2, { which }, (world, { which }) => {
    world.lineIsFaulty = true;
    world.power(which % world.probes.length, false);
  }),
  noise: onTheLine(1, { seed: fc.nat(99) }, (world, { seed }) => {
    world.lineIsFaulty = true;
    world.truth.noisy.push({ from: world.now, to: Infinity });
    world.laptop.line.faults = { seed, dropRate: 0.15, corruptRate: 0.15 };
  }),
  /** For another of its make, at its address. That takes long enough for the app to miss it. */
  swap: onTheLine(2, { which }, async (world, { which }) => {
    const old = world.probes[which % world.probes.length];
    const entries = world.tabs.flatMap(({ session }) => session.bench.roster.all);
    for (const entry of entries)
      if (entry.identified && !entry.serial && world.probeOf(entry) === old)
        world.truth.swapped.add(entry.id);
    world.power(old.socket, false);
    await world.clock.advance(8000);
    world.install(old.model, old.socket, old.simulator.address);
  }),
  impossibleValue: stepKind(
    1,
    { which, values: fc.nat(IMPOSSIBLE.length - 1) },
    async (world, { which, values }) => {
      const probe = world.probes[which % world.probes.length];
      if (probe.inStandard) return;
      probe.putBack(IMPOSSIBLE[values]);
      await world.clock.advance(3500);
      probe.putBack();
    },
  ),
  stall: onTheLine(2, { seconds: fc.constantFrom(4, 8) }, (world, { seconds }) =>
    world.stall(1000 * seconds),
  ),
  sleep: onTheLine(1, {}, (world) => world.stall(100, 600_000)),
  /** Or the worker is killed, and started again. */
  reload: onTheLine(3, {}, async (world) => {
    world.close(world.tab);
    await world.clock.advance(300);
    world.tabs.unshift(await world.laptop.openTab());
  }),
  /** Now, or in the middle of the next action that stores several things. */
  fullDisk: stepKind(4, { afterRecords: fc.nat(6) }, (world, { afterRecords }) => {
    let left = afterRecords;
    world.laptop.disk.refuses = (stores) => {
      const isFull = left <= 0;
      if (isFull) world.storeWorksFrom = Infinity;
      if (!stores.includes('journal')) left--;
      return isFull;
    };
  }),
  storeCloses: stepKind(1, {}, (world) => {
    world.laptop.disk.closeConnections();
    world.storeWorksFrom = Math.max(world.storeWorksFrom, world.now);
  }),
  /** Opens a second tab, or turns to the other one. */
  otherTab: stepKind(2, {}, async (world) => {
    if (world.tabs.length < 2) world.tabs.push(await world.laptop.openTab());
    world.tabs.reverse();
    await world.clock.advance(1500);
  }),
  closeOtherTab: onTheLine(1, {}, (world) => world.tabs[1] && world.close(world.tabs[1])),
};
