import type { Clock } from '../modbus/clock';
import type { CalibrationRecord } from '../model/calibration';
import type { ChangeRecord } from '../model/change';
import type { NewInstrument } from '../model/instrument';
import { ok } from '../model/problem';
import type { ChosenAdapter } from '../model/settings';
import { createDemo, type Demo } from '../simulator/demo';
import { DEMO_SPEED } from '../simulator/demo-probe';
import type { Adapters } from './connect/adapters';

export interface DemoSetup extends Pick<Demo, 'probes' | 'spare'> {
  readonly adapters: Adapters;
  readonly adapter: ChosenAdapter;
  readonly bench: readonly NewInstrument[];
  readonly speed: number;
  /** Puts the spare electrode on the line. */
  plugInSpare(): NewInstrument | undefined;
  /** The simulators are new after a reload. This gives them back what was written to them, once. */
  restore(changes: readonly ChangeRecord[], records: readonly CalibrationRecord[]): void;
}

/** A masked frame holds a password, and is left out. */
function framesOf({ frames }: ChangeRecord): Uint8Array[] {
  return frames
    .filter((frame) => !frame.includes('*'))
    .map((frame) => Uint8Array.from(frame.split(' '), (byte) => parseInt(byte, 16)));
}

/** Loaded only for the demo, so that the simulators cost nothing otherwise. */
export function demoSetup(clock: Clock): DemoSetup {
  const { line: link, bench, probes, spare } = createDemo(clock);
  const adapter = { hasTwin: false };
  let restored = false;
  return {
    adapter,
    bench,
    probes,
    spare,
    speed: DEMO_SPEED,
    adapters: {
      open: () => Promise.resolve(ok({ link, adapter })),
      reopen: () => Promise.resolve(ok(link)),
    },
    plugInSpare() {
      const instrument = probes[spare]?.instrument;
      if (instrument && !link.instruments.includes(instrument)) link.instruments.push(instrument);
      return instrument && { model: spare, address: instrument.address, line: instrument.line };
    },
    restore(changes, records) {
      if (restored) return;
      restored = true;
      const media = new Map(
        records.flatMap(({ writes, points }) =>
          writes.map(({ change, point = -1 }) => [change, points[point]?.standard]),
        ),
      );
      for (const [model, probe] of Object.entries(probes)) {
        const own = changes.filter((change) => change.model === model && change.outcome !== 'not-applied');
        own.forEach((change, index) =>
          probe.relive(
            framesOf(change),
            media.get(change.id),
            (own[index + 1]?.time ?? Infinity) - change.time,
          ),
        );
      }
    },
  };
}
