import { omit } from 'es-toolkit';
import type { Bench } from '../bench/bench';
import type { Clock } from '../modbus/clock';
import type { CalibrationRecord } from '../model/calibration';
import type { ChangeRecord } from '../model/change';
import { MAIN_BUS, type Instrument, type NewInstrument } from '../model/instrument';
import { ok } from '../model/problem';
import { FIRST_SITE } from '../model/site';
import { createDemo, type Demo, type MovableProbe } from '../simulator/demo';
import { DEMO_SPEED } from '../simulator/demo-probe';
import { createPlcLine, createRack, type DemoLine } from '../simulator/demo-works';
import { SimulatedLine } from '../simulator/line';
import type { Adapter, Adapters } from './connect/adapters';

const WORKS = { id: 'demo-works', name: 'Water works', plcBus: 'demo-plc', knownToPlc: 2 };

export interface DemoSetup extends Pick<Demo, 'spare'> {
  readonly adapters: Adapters;
  readonly speed: number;
  probeOf(entry: Instrument | undefined): MovableProbe | undefined;
  /** Gives the present site its instruments, the first time that it is seen. */
  furnish(bench: Bench): Promise<void>;
  /** Puts the spare electrode on the line. */
  plugInSpare(): NewInstrument | undefined;
  /** The simulators are new after a reload. This gives them back what was written to them, once. */
  restore(
    bench: Bench,
    changes: readonly ChangeRecord[],
    records: readonly CalibrationRecord[],
  ): Promise<void>;
}

/** A masked frame holds a password, and is left out. */
function framesOf({ frames }: ChangeRecord): Uint8Array[] {
  return frames
    .filter((frame) => !frame.includes('*'))
    .map((frame) => Uint8Array.from(frame.split(' '), (byte) => parseInt(byte, 16)));
}

function relive(
  probe: MovableProbe,
  changes: readonly ChangeRecord[],
  records: readonly CalibrationRecord[],
): void {
  const media = new Map(
    records.flatMap(({ writes, points }) =>
      writes.map(({ change, point = -1 }) => [change, points[point]?.standard]),
    ),
  );
  changes.forEach((change, index) =>
    probe.relive(
      framesOf(change),
      media.get(change.id),
      (changes[index + 1]?.time ?? Infinity) - change.time,
    ),
  );
}

function entriesFor(bus: string, { probes }: DemoLine): NewInstrument[] {
  return probes.map(({ instrument: { address, line } }) => ({ bus, model: 'it21', address, line }));
}

/** Loaded only for the demo, so that the simulators cost nothing otherwise. */
export function demoSetup(clock: Clock): DemoSetup {
  const { line: link, bench: five, probes, spare } = createDemo(clock);
  const [rack, plcLine] = [createRack(clock), createPlcLine(clock)];
  const works = new Map([
    [WORKS.id, rack],
    [WORKS.plcBus, plcLine],
  ]);
  const furniture = new Map<string, readonly NewInstrument[]>([
    [FIRST_SITE, five.map((each) => ({ ...each, bus: MAIN_BUS }))],
    [
      WORKS.id,
      [
        ...entriesFor(WORKS.id, rack).map((each) => ({ ...each, name: `AT-${100 + each.address}` })),
        ...entriesFor(WORKS.plcBus, plcLine)
          .slice(0, WORKS.knownToPlc)
          .map((each) => ({ ...each, name: `AT-${200 + each.address}` })),
      ],
    ],
  ]);
  const adapters = new Map<string, Adapter>();
  const adapterOf = (bus: string): Adapter => {
    const line = bus === MAIN_BUS ? link : (works.get(bus)?.link ?? new SimulatedLine(clock, []));
    const adapter = adapters.get(bus) ?? { bus, kind: {}, open: () => Promise.resolve(ok(line)) };
    adapters.set(bus, adapter);
    return adapter;
  };
  const probeOf: DemoSetup['probeOf'] = (entry) =>
    entry?.bus === MAIN_BUS
      ? probes[entry.model]
      : works.get(entry?.bus ?? '')?.probes.find(({ instrument }) => instrument.address === entry?.address);
  let restored = false;

  return {
    spare,
    speed: DEMO_SPEED,
    adapters: (buses) => Promise.resolve(buses.map(adapterOf)),
    probeOf,
    async furnish({ roster, sites }) {
      if (!sites.hasHad(WORKS.id)) {
        const [time, buses] = [clock.wallTime(), [...works.keys()]];
        await sites.put({ id: WORKS.id, time, updatedAt: 0, name: WORKS.name, place: '', note: '', buses });
      }
      const entries = furniture.get(sites.presentId) ?? [];
      if (roster.all.some(({ bus }) => bus === entries[0]?.bus)) return;
      for (const entry of entries) await roster.add(entry);
    },
    plugInSpare() {
      const instrument = probes[spare]?.instrument;
      if (instrument && !link.instruments.includes(instrument)) link.instruments.push(instrument);
      return (
        instrument && { bus: MAIN_BUS, model: spare, address: instrument.address, line: instrument.line }
      );
    },
    async restore({ roster }, changes, records) {
      if (restored) return;
      restored = true;
      const byProbe = new Map<MovableProbe, ChangeRecord[]>();
      const owners = new Map<string, MovableProbe | undefined>();
      for (const change of changes.filter(
        ({ outcome, frames }) => outcome !== 'not-applied' && frames.length > 0,
      )) {
        const entry = roster.all.find(({ id }) => id === change.instrument);
        // Its first frame went to the address that its simulator starts at.
        const address = framesOf(change)[0]?.[0] ?? 0;
        const probe = owners.get(change.instrument) ?? probeOf(entry && { ...entry, address });
        owners.set(change.instrument, probe);
        if (probe) byProbe.set(probe, [...(byProbe.get(probe) ?? []), change]);
      }
      for (const [probe, own] of byProbe) relive(probe, own, records);
      // A calibration that is lived again ends in slightly other coefficients.
      await roster.replace(roster.all.map((entry) => omit(entry, ['coefficients'])));
    },
  };
}
