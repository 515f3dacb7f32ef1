import { Writer } from '../../bus/writes/writer';
import type { Station } from '../../bench/station';
import { OpenCalibrations } from '../../calibration/open-calibrations';
import type { BusContext } from '../context';
import { usableStores } from './stores';

export { amended } from '../../calibration/make-record';
export { reshelve, saveStandard } from '../../calibration/shelf';

/** Joins calibration to the bus and the stores. */
export function loadOpenCalibrations(context: BusContext): OpenCalibrations {
  const { clock, bus, demo } = context;
  const changes = context.records('changes');
  const writer = new Writer(clock, bus, changes);
  const station = (id: string): Station | undefined =>
    bus.roster.all.some((each) => each.id === id && each.state !== 'removed')
      ? bus.bench.station(id)
      : undefined;
  return new OpenCalibrations({
    ...usableStores(context),
    catalogue: bus.catalogue,
    demo: demo !== undefined,
    speed: demo?.speed ?? 1,
    changes,
    live: (id) => station(id)?.view,
    hold(id, held) {
      if (!bus.bench.hold(id, held)) return;
      bus.changed();
      // With a long interval the scheduler is asleep. Any command makes it look at what is due now.
      void bus.command(() => Promise.resolve());
    },
    vouchFor: (id) => station(id)?.vouchFor(),
    read: (id, reads) => writer.read(id, reads),
    write: (id, setting, intent) => writer.write(id, setting, intent),
    correct: (id, correction) => bus.roster.correct(id, correction),
  });
}
